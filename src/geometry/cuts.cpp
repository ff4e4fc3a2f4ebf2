#include "geometry/cuts.hpp"

#include <algorithm>

#include "geometry/convex.hpp"
#include "geometry/ellipse.hpp"

namespace strata {
namespace {

struct WeightedSite {
    Point site;
    float weight;
    std::uint32_t index;
};

Point lengthwise(const Polygon& region, Cuts cuts) {
    if (cuts == Cuts::Free) return ellipseLike(region).longAxis();
    const Point size = boundsOf(region).size();
    return size.x >= size.y ? Point(1, 0) : Point(0, 1);
}

void cutAmong(Polygon region, std::span<WeightedSite> weighted, Cuts cuts, std::vector<Polygon>& cells) {
    if (weighted.size() == 1) {
        cells[weighted[0].index] = std::move(region);
        return;
    }
    const Point direction = lengthwise(region, cuts);
    std::ranges::sort(weighted, {},
                      [&](const WeightedSite& c) { return std::pair(glm::dot(c.site, direction), c.index); });
    double total = 0;
    for (const WeightedSite& entry : weighted) total += entry.weight;
    std::size_t count = 1;
    double behind = weighted[0].weight;
    for (; count + 1 < weighted.size() && 2 * behind + weighted[count].weight < total; ++count) {
        behind += weighted[count].weight;
    }
    const HalfPlane cut = cutOff(region, direction, static_cast<float>(behind / total));
    for (const bool first : {true, false}) {
        Polygon part = clipped(region, first ? cut : cut.opposite());
        // Beyond the precision of a float, cells overlap rather than vanish.
        if (part.size() < 3) part = region;
        cutAmong(std::move(part), first ? weighted.first(count) : weighted.subspan(count), cuts, cells);
    }
}

}  // namespace

Chord verticalChord(std::span<const Point> region, float x) {
    Chord chord{INFINITY, -INFINITY};
    for (std::size_t at = 0; at < region.size(); ++at) {
        const Point from = region[at];
        const Point to = region[at + 1 < region.size() ? at + 1 : 0];
        if (from.x == to.x || x < std::min(from.x, to.x) || x > std::max(from.x, to.x)) continue;
        const float y = std::lerp(from.y, to.y, (x - from.x) / (to.x - from.x));
        chord = {std::min(chord.low, y), std::max(chord.high, y)};
    }
    return chord;
}

std::vector<Polygon> cutCells(const Polygon& region, std::span<const float> weights,
                              std::span<const Point> sites, Cuts cuts) {
    std::vector<WeightedSite> weighted(sites.size());
    for (std::uint32_t at = 0; at < sites.size(); ++at) weighted[at] = {sites[at], weights[at], at};
    std::vector<Polygon> cells(sites.size());
    if (!weighted.empty()) cutAmong(region, weighted, cuts, cells);
    return cells;
}

}  // namespace strata
