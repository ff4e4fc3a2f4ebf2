#include "layout/hulls.hpp"

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"
#include "geometry/hull.hpp"

namespace strata {
namespace {

constexpr std::size_t kHullCorners = 20;

/// Shrinks with the level so that the paddings of a thousand nested hulls still add up to little.
float hullPadding(const Hierarchy& hierarchy, ClusterId cluster) {
    const float nodeSpacing = 1 / std::sqrt(static_cast<float>(hierarchy.nodeCount()));
    const auto level = static_cast<float>(hierarchy.level(cluster).index);
    return std::max(std::min(0.03F, 0.4F * nodeSpacing) / (level * std::sqrt(level)), 1e-5F);
}

void fitHull(const Hierarchy& hierarchy, ClusterId cluster, Placement& placement) {
    const auto children = hierarchy.children(cluster);
    std::vector<Point> points;
    glm::dvec2 sum(0);
    for (const Item child : children) {
        sum += glm::dvec2(placement.positions[child]) * static_cast<double>(hierarchy.size(child));
        points.push_back(placement.positions[child]);
        if (child.isCluster()) {
            const Polygon& region = placement.regions[child.cluster()];
            points.insert(points.end(), region.begin(), region.end());
        } else if (!placement.spread.empty()) {
            points.push_back(placement.drawnAt(child));
        }
    }
    placement.positions[cluster] = sum / std::max(1.0, static_cast<double>(hierarchy.size(cluster)));
    if (cluster == hierarchy.root()) {
        placement.regions[cluster] = enclosingOval(points);
    } else if (children.size() == 1 && children[0].isCluster()) {
        placement.regions[cluster] = placement.regions[children[0].cluster()];
    } else {
        placement.regions[cluster] =
            paddedHull(std::move(points), hullPadding(hierarchy, cluster), kHullCorners);
    }
}

}  // namespace

void fitHulls(const Hierarchy& hierarchy, Placement& placement) {
    fitHulls(hierarchy, hierarchy.topDown(), placement);
}

void fitHulls(const Hierarchy& hierarchy, std::span<const ClusterId> clusters, Placement& placement) {
    placement.positions.clusters.resize(hierarchy.clusterCount());
    placement.regions.resize(hierarchy.clusterCount());

    std::vector<std::pair<LevelId, ClusterId>> rising;
    for (const ClusterId cluster : clusters) rising.emplace_back(hierarchy.level(cluster), cluster);
    std::sort(rising.begin(), rising.end());
    rising.erase(std::unique(rising.begin(), rising.end()), rising.end());
    for (std::size_t first = 0, last = 0; first < rising.size(); first = last) {
        while (last < rising.size() && rising[last].first == rising[first].first) ++last;
        forEachBlock(last - first, 64, [&](std::size_t begin, std::size_t end) {
            for (std::size_t at = first + begin; at < first + end; ++at) {
                fitHull(hierarchy, rising[at].second, placement);
            }
        });
    }
}

}  // namespace strata
