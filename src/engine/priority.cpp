#include "engine/priority.hpp"

#ifdef __linux__
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace strata {

void lowerThreadPriority() {
#ifdef __linux__
    constexpr int kStepsDown = 7;
    const auto thread = static_cast<id_t>(gettid());
    setpriority(PRIO_PROCESS, thread, getpriority(PRIO_PROCESS, thread) + kStepsDown);
#endif
}

}  // namespace strata
