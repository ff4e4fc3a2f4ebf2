#include "layout/outline/spacing.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace strata::outline {
namespace {

/// In a plot of angle against summed width, each request is a vertical interval, and the most even spacing is
/// the shortest path through all intervals (the taut-string method). This finds that path from the first
/// request, at `start`, to the same request `turns` turns later.
std::vector<double> tautString(std::span<const ArcRequest> requests, double start, std::size_t turns) {
    const std::size_t count = requests.size();
    const std::size_t end = turns * count;
    std::vector<double> along(end + 1, 0);
    std::vector<double> turned(end + 1, 0);
    for (std::size_t at = 1; at <= end; ++at) {
        along[at] = along[at - 1] + requests[(at - 1) % count].width + requests[at % count].width;
        turned[at] = turned[at - 1] + (at % count == 0 ? 2 * std::numbers::pi : 0);
    }
    std::vector<double> angles(end + 1, start);
    angles[end] += turned[end];

    // The string touches the interval that a straight line misses by most.
    std::vector<std::pair<std::size_t, std::size_t>> stretches{{0, end}};
    while (!stretches.empty()) {
        const auto [first, last] = stretches.back();
        stretches.pop_back();
        const double slope = (angles[last] - angles[first]) / (along[last] - along[first]);
        std::size_t worst = first;
        double worstMiss = 1e-12;
        for (std::size_t at = first + 1; at < last; ++at) {
            const ArcRequest& interval = requests[at % count];
            const double straight = angles[first] + slope * (along[at] - along[first]);
            angles[at] = std::clamp(straight, interval.lowest + turned[at], interval.highest + turned[at]);
            if (std::abs(angles[at] - straight) > worstMiss) {
                worstMiss = std::abs(angles[at] - straight);
                worst = at;
            }
        }
        if (worst != first) stretches.insert(stretches.end(), {{first, worst}, {worst, last}});
    }
    return angles;
}

}  // namespace

std::vector<double> spaceAroundCircle(std::span<const ArcRequest> requests) {
    // Where the string passes the first request after one free turn, it can be closed into a loop.
    const double start =
        tautString(requests, (requests[0].lowest + requests[0].highest) / 2, 2)[requests.size()];
    std::vector<double> angles = tautString(requests, start - 2 * std::numbers::pi, 1);
    angles.pop_back();
    return angles;
}

}  // namespace strata::outline
