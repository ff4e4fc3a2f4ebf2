#include "cluster/methods.hpp"

#include <optional>

#include "base/error.hpp"
#include "cluster/community/community.hpp"
#include "cluster/community/preview.hpp"
#include "cluster/focus/focus.hpp"
#include "cluster/given/given.hpp"
#include "cluster/similarity/similarity.hpp"
#include "graph/lookup.hpp"

namespace strata {
namespace {

/// A copy of the graph that has the listed measures as attributes; nothing if the list names only attributes.
std::optional<Graph> withMeasures(const GraphCache& cache, std::string_view list, const Progress& progress) {
    std::optional<Graph> extended;
    for (const std::string& name : attributeList(cache.graph(), list)) {
        if (findAttribute(cache.graph().nodeAttributes, name) != nullptr) continue;
        if (!extended) extended = cache.graph();
        extended->nodeAttributes.push_back(attributeOf(*cache.columns().get(RowKind::Nodes, name, progress)));
    }
    return extended;
}

}  // namespace

std::span<const Method> methodTable() {
    const auto community = [](GraphCache& cache, const ClusterOptions& options, const Progress& progress) {
        const Bonds& bonds = cache.bonds(options);
        return clusterByCommunity(*bonds.attracting, options, progress, bonds.repelling.get());
    };
    const auto similarity = [](GraphCache& cache, const ClusterOptions& options, const Progress& progress) {
        return clusterBySimilarity(*cache.bonds(options).attracting, options, progress);
    };
    const auto focus = [](GraphCache& cache, const ClusterOptions& options, const Progress& progress) {
        const NodeId start = options.focus.empty() ? NodeId() : findNode(cache.graph(), options.focus);
        return clusterByFocus(*cache.bonds(options).attracting, start, options.levels, progress);
    };
    const auto linkage = [](GraphCache& cache, const ClusterOptions& options, const Progress& progress) {
        const auto merged = cache.linkage(options, progress);
        const auto clusters = options.clusters > 0 ? static_cast<std::uint32_t>(options.clusters)
                                                   : bestCut(merged->modularities);
        return cutDendrogram(merged->dendrogram, clusters, options.levels);
    };
    const auto given = [](GraphCache& cache, const ClusterOptions& options, const Progress& progress) {
        const auto extended = withMeasures(cache, options.by, progress);
        return clusterAsGiven(extended ? *extended : cache.graph(), options);
    };
    // clang-format off
    static const std::vector<Method> table{
        {"auto", "", {}, "nested", community},
        {"community", "densely linked groups", {"resolution", "fan-out", "balance"}, "nested", community,
         {.usesWeights = true},
         "all nodes are in one community. A higher resolution may divide them", "",
         {{"resolution", "balance"}, strata::community::previewCommunities}},
        {"similarity", "groups around hubs", {"tau", "knn", "max-clusters"}, "nested", similarity, {},
         "all nodes are in one cluster. A lower threshold may find more seeds", similarityApproximationNote()},
        {"focus", "by distance from one node", {"focus", "outlined-k"}, "outline", focus,
         {.denseGroups = false}},
        {"linkage", "a dendrogram to cut", {"clusters", "distance", "linkage"}, "mds", linkage, {},
         "", linkageApproximationNote()},
        {"given", "your own groups or columns", {"by", "split"}, "nested", given, {.denseGroups = false}}};
    // clang-format on
    return table;
}

const Method* methodNamed(std::string_view name) {
    const auto found = std::ranges::find(methodTable(), name, &Method::name);
    if (found == methodTable().end()) throw Error("there is no method '" + std::string(name) + "'");
    return &*found;
}

const Method* resolvedMethod(const ClusterOptions& options, const Graph& graph) {
    if (options.method != methodNamed("auto")) return options.method;
    const bool hasGroups = !graph.fileGroups.groups.empty() && !graph.fileGroups.isResult;
    const bool given = hasGroups || !options.by.empty() || !options.split.empty();
    return methodNamed(given ? "given" : "community");
}

}  // namespace strata
