#include "pipeline/options/choices.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text_format.hpp"
#include "graph/lookup.hpp"
#include "graph/measures/measures.hpp"
#include "layout/coordinates/coordinates.hpp"
#include "pipeline/columns.hpp"
#include "pipeline/options/palettes.hpp"

namespace strata {
namespace {

std::vector<Choice> groupingChoices(const std::string& list, const Graph& graph) {
    std::vector<Choice> choices;
    for (const Attribute& attribute : graph.nodeAttributes) {
        std::vector<std::string> names = attributeList(graph, list);
        const bool listed = std::erase(names, attribute.name) > 0;
        if (!listed) names.push_back(attribute.name);
        choices.push_back({fmt::format("{}", fmt::join(names, ",")), attribute.name,
                           counted(attribute.values.size(), "value"), listed});
    }
    return choices;
}

/// The attributes, and then the measures that are not listed yet.
void addColumnChoices(std::vector<Choice>& choices, const Graph& graph, bool onlyNumbers) {
    for (const Attribute& attribute : graph.nodeAttributes) {
        if (!onlyNumbers || likelyTypeOf(attribute) != ColumnType::Text)
            choices.push_back({attribute.name, attribute.name, counted(attribute.values.size(), "value")});
    }
    for (const NodeMeasure& measure : measureTable()) {
        const std::string name(measure.name);
        if (measure.suits(graph) && std::ranges::count(choices, name, &Choice::title) == 0)
            choices.push_back({name, name, std::string(measure.note)});
    }
}

std::vector<Choice> attributeChoices(bool forColor, const Graph& graph) {
    std::vector<Choice> choices{{"", forColor ? "cluster" : "degree"}};
    if (forColor) choices.push_back({"degree", "degree"});
    if (forColor && findAttribute(graph.nodeAttributes, "stability") == nullptr)
        choices.push_back({"stability", "stability", "what changes with the seed"});
    if (forColor && graph.fileDrawing.color.values.size() > 0)
        choices.push_back({std::string(kFileColors), std::string(kFileColors), "the file's own colours"});
    addColumnChoices(choices, graph, !forColor);
    return choices;
}

std::vector<Choice> axisChoices(const Graph& graph) {
    std::vector<Choice> choices{{"", "auto", "found by its name"}};
    addColumnChoices(choices, graph, true);
    std::erase_if(choices, [](const Choice& choice) { return choice.value == "participation"; });
    return choices;
}

std::vector<Choice> namingChoices(const Graph& graph) {
    std::vector<Choice> choices{{"auto", "auto", "what sets a cluster apart"},
                                {"hub", "hub", "its best-connected members"}};
    for (const Attribute& attribute : graph.nodeAttributes)
        choices.push_back({attribute.name, attribute.name, counted(attribute.values.size(), "value")});
    return choices;
}

std::vector<Choice> paletteChoices() {
    std::vector<Choice> choices{{"", "the theme's", "12 categories"}};
    for (const NamedPalette& palette : namedPalettes())
        choices.push_back({std::string(palette.name), std::string(palette.name), std::string(palette.note)});
    return choices;
}

std::vector<Choice> singleChoices(const OptionSpec& spec, const Graph& graph) {
    if (spec.name == "name-by") return namingChoices(graph);
    if (spec.name == "color-by" || spec.name == "size-by")
        return attributeChoices(spec.name == "color-by", graph);
    if (spec.name == "x" || spec.name == "y") return axisChoices(graph);
    if (spec.name == "palette") return paletteChoices();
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
    if (spec.name == "layout" && !coordinateSource(graph, options))
        std::erase_if(choices, [](const Choice& choice) { return layoutNamed(choice.value)->reads("x"); });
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

std::string describeClustering(const Options& options, const Graph& graph) {
    const Options inForce = resolved(options, graph);
    std::string text(inForce.method->name);
    for (const auto& [name, value] : decidingOptions(inForce)) {
        const OptionSpec& spec = optionSpec(name);
        if (name != "method" && spec.get(options) != spec.get(Options()))
            text += fmt::format(", {} {}", name, optionText(options, spec));
    }
    return text;
}

std::vector<std::uint32_t> finiteReaches(const Tree& tree) {
    std::vector<std::uint32_t> reaches;
    for (const auto& [level, reach] : tree.reach) {
        if (reach != kUnlimitedReach) reaches.push_back(reach);
    }
    return reaches;
}

}  // namespace strata
