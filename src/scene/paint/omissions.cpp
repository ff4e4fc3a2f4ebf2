#include "scene/paint/omissions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

namespace strata {
namespace {

/// Rounding never turns a few into none, or most into all.
std::string percentText(float share) {
    if (share > 0 && share < 0.005F) return "Under 1%";
    return fmt::format("{:.0f}%", share < 1 ? std::min(100 * share, 99.0F) : 100);
}

}  // namespace

std::string Omissions::text() const {
    if (thinned) return "Edges are thinned while things move";
    std::vector<std::string> parts;
    if (merged) {
        parts.push_back(
            edges > 0 ? fmt::format("Ribbons merge the edges. {} lie within small clusters and are left out",
                                    percentText(edges))
                      : "Ribbons merge the edges");
    } else if (edges > 0) {
        parts.push_back(fmt::format("{} of the {}{} {} left out", percentText(edges),
                                    byWeight ? "weight" : "edges", betweenClusters ? " between clusters" : "",
                                    byWeight ? "is" : "are"));
    }
    if (inBars)
        parts.push_back(fmt::format("Bars show {:.0f}% of the weight between clusters", 100 * *inBars));
    if (nodes) parts.emplace_back("Come nearer for more nodes and edges");
    return fmt::format("{}", fmt::join(parts, "  ·  "));
}

}  // namespace strata
