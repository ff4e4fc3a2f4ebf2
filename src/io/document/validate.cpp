#include "io/document/validate.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "io/document/sections.hpp"
#include "io/read/limits.hpp"

namespace strata::document_format {
namespace {

bool allBelowOrNone(std::span<const std::uint32_t> indices, std::size_t bound) {
    return std::ranges::all_of(indices,
                               [&](std::uint32_t index) { return index < bound || index == kNoIndex; });
}

void validateGraph(const Graph& graph) {
    const std::uint32_t nodeCount = graph.nodeCount();
    require(nodeCount <= limits::kNodesBuilt && graph.edges.size() <= limits::kEdges,
            "the graph is beyond the limits");
    validateColumn(graph.labels, nodeCount);
    for (const Attribute& column : graph.nodeAttributes) validateColumn(column, nodeCount);
    for (const Attribute& column : graph.edgeAttributes) validateColumn(column, graph.edges.size());
    const auto joinsNodes = [&](const Edge& edge) {
        return std::max(edge.source, edge.target).index < nodeCount;
    };
    require(std::ranges::all_of(graph.edges, joinsNodes), "an edge ends at an unknown node");
    const auto isTooHeavy = [](const Edge& edge) { return std::abs(edge.weight) > limits::kWeight; };
    require(std::ranges::none_of(graph.edges, isTooHeavy), "a weight is beyond the limit");

    const FileGroups& file = graph.fileGroups;
    for (std::uint32_t group = 0; group < file.groups.size(); ++group) {
        require(allBelowOrNone({&file.groups[group].parent, 1}, group), "a group comes before its parent");
    }
    require(file.groupOf.empty() || file.groupOf.size() == nodeCount, "the groups do not fit the nodes");
    require(allBelowOrNone(file.groupOf, file.groups.size()), "a node is in an unknown group");
}

void validateTree(const Hierarchy& hierarchy, std::uint32_t nodeCount) {
    const Tree& tree = hierarchy.tree();
    require(hierarchy.nodeCount() == nodeCount, "the hierarchy does not fit the nodes");
    for (const auto& [cluster, name] : tree.names) {
        require(cluster.index < hierarchy.clusterCount(), "an unknown cluster has a name");
    }
    for (const auto& [cluster, node] : tree.seeds) {
        require(cluster.index < hierarchy.clusterCount() && node.index < nodeCount, "a seed is unknown");
    }
    require(allBelowOrNone({&tree.focus.index, 1}, nodeCount), "the focus is unknown");
    for (const LevelId level : tree.gatheringLevels) {
        require(level.index > 0 && level < hierarchy.rootLevel(), "an unknown level gathers");
    }
    for (const auto& [level, reach] : tree.reach) {
        require(level <= hierarchy.rootLevel(), "an unknown level has a reach");
    }
}

void validatePlacement(const Placement& placement, const Hierarchy& hierarchy) {
    require(placement.positions.nodes.size() == hierarchy.nodeCount() &&
                (placement.spread.empty() || placement.spread.size() == hierarchy.nodeCount()),
            "the positions do not fit the nodes");
    require(placement.positions.clusters.size() == hierarchy.clusterCount() &&
                placement.regions.size() == hierarchy.clusterCount(),
            "the positions do not fit the clusters");
    require(placement.regions[hierarchy.root()].size() >= 3 || hierarchy.nodeCount() == 0,
            "the planes have no outline");
}

}  // namespace

void validateColumn(const Attribute& column, std::size_t rowCount) {
    require(column.codes.size() <= rowCount, "a column has too many rows");
    require(allBelowOrNone(column.codes, column.values.size()), "a cell has an unknown value");
}

void validate(const Document& document) {
    const Hierarchy& hierarchy = *document.hierarchy;
    validateGraph(*document.graph);
    validateClustering(hierarchy, document.shownIds ? document.shownIds->size() : document.graph->nodeCount(),
                       document.placement.get(), document.hues);
    for (const ClusterId cluster : document.openClusters) {
        require(cluster.index < hierarchy.clusterCount(), "an unknown cluster is open");
    }
}

void validateClustering(const Hierarchy& hierarchy, std::uint32_t nodeCount, const Placement* placement,
                        const Hues& hues) {
    validateTree(hierarchy, nodeCount);
    if (placement != nullptr) validatePlacement(*placement, hierarchy);
    require(hues.empty() || hues.size() == hierarchy.clusterCount(), "the hues do not fit the clusters");
}

Hierarchy checkedHierarchy(Tree tree) {
    try {
        return Hierarchy(std::move(tree));
    } catch (const Error& error) {
        throwDamaged(error.what());
    }
}

}  // namespace strata::document_format
