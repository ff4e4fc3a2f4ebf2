#include "io/document/codec.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "io/read/text/unicode.hpp"

namespace strata::document_format {
namespace {

/// UTF-8, in which a document may also hold NULs.
bool isWellFormed(std::string_view text) {
    for (std::size_t valid = 0; !text.empty() && (valid = io::validLength(text)) < text.size();) {
        if (text[valid] != '\0') return false;
        text.remove_prefix(valid + 1);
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

void Decoder::get(bool& flag) {
    const auto byte = read<std::uint8_t>();
    require(byte <= 1, "a flag is neither 0 nor 1");
    flag = byte == 1;
}

void Decoder::get(StringTable& table) {
    const auto count = read<std::uint32_t>();
    for (std::uint32_t number = 0; number < count; ++number) {
        progress_.throwIfCancelled();
        require(table.intern(takeText()) == number, "an id or a value comes twice");
    }
}

}  // namespace strata::document_format
