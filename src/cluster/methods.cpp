#include "cluster/methods.hpp"

#include "base/error.hpp"
#include "cluster/community/community.hpp"
#include "cluster/focus/focus.hpp"
#include "cluster/given/given.hpp"
#include "cluster/similarity/similarity.hpp"
#include "graph/lookup.hpp"

namespace strata {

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
        return cutDendrogram(cache.linkage(options, progress)->dendrogram, options.clusters, options.levels);
    };
    const auto given = [](GraphCache& cache, const ClusterOptions& options, const Progress&) {
        return clusterAsGiven(cache.graph(), options);
    };
    // clang-format off
    static const std::vector<Method> table{
        {"auto", "", {}, "nested", community},
        {"community", "densely linked groups", {"resolution", "fan-out", "balance"}, "nested", community,
         {.usesWeights = true},
         "all nodes are in one community. A higher resolution may divide them"},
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
