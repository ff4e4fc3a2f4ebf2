#include "pipeline/options/choices.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text_format.hpp"

namespace strata {
namespace {

std::vector<Choice> groupingChoices(const std::string& list, const Graph& graph) {
    std::vector<Choice> choices;
    for (const Attribute& attribute : graph.nodeAttributes) {
        std::vector<std::string> names = splitList(list);
        const bool listed = std::erase(names, attribute.name) > 0;
        if (!listed) names.push_back(attribute.name);
        choices.push_back({fmt::format("{}", fmt::join(names, ",")), attribute.name,
                           counted(attribute.values.size(), "value"), listed});
    }
    return choices;
}

std::vector<Choice> attributeChoices(bool forColor, const Graph& graph) {
    std::vector<Choice> choices{{"", forColor ? "cluster" : "degree"}};
    if (forColor) choices.push_back({"degree", "degree"});
    for (const Attribute& attribute : graph.nodeAttributes) {
        if (forColor || (attribute.values.size() > 0 && parseNumber(attribute.values[0])))
            choices.push_back({attribute.name, attribute.name, counted(attribute.values.size(), "value")});
    }
    return choices;
}

std::vector<Choice> singleChoices(const OptionSpec& spec, const Graph& graph) {
    if (spec.name == "color-by" || spec.name == "size-by")
        return attributeChoices(spec.name == "color-by", graph);
    if (spec.name == "split") {
        return {{"", "nothing"},         {".", ". (dot)"},    {"/", "/ (slash)"}, {":", ": (colon)"},
                {"_", "_ (underscore)"}, {"-", "- (hyphen)"}, {" ", "space"}};
    }
    std::vector<Choice> choices;
    for (std::size_t at = 0; at < spec.choices.size(); ++at) {
        const std::string name(spec.choices[at]);
        if (!spec.choiceNotes[at].empty()) choices.push_back({name, name, std::string(spec.choiceNotes[at])});
    }
    return choices;
}

}  // namespace

std::vector<Choice> choicesFor(const OptionSpec& spec, const Options& options, const Graph& graph) {
    const std::string value = optionText(options, spec);
    if (spec.name == "by") return groupingChoices(value, graph);
    std::vector<Choice> choices = singleChoices(spec, graph);
    for (Choice& choice : choices) choice.chosen = choice.value == value;
    return choices;
}

std::string shownValue(const OptionSpec& spec, const Options& options, const Graph& graph) {
    const std::string value = optionText(options, spec);
    for (const Choice& choice : singleChoices(spec, graph)) {
        if (choice.value == value) return choice.title;
    }
    return !value.empty() ? value : spec.name == "planes" ? "auto" : "nothing";
}

std::vector<std::uint32_t> finiteReaches(const Tree& tree) {
    std::vector<std::uint32_t> reaches;
    for (const auto& [level, reach] : tree.reach) {
        if (reach != kUnlimitedReach) reaches.push_back(reach);
    }
    return reaches;
}

}  // namespace strata
