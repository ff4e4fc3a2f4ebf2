#include "layout/twins.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/scatter.hpp"

namespace strata {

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

}  // namespace strata
