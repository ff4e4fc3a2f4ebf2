#include "app/script/script_words.hpp"

#include <fmt/core.h>

#include <cmath>

#include "base/error.hpp"
#include "graph/lookup.hpp"
#include "pipeline/search.hpp"

namespace strata {
namespace {

constexpr std::string_view kBlanks = " \t\r";

}  // namespace

bool ScriptWords::atEnd() const {
    return line_.find_first_not_of(kBlanks, at_) == std::string::npos;
}

void ScriptWords::requireEnd() const {
    if (!atEnd())
        throw Error(fmt::format("'{}' is more than the command takes",
                                line_.substr(line_.find_first_not_of(kBlanks, at_))));
}

std::string ScriptWords::take(std::string_view what, std::string_view stops) {
    if (atEnd()) throw Error(fmt::format("{} is missing", what));
    at_ = line_.find_first_not_of(kBlanks, at_);
    if (line_[at_] != '"') {
        const std::size_t start = std::exchange(
            at_, std::min(line_.find_first_of(stops, at_), line_.find_last_not_of(kBlanks) + 1));
        return line_.substr(start, at_ - start);
    }
    std::string text;
    for (++at_; at_ < line_.size() && line_[at_] != '"'; ++at_) {
        if (line_[at_] == '\\' && (line_[at_ + 1] == '"' || line_[at_ + 1] == '\\')) ++at_;
        text += line_[at_];
    }
    if (at_++ == line_.size()) throw Error("a quote is not closed");
    return text;
}

std::string ScriptWords::word(std::string_view what) {
    return take(what, kBlanks);
}

std::string ScriptWords::rest(std::string_view what) {
    std::string text = take(what, "");
    requireEnd();
    return text;
}

double ScriptWords::number(std::string_view what, double lowest, double highest) {
    const std::string text = word(what);
    const auto value = parseNumber(text);
    if (!value || *value < lowest || *value > highest)
        throw Error(fmt::format("{} is a number from {} to {}, not '{}'", what, lowest, highest, text));
    return *value;
}

std::uint32_t ScriptWords::wholeNumber(std::string_view what, double lowest, double highest) {
    const double value = number(what, lowest, highest);
    if (value != std::floor(value)) throw Error(fmt::format("{} is a whole number, not {}", what, value));
    return static_cast<std::uint32_t>(value);
}

ItemRef ScriptWords::ref(const Graph& graph) {
    ItemRef found{findNode(graph, take("a node", " \t\r^"))};
    if (at_ < line_.size() && line_[at_] == '^') {
        ++at_;
        found.level = LevelId(wholeNumber("a level", 0, 1e6));
    }
    return found;
}

std::string refText(const Graph& graph, ItemRef ref) {
    const std::string_view id = graph.id(ref.node);
    std::string text(id);
    if (id.empty() || id.find_first_of(" \t\r^\"") != std::string_view::npos) {
        text = '"';
        for (const char c : id) text += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
        text += '"';
    }
    return ref.level.index == 0 ? text : fmt::format("{}^{}", text, ref.level.index);
}

}  // namespace strata
