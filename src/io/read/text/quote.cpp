#include "io/read/text/quote.hpp"

#include <glib.h>

#include <algorithm>

#include "io/read/text/unicode.hpp"

namespace strata::io {

std::string printable(std::string_view text) {
    std::string shown = madeValid(text);
    std::ranges::replace_if(
        shown, [](char c) { return g_ascii_iscntrl(c); }, ' ');
    return shown;
}

std::string quote(std::string_view text) {
    constexpr std::size_t kMostBytes = 80;
    return '"' + printable(text.substr(0, kMostBytes)) + (text.size() > kMostBytes ? "...\"" : "\"");
}

std::string quoteAll(std::span<const std::string> texts) {
    constexpr std::size_t kMostShown = 12;
    std::string list;
    for (const std::string& text : texts.first(std::min(texts.size(), kMostShown)))
        list += (list.empty() ? "" : ", ") + quote(text);
    return texts.size() > kMostShown ? list + ", ..." : list;
}

}  // namespace strata::io
