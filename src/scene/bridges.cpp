#include "scene/bridges.hpp"

#include <algorithm>
#include <optional>

namespace strata {
namespace {

/// A bridge as wide as may be, if the rectangles face each other across no more than `widestGap`.
std::optional<Bridge> spanGap(const Box& a, const Box& b, float widestGap) {
    const Point low = glm::max(a.low, b.low);
    const Point high = glm::min(a.high, b.high);
    for (int across = 0; across < 2; ++across) {
        const int along = 1 - across;
        const float gap = low[across] - high[across];
        if (gap < 0 || gap > widestGap || high[along] <= low[along]) continue;
        Bridge bridge{(low + high) / 2.0F, (low + high) / 2.0F, (high[along] - low[along]) * 0.6F};
        bridge.from[across] = high[across];
        bridge.to[across] = low[across];
        return bridge;
    }
    return std::nullopt;
}

void bridgeChildren(const Snapshot& snapshot, ClusterId parent, const Framing::Piece& piece,
                    std::vector<Bridge>& bridges) {
    const Hierarchy& hierarchy = snapshot.hierarchy();
    const auto& regions = snapshot.placement->regions;
    const LevelId level(hierarchy.level(parent).index - 1);
    const auto slice = snapshot.clustering->levels->slice(level);
    const RankRange children = slice->entriesOver(hierarchy.range(parent));
    const float side = std::sqrt(area(regions[parent]));
    const float widest = side * 0.07F;

    std::vector<std::pair<Bridge, float>> found;
    float total = 1e-20F;
    for (Vertex v = children.begin; v < children.end; ++v) {
        for (const Arc arc : slice->links[v]) {
            if (arc.to < v || !children.contains(arc.to) || slice->entries[v].isNode() ||
                slice->entries[arc.to].isNode())
                continue;
            const auto bridge = spanGap(boundsOf(regions[slice->entries[v].cluster()]),
                                        boundsOf(regions[slice->entries[arc.to].cluster()]), side * 0.05F);
            if (!bridge) continue;
            found.emplace_back(*bridge, arc.weight);
            total += arc.weight;
        }
    }
    for (const auto& [bridge, weight] : found) {
        // The cap is met at three times the siblings' mean.
        const float wanted = widest * weight * static_cast<float>(found.size()) / (3 * total);
        const float width = std::min({wanted, widest, bridge.width});
        bridges.push_back({piece.shown(bridge.from), piece.shown(bridge.to), width * piece.scale,
                           width < wanted, level, hierarchy.range(parent).begin});
    }
}

}  // namespace

std::vector<Bridge> buildBridges(const Snapshot& snapshot, const Framing& framing) {
    const Hierarchy& hierarchy = snapshot.hierarchy();
    std::vector<Bridge> bridges;
    for (const ClusterId parent : hierarchy.topDown()) {
        const Framing::Piece* piece = framing.pieceAt(hierarchy.range(parent).begin);
        if (piece != nullptr && hierarchy.level(parent).index > 1 &&
            hierarchy.contains(piece->cluster, parent)) {
            bridgeChildren(snapshot, parent, *piece, bridges);
        }
    }
    return bridges;
}

}  // namespace strata
