#pragma once

#include <string>
#include <string_view>

namespace strata {

/// One line of at most so many characters: controls become spaces, and what is too long ends in an ellipsis.
std::string truncated(std::string_view text, std::size_t mostCharacters);
/// With commas between thousands.
std::string withCommas(std::size_t number);
/// As in "1 node" and "1,460 nodes".
std::string counted(std::size_t number, std::string_view noun);
/// An error's cause, which begins in lower case, with a capital and a full stop.
std::string asSentence(std::string cause);
/// A reader's note for the window, where a closing "(see --flag)" would only distract.
std::string_view withoutFlagHint(std::string_view note);

}  // namespace strata
