#pragma once

#include <string>
#include <string_view>

namespace strata {

/// ImGui's text fields hold 16-bit characters, and would turn an emoji into U+FFFD. While a text is in a
/// field, each character that ImGui cannot hold is replaced by a substitute, and this remembers which.
class WideCharacters {
public:
    [[nodiscard]] char32_t narrowed(char32_t character);
    /// These take and give UTF-8.
    [[nodiscard]] std::string narrowed(std::string_view text);
    [[nodiscard]] std::string widened(std::string_view text) const;

private:
    /// In the order of their substitutes.
    std::u32string replaced_;
};

}  // namespace strata
