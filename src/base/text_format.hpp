#pragma once

#include <string>
#include <string_view>

namespace strata {

/// The text as one line: control characters become spaces, and a longer text is cut and ends in an ellipsis.
std::string truncated(std::string_view text, std::size_t mostCharacters);
/// With commas between thousands.
std::string withCommas(std::size_t number);
/// As in "1 node" and "1,460 nodes".
std::string counted(std::size_t number, std::string_view noun);
/// Gives an error message, which begins in lower case, a capital letter and a full stop.
std::string asSentence(std::string cause);
/// Removes a final "(see --flag)" from a note, for the window, where flags are of no use.
std::string_view withoutFlagHint(std::string_view note);

}  // namespace strata
