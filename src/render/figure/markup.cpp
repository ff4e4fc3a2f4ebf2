#include "render/figure/markup.hpp"

#include <fmt/core.h>
#include <glib.h>

#include <memory>

#include "base/text_format.hpp"

namespace strata {
namespace {

/// Takes over a string that GLib allocated.
std::string ownedText(gchar* text) {
    return std::unique_ptr<gchar, decltype(&g_free)>(text, g_free).get();
}

}  // namespace

std::string markupText(std::string_view text) {
    // This turns control characters into spaces. XML has no way to write those, or the two below.
    std::string valid = ownedText(g_utf8_make_valid(truncated(text, text.size()).c_str(), -1));
    for (const std::string_view forbidden : {"\uFFFE", "\uFFFF"}) {
        for (std::size_t at = 0; (at = valid.find(forbidden, at)) != std::string::npos;)
            valid.replace(at, forbidden.size(), "\uFFFD");
    }
    return ownedText(g_markup_escape_text(valid.c_str(), -1));
}

std::string base64(std::string_view bytes) {
    return ownedText(g_base64_encode(reinterpret_cast<const guchar*>(bytes.data()), bytes.size()));
}

std::string hexColor(Color color) {
    return fmt::format("#{:02x}{:02x}{:02x}", color.r, color.g, color.b);
}

}  // namespace strata
