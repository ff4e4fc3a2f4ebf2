#include "layout/outline/rings.hpp"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>
#include <span>
#include <vector>

namespace strata::outline {
namespace {

/// Something that needs a stretch of a circle, with the angles between which its middle must lie.
struct ArcRequest {
    /// Positive, in any unit.
    double width;
    double lowest;
    double highest;
};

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

/// An angle for each request: in their order, within their limits, and otherwise as evenly spaced for their
/// widths as can be. The middles of the limits must rise, over less than a full turn. About O(n log n).
std::vector<double> spaceAroundCircle(std::span<const ArcRequest> requests) {
    // Where the string passes the first request after one free turn, it can be closed into a loop.
    const double start =
        tautString(requests, (requests[0].lowest + requests[0].highest) / 2, 2)[requests.size()];
    std::vector<double> angles = tautString(requests, start - 2 * std::numbers::pi, 1);
    angles.pop_back();
    return angles;
}

using TreeVertex = SpanningTree::TreeVertex;

constexpr double kHalfTurn = std::numbers::pi;
/// The share of the gap between two circles that leaves may fill.
constexpr double kLeafBand = 0.6;
/// The share of a parent's desired radius that its leaves keep clear of.
constexpr double kParentCore = 0.5;
/// The share of the nodes that may have to bend inwards so that the disc can shift.
constexpr double kBentShare = 0.2;
/// A smaller meta-node stays round.
constexpr std::uint32_t kFewestToSpread = 5;

/// Area grows a little slower than size, so that single nodes stay visible beside a large meta-node.
double desiredRadius(const TreeVertex& vertex) {
    return std::pow(vertex.size, 0.48);
}

/// The circle of each layer from 0, and last the reach of the outermost discs, in the unit of
/// `desiredRadius`.
std::vector<double> ringRadii(const SpanningTree& tree) {
    std::vector<double> radii{0};
    double widestBefore = desiredRadius(tree.vertices[0]);
    for (std::uint32_t depth = 1; depth < tree.layerCount(); ++depth) {
        double widest = 0;
        double squares = 0;
        double smallSquares = 0;
        for (const TreeVertex& vertex : tree.layer(depth)) {
            const double desired = desiredRadius(vertex);
            widest = std::max(widest, desired);
            squares += desired * desired;
            if (vertex.size < kFewestToSpread) smallSquares += desired * desired;
        }
        // Room for the two largest discs in a row, and for the small ones around them.
        const double step = widestBefore + widest;
        const double inner = radii.back();
        const double roomy = std::sqrt(inner * inner + step * step + 3 * (squares - widest * widest));
        // Far from the centre that ring is thin. Leave room for the rows of leaves beside their large parent.
        const double leafRows = 2 * std::min(widestBefore, smallSquares / (inner + widestBefore));
        radii.push_back(std::max(roomy, inner + 0.55 * step + leafRows));
        widestBefore = widest;
    }
    // Sparse layers still need circles that can be told apart.
    const double leastGap = 0.15 * radii.back() / tree.layerCount();
    for (std::size_t depth = 1; depth < radii.size(); ++depth)
        radii[depth] += leastGap * static_cast<double>(depth);
    radii.push_back(radii.back() + widestBefore);
    return radii;
}

/// Limits the widest request, so that one large entry does not squeeze its few small neighbours.
void limitWidest(std::vector<ArcRequest>& requests) {
    double& widest = std::ranges::max_element(requests, {}, &ArcRequest::width)->width;
    double others = -widest;
    for (const ArcRequest& request : requests) others += request.width;
    widest = std::clamp(2 * others, 0.1 * widest, widest);
}

/// Where the segment from `from`, inside a circle around the origin, towards `to` meets it.
glm::dvec2 stopAtCircle(glm::dvec2 from, glm::dvec2 to, double radius) {
    const glm::dvec2 heading = glm::normalize(to - from);
    const double along = glm::dot(from, heading);
    return from + heading * (std::sqrt(along * along + radius * radius - glm::dot(from, from)) - along);
}

/// Places a tree layer by layer, aiming to stay in the disc around (shift, 0) that touches the outermost
/// circle.
class RingPlacer {
public:
    RingPlacer(const SpanningTree& tree, const std::vector<double>& radii, double shift)
        : tree_(tree), radii_(radii), shift_(shift) {}

    std::vector<EntryDisc> place() && {
        const double desired = desiredRadius(tree_.vertices[0]);
        discs_.push_back({glm::dvec2(0), desired, desired});
        for (std::uint32_t depth = 1; depth < tree_.layerCount(); ++depth) placeLayer(depth);
        return std::move(discs_);
    }

private:
    [[nodiscard]] double bandOf(std::uint32_t depth) const {
        return kLeafBand * (radii_[depth] - radii_[depth - 1]);
    }

    /// Half the angle of the part of a layer's circle that is in the disc.
    [[nodiscard]] double spanInDisc(std::uint32_t depth) const {
        if (shift_ == 0) return kHalfTurn;
        const double discRadius = radii_.back() - shift_;
        const double squares = radii_[depth] * radii_[depth] + shift_ * shift_ - discRadius * discRadius;
        return std::acos(std::clamp(squares / (2 * radii_[depth] * shift_), -1.0, 1.0));
    }

    /// The angle that a vertex takes of its circle. Small leaves stand in rows, and so take least.
    [[nodiscard]] double widthOf(const TreeVertex& vertex, std::uint32_t depth) const {
        const double diameter = 2 * desiredRadius(vertex);
        const double rows = std::max(1.0, bandOf(depth) / diameter);
        const double stretch = tree_.isTrunk(vertex) ? 1.5
                               : vertex.height == 0  ? 1
                                                     : std::min(std::sqrt(rows), 2.0);
        return stretch * diameter / rows / radii_[depth];
    }

    /// The first layer has the whole circle, with its middle sibling, or the trunk, towards +x.
    [[nodiscard]] std::vector<ArcRequest> firstRequests() const {
        const auto layer = tree_.layer(1);
        std::vector<ArcRequest> requests;
        for (const TreeVertex& vertex : layer)
            requests.push_back({widthOf(vertex, 1), -2 * kHalfTurn, 2 * kHalfTurn});
        ArcRequest& heaviest =
            requests[std::ranges::max_element(layer, {}, &TreeVertex::subtreeSize) - layer.begin()];
        heaviest.lowest = heaviest.highest = 0;
        return requests;
    }

    [[nodiscard]] std::vector<ArcRequest> laterRequests(std::uint32_t depth) const {
        const auto layer = tree_.layer(depth);
        // The angle at which the tangent to a parent's circle meets the next circle. An edge that turned
        // further would cross the parent's circle.
        const double mostTurn = 0.98 * std::acos(radii_[depth - 1] / radii_[depth]);
        const double span = spanInDisc(depth);
        std::vector<ArcRequest> requests;
        for (std::size_t first = 0, last = 0; first < layer.size(); first = last) {
            double leeway = 0.35 * mostTurn;
            double trunkWidth = 0;
            for (; last < layer.size() && layer[last].parent == layer[first].parent; ++last) {
                const double desired = desiredRadius(layer[last]);
                if (!tree_.isTrunk(layer[last])) {
                    leeway += 2 * desired / radii_[depth];
                } else if (layer[last].size >= kFewestToSpread) {
                    trunkWidth = spreadRadius(desired, depth) / radii_[depth];
                }
            }
            leeway = std::max(leeway, trunkWidth);
            const double parent = angles_[layer[first].parent];
            // Near the rim of the disc, branches bend back towards the trunk.
            const double excess = span < kHalfTurn ? parent - std::clamp(parent, -0.6 * span, 0.6 * span) : 0;
            const double aim = parent - std::clamp(0.75 * excess, -0.8 * mostTurn, 0.8 * mostTurn);
            double lowest = std::max(parent - mostTurn, aim - leeway);
            double highest = std::min(parent + mostTurn, aim + leeway);
            if (span < kHalfTurn) {
                lowest = std::max(lowest, std::min(-span, aim - 0.1 * mostTurn));
                highest = std::min(highest, std::max(span, aim + 0.1 * mostTurn));
            }
            for (const TreeVertex& vertex : layer.subspan(first, last - first)) {
                requests.push_back({widthOf(vertex, depth), lowest, highest});
                // The larger a subtree is, the less it may deviate from its aim. One with half of all nodes
                // may not deviate.
                const double share = static_cast<double>(vertex.subtreeSize) / tree_.vertices[0].subtreeSize;
                if (!tree_.isTrunk(vertex) || share < 0.05) continue;
                const double give = std::max(0.0, 0.5 - share) * mostTurn;
                requests.back().lowest = std::max(lowest, aim - give);
                requests.back().highest = std::min(highest, aim + give);
            }
        }
        return requests;
    }

    void placeLayer(std::uint32_t depth) {
        const auto layer = tree_.layer(depth);
        std::vector<ArcRequest> requests = depth == 1 ? firstRequests() : laterRequests(depth);
        limitWidest(requests);
        const std::vector<double> angles = spaceAroundCircle(requests);
        angles_.insert(angles_.end(), angles.begin(), angles.end());

        // The angle between an entry and the next, relative to what the two asked for.
        const auto slackAfter = [&](std::size_t at) {
            const std::size_t next = (at + 1) % layer.size();
            const double apart = angles[next] - angles[at] + (next == 0 ? 2 * kHalfTurn : 0);
            return 2 * std::max(apart, 1e-12) / (requests[at].width + requests[next].width);
        };
        for (std::size_t at = 0; at < layer.size(); ++at) {
            const TreeVertex& vertex = layer[at];
            const double slack = std::min(slackAfter(at), slackAfter((at + layer.size() - 1) % layer.size()));
            const double desired = desiredRadius(vertex);
            const double radius = desired * std::sqrt(std::min(slack, 2.0));
            const double arc = slack * requests[at].width * radii_[depth];
            EntryDisc disc{radii_[depth] * glm::dvec2(std::cos(angles[at]), std::sin(angles[at])), radius,
                           radius};
            const bool maySpread = vertex.size >= kFewestToSpread;
            if (vertex.height == 0 && arc < 2 * radius && !(maySpread && desired > bandOf(depth))) {
                disc.centre = drawnIntoBand(disc, vertex, depth, arc, at);
            } else if (maySpread) {
                disc.radius = std::max(radius, std::min(0.8 * arc, spreadRadius(desired, depth)));
            }
            discs_.push_back(disc);
        }
    }

    /// A large meta-node has little room towards the adjacent layers, so it may extend this far along its
    /// own.
    [[nodiscard]] double spreadRadius(double desired, std::uint32_t depth) const {
        const double tangent =
            std::sqrt(radii_[depth] * radii_[depth] - radii_[depth - 1] * radii_[depth - 1]);
        const double mostGrowth = std::min(1.4 * std::sqrt(tree_.layerCount()), 8.0);
        return std::min(tangent, mostGrowth * desired);
    }

    /// A leaf whose `arc` is too short for it stops short of its circle. Steps of the golden ratio, by the
    /// leaves' places in their layer, spread them evenly through the band.
    [[nodiscard]] glm::dvec2 drawnIntoBand(const EntryDisc& disc, const TreeVertex& leaf, std::uint32_t depth,
                                           double arc, std::size_t place) const {
        const double clear =
            radii_[depth] - radii_[depth - 1] - kParentCore * desiredRadius(tree_.vertices[leaf.parent]);
        const double needed = 6 * disc.radius * disc.radius / arc;
        const double band = std::clamp(std::min(bandOf(depth), clear) - disc.radius, 0.0, needed);
        const double shortfall = band * std::fmod(static_cast<double>(place) * std::numbers::phi, 1.0);
        return stopAtCircle(discs_[leaf.parent].centre, disc.centre, radii_[depth] - shortfall);
    }

    const SpanningTree& tree_;
    const std::vector<double>& radii_;
    double shift_;
    std::vector<double> angles_{0};
    std::vector<EntryDisc> discs_;
};

/// How far a disc that touches the circle of radius `reach` at +x can shift that way and keep most nodes.
double affordableShift(const SpanningTree& tree, std::span<const EntryDisc> discs, double reach) {
    std::vector<std::pair<double, std::uint32_t>> limits;
    for (std::size_t at = 0; at < discs.size(); ++at) {
        const glm::dvec2 point = discs[at].centre;
        limits.emplace_back((reach * reach - glm::dot(point, point)) / (2 * (reach - point.x)),
                            tree.vertices[at].size);
    }
    std::sort(limits.begin(), limits.end());
    auto limit = limits.begin();
    for (double left = limit->second; left < kBentShare * tree.vertices[0].subtreeSize; left += limit->second)
        ++limit;
    return std::min(limit->first, 0.45 * reach);
}

/// Scales the drawing so that its smallest enclosing disc with a centre on the x axis has radius 1.
Rings normalised(std::vector<EntryDisc> discs, std::span<const double> radii) {
    const auto reachFrom = [&](double x) {
        double reach = 0;
        for (const EntryDisc& disc : discs)
            reach = std::max(reach, glm::distance(disc.centre, {x, 0}) + disc.coreRadius);
        return reach;
    };
    double middle = 0;
    for (double step = radii.back() / 4; step > radii.back() / 500; step /= 2) {
        middle += reachFrom(middle + step / 8) < reachFrom(middle - step / 8) ? step : -step;
    }
    const double scale = 1 / reachFrom(middle);
    Rings rings{std::move(discs), {}, {middle * scale, 0}};
    for (EntryDisc& disc : rings.discs)
        disc = {disc.centre * scale, disc.radius * scale, disc.coreRadius * scale};
    for (const double radius : radii.subspan(1, radii.size() - 2)) rings.radii.push_back(radius * scale);
    return rings;
}

}  // namespace

Rings drawOnRings(const SpanningTree& tree) {
    if (tree.vertices.size() == 1) return {{{glm::dvec2(0), 1, 1}}};
    const std::vector<double> radii = ringRadii(tree);
    std::vector<EntryDisc> discs = RingPlacer(tree, radii, 0).place();
    const double shift = affordableShift(tree, discs, radii.back());
    if (shift > 0.1 * radii.back()) discs = RingPlacer(tree, radii, shift).place();
    return normalised(std::move(discs), radii);
}

}  // namespace strata::outline
