#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace strata {

/// A word of a title, a label or a list of keywords.
struct Word {
    /// A view of the text.
    std::string_view spelling;
    /// Without letter case, accents or a plural s.
    std::string key;
    /// Whether only a space, hyphen or underscore lies between it and the word before it in the list.
    bool continuesPhrase = false;
};

/// The words that could describe something: not numbers, initials, or words such as "the" and "with".
std::vector<Word> contentWords(std::string_view text);

}  // namespace strata
