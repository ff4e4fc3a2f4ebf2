#include "io/document/codec.hpp"

#include <fmt/format.h>
#include <glib.h>

#include "graph/error.hpp"

namespace strata::document_format {
namespace {

/// GLib stops at a zero byte, which is valid UTF-8.
bool isWellFormed(std::string_view text) {
    const char* end = nullptr;
    while (!text.empty() && g_utf8_validate_len(text.data(), text.size(), &end) == FALSE) {
        if (*end != '\0') return false;
        text.remove_prefix(end + 1 - text.data());
    }
    return true;
}

}  // namespace

void Encoder::put(std::string_view text) {
    if (!isWellFormed(text)) refuse("a text is not UTF-8");
    put(size32(text));
    bytes_.append(text);
}

void Encoder::put(const StringTable& table) {
    put(table.size());
    for (std::uint32_t number = 0; number < table.size(); ++number) put(table[number]);
}

void Encoder::refuse(std::string_view reason) {
    throw Error(fmt::format("the document cannot be saved: {}", reason));
}

std::string_view Decoder::takeText() {
    const std::string_view text = take(read<std::uint32_t>());
    require(isWellFormed(text), "a text is not UTF-8");
    return text;
}

void Decoder::get(StringTable& table) {
    const auto count = read<std::uint32_t>();
    for (std::uint32_t number = 0; number < count; ++number) {
        progress_.throwIfCancelled();
        require(table.intern(takeText()) == number, "an id or a value comes twice");
    }
}

}  // namespace strata::document_format
