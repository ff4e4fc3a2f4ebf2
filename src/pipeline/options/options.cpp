#include "pipeline/options/options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/text_match.hpp"
#include "graph/lookup.hpp"
#include "hierarchy/names/terms.hpp"
#include "io/read/text/unicode.hpp"
#include "pipeline/columns.hpp"
#include "pipeline/filter.hpp"
#include "pipeline/options/palettes.hpp"

namespace strata {
namespace {

double parseInRange(const OptionSpec& spec, std::string_view text, bool whole) {
    const auto number = parseNumber(text);
    if (!number || *number < spec.range.lowest || *number > spec.range.highest ||
        (whole && *number != std::floor(*number))) {
        throw Error(fmt::format("{} takes a {}number from {} to {}, not '{}'", spec.name,
                                whole ? "whole " : "", spec.range.lowest, spec.range.highest, text));
    }
    return *number;
}

OptionValue parseOptionValue(const OptionSpec& spec, std::string_view text) {
    const OptionValue kind = spec.get(Options());
    if (std::holds_alternative<double>(kind)) return parseInRange(spec, text, false);
    if (std::holds_alternative<std::int64_t>(kind))
        return static_cast<std::int64_t>(parseInRange(spec, text, true));
    if (std::holds_alternative<bool>(kind)) {
        for (const std::string_view yes : {"true", "on", "yes", "1"}) {
            if (text == yes) return true;
        }
        for (const std::string_view no : {"false", "off", "no", "0"}) {
            if (text == no) return false;
        }
        throw Error(fmt::format("{} takes true or false, not '{}'", spec.name, text));
    }
    if (!spec.choices.empty()) requireOneOf(spec.name, text, spec.choices);
    return std::string(text);
}

/// The first stage that reads the option under these resolved options.
Stage stageUnder(const OptionSpec& spec, const Options& options) {
    if (options.layout->reads(spec.name) && !options.method->reads(spec.name)) return Stage::Layout;
    return spec.applies(options) ? spec.stage : Stage::Look;
}

}  // namespace

const OptionSpec& optionSpec(std::string_view name) {
    std::vector<std::string_view> names;
    for (const OptionSpec& spec : optionTable()) {
        if (spec.name == name) return spec;
        names.push_back(spec.name);
    }
    throw Error(fmt::format("there is no option '{}'{}", name, didYouMean(name, names)));
}

void setOption(Options& options, std::string_view name, std::string_view text) {
    const OptionSpec& spec = optionSpec(name);
    // A document with such a text could not be saved.
    if (!io::isValidText(text)) throw Error(fmt::format("the value of {} is not UTF-8 text", name));
    const OptionValue value = parseOptionValue(spec, text);
    if (name.ends_with("filter") && text.find_first_not_of(" \t") == std::string_view::npos)
        return spec.put(options, std::string());
    if (name == "planes" && text == "auto") return options.planes.clear();
    if (name == "planes" && text.find_first_not_of("0123456789, ") != std::string_view::npos) {
        throw Error(fmt::format("planes takes auto or level numbers such as 0,2,3, not '{}'", text));
    }
    if (name == "palette") parsePalette(text);
    if (name == "colors") parseChosenColors(text);
    spec.put(options, value);
}

std::string optionText(const Options& options, const OptionSpec& spec) {
    return std::visit([](const auto& value) { return fmt::format("{}", value); }, spec.get(options));
}

bool OptionSpec::applies(const Options& options) const {
    const auto lists = [&](const auto& row) { return row.reads(name); };
    // Under any layout the nodes' marks follow size-by.
    return lists(*options.method) || lists(*options.layout) || name == "size-by" ||
           (std::ranges::none_of(methodTable(), lists) && std::ranges::none_of(layoutTable(), lists));
}

Options resolved(Options options, const Graph& graph) {
    options.method = resolvedMethod(options, graph);
    if (options.layout == layoutNamed("auto"))
        options.layout =
            layoutNamed(options.x.empty() || options.y.empty() ? options.method->layout : "coordinates");
    return options;
}

Stage invalidated(const Options& before, const Options& after) {
    Stage stage = Stage::Look;
    for (const OptionSpec& spec : optionTable()) {
        if (spec.get(before) != spec.get(after)) stage = std::max(stage, stageUnder(spec, after));
    }
    return stage;
}

std::vector<ExportedOption> decidingOptions(const Options& options) {
    std::vector<ExportedOption> deciding;
    for (const OptionSpec& spec : optionTable()) {
        if (stageUnder(spec, options) != Stage::Look) deciding.emplace_back(spec.name, spec.get(options));
    }
    return deciding;
}

std::string requirementOf(const OptionSpec& spec) {
    // The focus is a start for the focus method, and for any other what the viewer shows first.
    if (spec.name == "focus" || spec.applies(Options())) return "";
    std::vector<std::string> ways;
    for (const char* deciding : {"method", "layout"}) {
        for (const std::string_view choice : optionSpec(deciding).choices) {
            Options trial;
            setOption(trial, deciding, choice);
            if (spec.applies(trial)) ways.push_back(fmt::format("--{} {}", deciding, choice));
        }
    }
    return fmt::format("{}", fmt::join(ways, " or "));
}

void checkOptions(const Options& options, const Graph& graph) {
    if (!options.focus.empty()) findNode(graph, options.focus);
    if (options.nameBy != kNameByAuto && options.nameBy != kNameByHub)
        requireAttribute(graph, options.nameBy);
    checkColumnOptions(options, graph);
    checkFilterNames(options, graph);
}

Options usableOptions(const Options& options, const Graph& graph) {
    Options usable;
    const auto takeIfFits = [&](const Options& trial) {
        try {
            checkOptions(trial, graph);
            usable = trial;
        } catch (const Error&) {
            // It stays at its default.
        }
    };
    takeIfFits(options);
    // Twice, since an option may fit only once a later one is set.
    for (int round = 0; round < 2; ++round) {
        for (const OptionSpec& spec : optionTable()) {
            if (spec.get(usable) == spec.get(options)) continue;
            Options trial = usable;
            spec.put(trial, spec.get(options));
            takeIfFits(trial);
        }
    }
    return usable;
}

Options withDecidingOptionsOf(const Options& from, Options options) {
    for (const OptionSpec& spec : optionTable()) {
        const bool onlyLookedAt = spec.name == "focus" && !from.method->startsFromFocus();
        if ((spec.stage != Stage::Look && !onlyLookedAt) || from.layout->reads(spec.name))
            spec.put(options, spec.get(from));
    }
    return options;
}

Options withoutGraphOptions(Options options) {
    options.focus = options.by = options.split = options.planes = options.colorBy = options.sizeBy = "";
    options.x = options.y = options.filter = options.edgeFilter = "";
    options.colors = options.title = "";
    options.weightMeans = WeightMeaning::Auto;
    options.negative = NegativeWeights::Auto;
    if (options.layout->reads("x")) options.layout = layoutNamed("auto");
    if (options.nameBy != kNameByHub) options.nameBy = kNameByAuto;
    if (options.method->reads("by")) options.method = methodNamed("auto");
    return options;
}

}  // namespace strata
