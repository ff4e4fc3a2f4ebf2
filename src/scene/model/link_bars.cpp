#include "scene/model/link_bars.hpp"

#include <algorithm>
#include <optional>
#include "scene/style.hpp"

namespace strata {
namespace {

/// A link bar as wide as may be, if the rectangles face each other across no more than `widestGap`.
std::optional<LinkBar> spanGap(const Box& a, const Box& b, float widestGap) {
    const Point low = glm::max(a.low, b.low);
    const Point high = glm::min(a.high, b.high);
    for (int across = 0; across < 2; ++across) {
        const int along = 1 - across;
        const float gap = low[across] - high[across];
        if (gap < 0 || gap > widestGap || high[along] <= low[along]) continue;
        LinkBar linkBar{(low + high) / 2.0F, (low + high) / 2.0F,
                        (high[along] - low[along]) * style::kLinkBarBorderShare};
        linkBar.from[across] = high[across];
        linkBar.to[across] = low[across];
        return linkBar;
    }
    return std::nullopt;
}

void addBarsAmongChildren(const Snapshot& snapshot, ClusterId parent, const DiveTransform::Piece& piece,
                          std::vector<LinkBar>& linkBars) {
    const Hierarchy& hierarchy = snapshot.hierarchy();
    const auto& regions = snapshot.placement->regions;
    const LevelId level(hierarchy.level(parent).index - 1);
    const auto cutGraph = snapshot.clustering->levels->cutGraph(level);
    const RankRange children = cutGraph->entriesOver(hierarchy.range(parent));
    const float side = std::sqrt(area(regions[parent]));
    const float widest = side * style::kLinkBarWidest;

    std::vector<std::pair<LinkBar, float>> found;
    float total = 1e-20F;
    for (Vertex v = children.begin; v < children.end; ++v) {
        for (const Arc arc : cutGraph->links[v]) {
            if (arc.to < v || !children.contains(arc.to) || cutGraph->entries[v].isNode() ||
                cutGraph->entries[arc.to].isNode())
                continue;
            auto linkBar = spanGap(boundsOf(regions[cutGraph->entries[v].cluster()]),
                                   boundsOf(regions[cutGraph->entries[arc.to].cluster()]),
                                   side * style::kLinkBarLongest);
            if (!linkBar) continue;
            linkBar->link = {cutGraph->entries[v], cutGraph->entries[arc.to]};
            found.emplace_back(*linkBar, arc.weight);
            total += arc.weight;
        }
    }
    for (const auto& [linkBar, weight] : found) {
        // The cap is met at three times the siblings' mean.
        const float wanted = widest * weight * static_cast<float>(found.size()) / (3 * total);
        const float width = std::min({wanted, widest, linkBar.width});
        linkBars.push_back({piece.shown(linkBar.from), piece.shown(linkBar.to), width * piece.scale,
                            width < wanted, level, hierarchy.range(parent).begin, linkBar.link, weight});
    }
}

}  // namespace

float shareInBars(const Snapshot& snapshot, const DiveTransform& diveTransform,
                  std::span<const LinkBar> bars) {
    if (bars.empty()) return 0;
    const auto lowest = snapshot.clustering->levels->cutGraph(LevelId(1));
    const auto inView = [&](Vertex v) { return diveTransform.pieceAt(lowest->firstRanks[v]) != nullptr; };
    double between = 1e-30;
    for (Vertex v = 0; v < lowest->size(); ++v) {
        for (const Arc arc : lowest->links[v])
            between += arc.to > v && inView(v) && inView(arc.to) ? arc.weight : 0;
    }
    double shown = 0;
    for (const LinkBar& bar : bars) shown += bar.weight;
    return static_cast<float>(shown / between);
}

std::vector<LinkBar> buildLinkBars(const Snapshot& snapshot, const DiveTransform& diveTransform) {
    const Hierarchy& hierarchy = snapshot.hierarchy();
    std::vector<LinkBar> linkBars;
    for (const ClusterId parent : hierarchy.topDown()) {
        const DiveTransform::Piece* piece = diveTransform.pieceAt(hierarchy.range(parent).begin);
        if (piece != nullptr && hierarchy.level(parent).index > 1 &&
            hierarchy.contains(piece->cluster, parent)) {
            addBarsAmongChildren(snapshot, parent, *piece, linkBars);
        }
    }
    std::ranges::stable_sort(linkBars, std::greater(), &LinkBar::width);
    return linkBars;
}

}  // namespace strata
