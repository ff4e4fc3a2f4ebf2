#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "session/history.hpp"

namespace strata {

/// One line of a script, taken word by word. A word with a space goes in double quotes, within which a
/// backslash escapes a quote or a backslash. Each function throws Error when the line does not have what it
/// asks for.
class ScriptWords {
public:
    explicit ScriptWords(std::string line) : line_(std::move(line)) {}

    [[nodiscard]] bool atEnd() const;
    void requireEnd() const;
    std::string word(std::string_view what);
    /// All that is left, as one text.
    std::string rest(std::string_view what);
    double number(std::string_view what, double lowest, double highest);
    std::uint32_t wholeNumber(std::string_view what, double lowest, double highest);
    /// `ID`, or `ID^L` for the level-L cluster that holds the node. A label will do for an id.
    ItemRef ref(const Graph& graph);

private:
    std::string take(std::string_view what, std::string_view stops);

    std::string line_;
    std::size_t at_ = 0;
};

/// What `ScriptWords::ref` reads back.
std::string refText(const Graph& graph, ItemRef ref);

}  // namespace strata
