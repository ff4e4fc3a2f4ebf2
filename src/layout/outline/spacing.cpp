#include "layout/outline/spacing.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace strata::outline {
namespace {

constexpr double kFullTurn = 2 * std::numbers::pi;

/// In a plot of place against summed width, each request is a vertical interval, and the most even spacing is
/// the shortest path through all intervals (the taut-string method). The first request is held at `start`,
/// and the last at `end`.
std::vector<double> tautString(std::span<const Request> requests, double start, double end) {
    std::vector<double> along(requests.size(), 0);
    for (std::size_t at = 1; at < requests.size(); ++at)
        along[at] = along[at - 1] + requests[at - 1].width + requests[at].width;
    std::vector<double> places(requests.size(), start);
    places.back() = end;

    // The string touches the interval that a straight line misses by most.
    std::vector<std::pair<std::size_t, std::size_t>> stretches{{0, requests.size() - 1}};
    while (!stretches.empty()) {
        const auto [first, last] = stretches.back();
        stretches.pop_back();
        const double slope = (places[last] - places[first]) / (along[last] - along[first]);
        std::size_t worst = first;
        double worstMiss = 1e-12;
        for (std::size_t at = first + 1; at < last; ++at) {
            const double straight = places[first] + slope * (along[at] - along[first]);
            places[at] = std::clamp(straight, requests[at].lowest, requests[at].highest);
            if (std::abs(places[at] - straight) > worstMiss) {
                worstMiss = std::abs(places[at] - straight);
                worst = at;
            }
        }
        if (worst != first) stretches.insert(stretches.end(), {{first, worst}, {worst, last}});
    }
    return places;
}

/// The path from the first request, at `start`, to the same request `turns` turns later.
std::vector<double> stringAroundCircle(std::span<const Request> requests, double start, std::size_t turns) {
    std::vector<Request> unrolled;
    double turned = 0;
    for (std::size_t turn = 0; turn < turns; ++turn, turned += kFullTurn) {
        for (const Request& request : requests)
            unrolled.push_back({request.width, request.lowest + turned, request.highest + turned});
    }
    unrolled.push_back(requests.front());
    return tautString(unrolled, start, start + turned);
}

}  // namespace

std::vector<double> spaceAlongLine(std::span<const Request> requests, double start, double end) {
    std::vector<Request> withEnds(requests.size() + 2, Request{0, start, end});
    std::ranges::copy(requests, withEnds.begin() + 1);
    const std::vector<double> places = tautString(withEnds, start, end);
    return {places.begin() + 1, places.end() - 1};
}

std::vector<double> spaceAroundCircle(std::span<const Request> requests) {
    // Where the string passes the first request after one free turn, it can be closed into a loop.
    const double start =
        stringAroundCircle(requests, (requests[0].lowest + requests[0].highest) / 2, 2)[requests.size()];
    std::vector<double> angles = stringAroundCircle(requests, start - kFullTurn, 1);
    angles.pop_back();
    return angles;
}

}  // namespace strata::outline
