#include "pipeline/columns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/text_format.hpp"
#include "base/text_match.hpp"
#include "graph/lookup.hpp"
#include "graph/measures/cohesion.hpp"
#include "layout/coordinates/coordinates.hpp"
#include "pipeline/reruns.hpp"

namespace strata {
namespace {

Partition partitionOfHighestModularity(const Levels& levels, const Progress& progress) {
    const Hierarchy& hierarchy = levels.hierarchy();
    Partition best{std::vector<std::uint32_t>(hierarchy.nodeCount()), 1};
    double highest = -INFINITY;
    for (std::uint32_t level = 1; level < hierarchy.rootLevel().index; ++level) {
        progress.throwIfCancelled();
        Partition parts{std::vector<std::uint32_t>(hierarchy.nodeCount())};
        for (const Item entry : hierarchy.entries(LevelId(level))) {
            for (const NodeId member : hierarchy.members(entry)) parts.partOf[member.index] = parts.partCount;
            ++parts.partCount;
        }
        if (const double quality = modularity(levels.graph(), parts); quality > highest) {
            highest = quality;
            best = std::move(parts);
        }
    }
    return best;
}

Attribute firstValuesOf(const Attribute& attribute) {
    constexpr std::uint32_t kLookedAt = 8;
    Attribute start{.name = attribute.name, .declared = attribute.declared};
    for (std::uint32_t code = 0; code < std::min(attribute.values.size(), kLookedAt); ++code)
        start.set(code, attribute.values[code]);
    return start;
}

void requireBeforeClustering(const Graph& graph, std::string_view option, std::string_view name) {
    if (const NodeMeasure* measure = measureNamed(graph, name);
        measure != nullptr && measure->compute == nullptr)
        throw Error(fmt::format("{} cannot use {}, which depends on the clusters", option, name));
}

void requireNumbers(const Graph& graph, std::string_view option, std::string_view name) {
    if (!name.empty() && !holdsNumbers(graph, requireColumn(graph, RowKind::Nodes, name)))
        throw Error(fmt::format("{} needs numbers, and '{}' holds text", option, name));
}

void explainPositions(const Options& options, Dataset& dataset, const Progress& progress) {
    const Graph& graph = *dataset.graph;
    const auto source = coordinateSource(graph, options);
    if (!source) return;
    std::vector<bool> lacking(graph.nodeCount());
    for (const std::string& name : {source->x, source->y}) {
        const auto column = name.empty() ? nullptr : dataset.columns().get(RowKind::Nodes, name, progress);
        for (std::size_t row = 0; row < lacking.size(); ++row)
            lacking[row] =
                lacking[row] || (column ? column->isMissing(row) : graph.fileDrawing.x.text(row).empty());
    }
    if (!source->x.empty())
        dataset.report.notes.push_back(
            fmt::format(R"(Positions: "{}" and "{}" (see --x))", source->x, source->y));
    if (const std::size_t count = std::count(lacking.begin(), lacking.end(), true); count > 0)
        dataset.report.warnings.push_back("Nodes without a position, placed by their neighbours: " +
                                          withCommas(count));
}

}  // namespace

const NodeMeasure* measureNamed(const Graph& graph, std::string_view name) {
    return findAttribute(graph.nodeAttributes, name) == nullptr ? findMeasure(folded(name)) : nullptr;
}

bool colorsByFile(const Options& options, const Graph& graph) {
    return options.colorBy == kFileColors && graph.fileDrawing.color.values.size() > 0 &&
           findAttribute(graph.nodeAttributes, kFileColors) == nullptr;
}

std::shared_ptr<const Column> nodeColumn(const Dataset& dataset, const Levels& levels, std::string_view name,
                                         const Progress& progress) {
    const Graph& graph = *dataset.graph;
    const std::string known = requireColumn(graph, RowKind::Nodes, name);
    const NodeMeasure* measure = measureNamed(graph, known);
    if (measure == nullptr || measure->compute != nullptr)
        return dataset.columns().get(RowKind::Nodes, known, progress);
    auto column = std::make_shared<Column>(Column{known, measure->type});
    column->numbers = participation(graph.adjacency, partitionOfHighestModularity(levels, progress));
    return column;
}

std::shared_ptr<const Column> nodeColumn(const Snapshot& snapshot, std::string_view name,
                                         const Progress& progress) {
    return nodeColumn(*snapshot.dataset, *snapshot.clustering->levels, name, progress);
}

IdVector<NodeId, double> numbersOf(const Column& column, std::uint32_t nodeCount) {
    if (column.type != ColumnType::Text) return IdVector<NodeId, double>(column.numbers);
    IdVector<NodeId, double> values(nodeCount);
    for (const NodeId node : values.ids())
        values[node] = parseNumber(column.cells->text(node.index)).value_or(NAN);
    return values;
}

bool holdsNumbers(const Graph& graph, std::string_view name) {
    const Attribute* attribute = findAttribute(graph.nodeAttributes, name);
    if (attribute == nullptr) return findMeasure(name) != nullptr;
    return cellTypeOf(*attribute) != ColumnType::Text || attribute->numbers();
}

ColumnType likelyTypeOf(const Attribute& attribute) {
    return columnTypeOf(firstValuesOf(attribute));
}

std::string shownCell(const Attribute& attribute, std::size_t row) {
    if (!parseNumber(attribute.text(row))) return std::string(attribute.text(row));
    const auto sample = std::make_shared<Attribute>(firstValuesOf(attribute));
    sample->set(0, attribute.text(row));
    return typedColumn(sample, 1).shown(0);
}

void checkColumnOptions(const Options& options, const Graph& graph) {
    for (const std::string& name : attributeList(graph, options.by)) {
        if (measureNamed(graph, name) == nullptr) requireAttribute(graph, name);
        requireBeforeClustering(graph, "by", name);
    }
    requireBeforeClustering(graph, "x", options.x);
    requireBeforeClustering(graph, "y", options.y);
    if (!options.colorBy.empty() && !colorsByFile(options, graph) && !colorsByStability(options, graph))
        requireColumn(graph, RowKind::Nodes, options.colorBy);
    requireNumbers(graph, "size-by", options.sizeBy);
    requireNumbers(graph, "x", options.x);
    requireNumbers(graph, "y", options.y);
    if (resolved(options, graph).layout->reads("x") && !coordinateSource(graph, options))
        throw Error(
            "the file has no positions, and no columns x and y or longitude and latitude; set x and y to two "
            "columns");
}

void explainWeightsAndPositions(Options& options, Dataset& dataset, const Progress& progress) {
    const Graph& graph = *dataset.graph;
    ReadReport& report = dataset.report;
    if (resolved(options, graph).layout->reads("x")) explainPositions(options, dataset, progress);
    // The signs in a matrix of equations say nothing about which unknowns belong together.
    if (options.negative == NegativeWeights::Auto && report.format == "matrix-market")
        options.negative = NegativeWeights::Size;
    if (!graph.weighted || options.unweighted) return;

    const auto countOf = [&](auto&& test) -> std::size_t {
        return std::ranges::count_if(graph.edges, test, &Edge::weight);
    };
    if (options.weightMeans == WeightMeaning::Auto && weightsAreDistances(graph, options.weightMeans)) {
        report.notes.push_back(fmt::format(
            "Weights: \"{}\" is taken as a distance, so a small one binds more (see --weight-means)",
            graph.weightName));
    }
    if (const std::size_t zeros = countOf([](float weight) { return weight == 0; }); zeros > 0)
        report.notes.push_back("Edges of weight 0, which do not count in clustering: " + withCommas(zeros));
    if (const std::size_t negative = countOf([](float weight) { return weight < 0; }); negative > 0) {
        report.warnings.push_back(fmt::format("Edges of negative weight, {}: {} (see --negative)",
                                              negativesRepel(graph, options.negative)
                                                  ? "which keep their ends apart"
                                                  : "counted without their sign",
                                              withCommas(negative)));
    }
}

}  // namespace strata
