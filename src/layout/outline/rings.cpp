#include "layout/outline/rings.hpp"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>

#include "layout/outline/spacing.hpp"

namespace strata::outline {
namespace {

using Knot = SpanningTree::Knot;

constexpr double kHalfTurn = std::numbers::pi;
/// The share of the gap between two circles that leaves may fill.
constexpr double kLeafBand = 0.6;
/// The share of a parent's wished radius that its leaves keep clear of.
constexpr double kParentCore = 0.5;
/// The share of the nodes that may have to bend inwards so that the disc can shift.
constexpr double kBentShare = 0.2;
/// A smaller meta-node stays round.
constexpr std::uint32_t kFewestToSpread = 8;

/// Area grows a little slower than size, so that single nodes stay visible beside a giant.
double wishedRadius(const Knot& knot) {
    return std::pow(knot.size, 0.48);
}

/// The circle of each layer from 0, and last the reach of the outermost spots, in the unit of `wishedRadius`.
std::vector<double> ringRadii(const SpanningTree& tree) {
    std::vector<double> radii{0};
    double widestBefore = wishedRadius(tree.knots[0]);
    for (std::uint32_t depth = 1; depth < tree.layerCount(); ++depth) {
        double widest = 0;
        double squares = 0;
        double smallSquares = 0;
        for (const Knot& knot : tree.layer(depth)) {
            const double wish = wishedRadius(knot);
            widest = std::max(widest, wish);
            squares += wish * wish;
            if (knot.size < kFewestToSpread) smallSquares += wish * wish;
        }
        // Room for the two largest spots in a row, and for the small ones around them.
        const double step = widestBefore + widest;
        const double inner = radii.back();
        const double roomy = std::sqrt(inner * inner + step * step + 3 * (squares - widest * widest));
        // Far out, that ring is thin, and a crowd of leaves would press into the giant that they hang from.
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

/// Keeps one giant from squeezing its few small neighbours into slivers.
void curbWidest(std::vector<ArcClaim>& claims) {
    double& widest = std::ranges::max_element(claims, {}, &ArcClaim::width)->width;
    double others = -widest;
    for (const ArcClaim& claim : claims) others += claim.width;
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

    std::vector<Spot> place() && {
        const double wish = wishedRadius(tree_.knots[0]);
        spots_.push_back({glm::dvec2(0), wish, wish});
        for (std::uint32_t depth = 1; depth < tree_.layerCount(); ++depth) placeLayer(depth);
        return std::move(spots_);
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

    /// The angle that a knot takes of its circle. Small leaves stand in rows, and so take least.
    [[nodiscard]] double widthOf(const Knot& knot, std::uint32_t depth) const {
        const double diameter = 2 * wishedRadius(knot);
        const double rows = std::max(1.0, bandOf(depth) / diameter);
        const double stretch = tree_.isTrunk(knot) ? 1.5
                               : knot.height == 0  ? 1
                                                   : std::min(std::sqrt(rows), 2.0);
        return stretch * diameter / rows / radii_[depth];
    }

    /// The first layer has the whole circle, with its middle sibling, or the trunk, towards +x.
    [[nodiscard]] std::vector<ArcClaim> firstClaims() const {
        const auto layer = tree_.layer(1);
        std::vector<ArcClaim> claims;
        for (const Knot& knot : layer) claims.push_back({widthOf(knot, 1), -2 * kHalfTurn, 2 * kHalfTurn});
        ArcClaim& heaviest = claims[std::ranges::max_element(layer, {}, &Knot::mass) - layer.begin()];
        heaviest.lowest = heaviest.highest = 0;
        return claims;
    }

    [[nodiscard]] std::vector<ArcClaim> laterClaims(std::uint32_t depth) const {
        const auto layer = tree_.layer(depth);
        // From a parent, the tangent to its circle meets the next one this far round.
        const double sight = 0.98 * std::acos(radii_[depth - 1] / radii_[depth]);
        const double span = spanInDisc(depth);
        std::vector<ArcClaim> claims;
        for (std::size_t first = 0, last = 0; first < layer.size(); first = last) {
            double leeway = 0.35 * sight;
            double trunkWidth = 0;
            for (; last < layer.size() && layer[last].parent == layer[first].parent; ++last) {
                const double wish = wishedRadius(layer[last]);
                if (!tree_.isTrunk(layer[last])) {
                    leeway += 2 * wish / radii_[depth];
                } else if (layer[last].size >= kFewestToSpread) {
                    trunkWidth = spreadRadius(wish, depth) / radii_[depth];
                }
            }
            leeway = std::max(leeway, trunkWidth);
            const double parent = angles_[layer[first].parent];
            // Near the rim of the disc, branches bend back towards the trunk.
            const double excess = span < kHalfTurn ? parent - std::clamp(parent, -0.6 * span, 0.6 * span) : 0;
            const double aim = parent - std::clamp(0.75 * excess, -0.8 * sight, 0.8 * sight);
            double lowest = std::max(parent - sight, aim - leeway);
            double highest = std::min(parent + sight, aim + leeway);
            if (span < kHalfTurn) {
                lowest = std::max(lowest, std::min(-span, aim - 0.1 * sight));
                highest = std::min(highest, std::max(span, aim + 0.1 * sight));
            }
            for (const Knot& knot : layer.subspan(first, last - first)) {
                claims.push_back({widthOf(knot, depth), lowest, highest});
                // The more a limb carries, the less it gives way; with half of the tree, not at all.
                const double share = static_cast<double>(knot.mass) / tree_.knots[0].mass;
                if (!tree_.isTrunk(knot) || share < 0.05) continue;
                const double give = std::max(0.0, 0.5 - share) * sight;
                claims.back().lowest = std::max(lowest, aim - give);
                claims.back().highest = std::min(highest, aim + give);
            }
        }
        return claims;
    }

    void placeLayer(std::uint32_t depth) {
        const auto layer = tree_.layer(depth);
        std::vector<ArcClaim> claims = depth == 1 ? firstClaims() : laterClaims(depth);
        curbWidest(claims);
        const std::vector<double> angles = spaceAroundCircle(claims);
        angles_.insert(angles_.end(), angles.begin(), angles.end());

        // How many times their claims a knot and the next one got.
        const auto easeAfter = [&](std::size_t at) {
            const std::size_t next = (at + 1) % layer.size();
            const double apart = angles[next] - angles[at] + (next == 0 ? 2 * kHalfTurn : 0);
            return 2 * std::max(apart, 1e-12) / (claims[at].width + claims[next].width);
        };
        for (std::size_t at = 0; at < layer.size(); ++at) {
            const Knot& knot = layer[at];
            const double ease = std::min(easeAfter(at), easeAfter((at + layer.size() - 1) % layer.size()));
            const double wish = wishedRadius(knot);
            const double radius = wish * std::sqrt(std::min(ease, 2.0));
            const double arc = ease * claims[at].width * radii_[depth];
            Spot spot{radii_[depth] * glm::dvec2(std::cos(angles[at]), std::sin(angles[at])), radius, radius};
            const bool maySpread = knot.size >= kFewestToSpread;
            if (knot.height == 0 && arc < 2 * radius && !(maySpread && wish > bandOf(depth))) {
                spot.centre = drawnIntoBand(spot, knot, depth, arc, at);
            } else if (maySpread) {
                spot.radius = std::max(radius, std::min(0.8 * arc, spreadRadius(wish, depth)));
            }
            spots_.push_back(spot);
        }
    }

    /// A large meta-node is hemmed in by the layers before and after, so it may spread this far along its
    /// own.
    [[nodiscard]] double spreadRadius(double wish, std::uint32_t depth) const {
        const double tangent =
            std::sqrt(radii_[depth] * radii_[depth] - radii_[depth - 1] * radii_[depth - 1]);
        const double mostGrowth = std::min(0.85 * std::sqrt(tree_.layerCount()), 8.0);
        return std::min(tangent, mostGrowth * wish);
    }

    /// A leaf whose `arc` is too short for it stops short of its circle. Steps of the golden ratio, by the
    /// leaves' places in their layer, spread them evenly through the band.
    [[nodiscard]] glm::dvec2 drawnIntoBand(const Spot& spot, const Knot& leaf, std::uint32_t depth,
                                           double arc, std::size_t place) const {
        const double clear =
            radii_[depth] - radii_[depth - 1] - kParentCore * wishedRadius(tree_.knots[leaf.parent]);
        const double needed = 6 * spot.radius * spot.radius / arc;
        const double band = std::clamp(std::min(bandOf(depth), clear) - spot.radius, 0.0, needed);
        const double shortfall = band * std::fmod(static_cast<double>(place) * std::numbers::phi, 1.0);
        return stopAtCircle(spots_[leaf.parent].centre, spot.centre, radii_[depth] - shortfall);
    }

    const SpanningTree& tree_;
    const std::vector<double>& radii_;
    double shift_;
    std::vector<double> angles_{0};
    std::vector<Spot> spots_;
};

/// How far a disc that touches the circle of radius `reach` at +x can shift that way and keep most nodes.
double affordableShift(const SpanningTree& tree, std::span<const Spot> spots, double reach) {
    std::vector<std::pair<double, std::uint32_t>> limits;
    for (std::size_t at = 0; at < spots.size(); ++at) {
        const glm::dvec2 point = spots[at].centre;
        limits.emplace_back((reach * reach - glm::dot(point, point)) / (2 * (reach - point.x)),
                            tree.knots[at].size);
    }
    std::sort(limits.begin(), limits.end());
    auto limit = limits.begin();
    for (double left = limit->second; left < kBentShare * tree.knots[0].mass; left += limit->second) ++limit;
    return std::min(limit->first, 0.45 * reach);
}

/// Scales the drawing so that its smallest enclosing disc with a centre on the x axis has radius 1.
Rings normalised(std::vector<Spot> spots, std::span<const double> radii) {
    const auto reachFrom = [&](double x) {
        double reach = 0;
        for (const Spot& spot : spots)
            reach = std::max(reach, glm::distance(spot.centre, {x, 0}) + spot.firmRadius);
        return reach;
    };
    double middle = 0;
    for (double step = radii.back() / 4; step > radii.back() / 500; step /= 2) {
        middle += reachFrom(middle + step / 8) < reachFrom(middle - step / 8) ? step : -step;
    }
    const double scale = 1 / reachFrom(middle);
    Rings rings{std::move(spots), {}, {middle * scale, 0}};
    for (Spot& spot : rings.spots) spot = {spot.centre * scale, spot.radius * scale, spot.firmRadius * scale};
    for (const double radius : radii.subspan(1, radii.size() - 2)) rings.radii.push_back(radius * scale);
    return rings;
}

}  // namespace

Rings drawOnRings(const SpanningTree& tree) {
    if (tree.knots.size() == 1) return {{{glm::dvec2(0), 1, 1}}};
    const std::vector<double> radii = ringRadii(tree);
    std::vector<Spot> spots = RingPlacer(tree, radii, 0).place();
    const double shift = affordableShift(tree, spots, radii.back());
    if (shift > 0.1 * radii.back()) spots = RingPlacer(tree, radii, shift).place();
    return normalised(std::move(spots), radii);
}

}  // namespace strata::outline
