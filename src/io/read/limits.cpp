#include "io/read/limits.hpp"

namespace strata::limits {

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
const bool kFuzzing = true;
#else
const bool kFuzzing = false;
#endif

}  // namespace strata::limits
