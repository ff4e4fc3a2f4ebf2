#include "layout/outline/interior.hpp"

#include <algorithm>
#include <limits>

#include "graph/parallel.hpp"
#include "layout/division/nodes.hpp"
#include "layout/top_down/families.hpp"
#include "layout/top_down/styles.hpp"

namespace strata::outline {
namespace {

/// A k-cluster can be most of a layer. On a circle, so many nodes would leave their region empty.
constexpr std::uint32_t kMostOnCircle = 60;

void placeChildren(const Hierarchy& hierarchy, ClusterId cluster, division::Family family, int depth,
                   LayoutOptions options, Placement& placement, const Progress& progress) {
    const Polygon& region = placement.regions[cluster];
    const auto children = hierarchy.children(cluster);
    family.seed = options.seed + hierarchy.members(cluster).front().index;
    for (const Item child : children) family.weights.push_back(static_cast<float>(hierarchy.size(child)));

    if (division::isLowest(hierarchy, cluster)) {
        if (children.size() > kMostOnCircle) options.k2 = std::numeric_limits<float>::max();
        const std::vector<Point> points = children.size() == 1
                                              ? std::vector{placement.positions[cluster]}
                                              : division::placeNodes(family, region, options, progress);
        for (std::size_t at = 0; at < children.size(); ++at) placement.positions[children[at]] = points[at];
        return;
    }
    std::vector<Polygon> cells = division::cellsWithGaps(division::nestedStyle(hierarchy, options),
                                                         std::move(family), region, depth, progress);
    for (std::size_t at = 0; at < children.size(); ++at) {
        placement.positions[children[at]] = centroid(cells[at]);
        if (children[at].isCluster()) placement.regions[children[at].cluster()] = std::move(cells[at]);
    }
}

}  // namespace

void fillRegions(const Levels& levels, const LayoutOptions& options, Placement& placement,
                 const Progress& progress) {
    const Hierarchy& hierarchy = levels.hierarchy();
    const auto ground = levels.slice(LevelId(0));
    std::vector<Point> anchors(hierarchy.nodeCount());
    std::vector<ClusterId> wave{hierarchy.root()};
    for (int depth = 1; !wave.empty(); ++depth) {
        for (const ClusterId placed : std::exchange(wave, {})) {
            for (const Item child : hierarchy.children(placed)) {
                if (child.isCluster()) wave.push_back(child.cluster());
                if (depth > 1 && division::dominates(hierarchy, child, placed)) continue;
                std::fill_n(anchors.begin() + hierarchy.range(child).begin, hierarchy.size(child),
                            placement.positions[child]);
            }
        }
        forEachBlock(wave.size(), wave.size() / 512 + 1, [&](std::size_t begin, std::size_t end) {
            for (const ClusterId cluster : std::span(wave).subspan(begin, end - begin)) {
                progress.throwIfCancelled();
                placeChildren(
                    hierarchy, cluster,
                    division::linkedFamily(hierarchy, *ground, cluster, placement.regions[cluster], anchors),
                    depth, options, placement, progress);
            }
        });
    }
}

}  // namespace strata::outline
