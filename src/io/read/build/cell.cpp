#include "io/read/build/cell.hpp"

#include "io/read/text/unicode.hpp"

namespace strata::io {

std::uint32_t Cell::internIn(StringTable& table) const {
    if (code != kNoIndex) return code;
    if (!isValidText(text)) return table.intern(madeValid(text));
    return hash == 0 ? table.intern(text) : table.intern(text, hash);
}

}  // namespace strata::io
