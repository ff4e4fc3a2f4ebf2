#include <algorithm>
#include <cmath>

#include "geometry/scatter.hpp"
#include "layout/component_discs.hpp"
#include "layout/hulls.hpp"
#include "layout/layouts.hpp"
#include "layout/one_step.hpp"

namespace strata {
namespace {

/// Sets nodes that share a spot on a small sunflower around it. Empty when no two do.
IdVector<NodeId, Point> spreadTwins(const IdVector<NodeId, Point>& positions) {
    const float spacing = std::min(0.015F, 0.3F / std::sqrt(static_cast<float>(positions.size() + 1)));
    std::vector<std::pair<std::pair<long, long>, NodeId>> spots;
    for (const NodeId node : positions.ids()) {
        const Point scaled = positions[node] * (32 / spacing);
        spots.push_back({{std::lround(scaled.x), std::lround(scaled.y)}, node});
    }
    std::sort(spots.begin(), spots.end());

    IdVector<NodeId, Point> spread;
    for (std::size_t first = 0, last = 0; first < spots.size(); first = last) {
        while (last < spots.size() && spots[last].first == spots[first].first) ++last;
        if (last - first == 1) continue;
        if (spread.empty()) spread = positions;
        const auto twins = static_cast<std::uint32_t>(last - first);
        const float radius = 0.6F * spacing * std::sqrt(static_cast<float>(twins));
        std::size_t twin = first;
        for (const Point offset : sunflower(twins)) spread[spots[twin++].second] += radius * offset;
    }
    return spread;
}

void packByCluster(const Levels& levels, IdVector<NodeId, Point>& positions) {
    const std::vector<Component> components = componentsOf(levels.graph());
    if (components.size() < 2) return;
    const std::vector<ComponentDisc> discs = discsOf(components, levels.hierarchy());
    for (std::size_t at = 0; at < components.size(); ++at) {
        std::vector<Point> points = components[at].gather(positions);
        fitInto(points, discs[at]);
        for (Vertex v = 0; v < points.size(); ++v) positions[components[at].nodes[v]] = points[v];
    }
}

}  // namespace

std::unique_ptr<Layout> mdsLayout(LayoutInput input, std::shared_ptr<const Embedding> embedding,
                                  Packing packing) {
    return layoutInOneStep(
        [levels = std::move(input.levels), points = std::move(embedding), packing](const Progress& progress) {
            Placement placement;
            placement.positions.nodes.assign(points->begin(), points->end());
            if (packing == Packing::ByCluster) packByCluster(*levels, placement.positions.nodes);
            placement.spread = spreadTwins(placement.positions.nodes);
            progress.throwIfCancelled();
            fitHulls(levels->hierarchy(), placement);
            return placement;
        });
}

}  // namespace strata
