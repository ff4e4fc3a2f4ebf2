#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>
#include <span>
#include <vector>

#include "layout/outline/drawing.hpp"
#include "layout/outline/spacing.hpp"

namespace strata::outline {
namespace {

using TreeVertex = SpanningTree::TreeVertex;

constexpr double kHalfTurn = std::numbers::pi;
/// The share of the gap between two circles that leaves may fill.
constexpr double kLeafBand = 0.6;
/// The share of a parent's desired radius that its leaves keep clear of.
constexpr double kParentCore = 0.5;
/// A smaller meta-node stays round.
constexpr std::uint32_t kFewestToSpread = 5;

/// Area grows a little slower than size, so that single nodes stay visible beside a large meta-node.
double desiredRadius(const TreeVertex& vertex) {
    return std::pow(vertex.size, 0.48);
}

/// The circle of each layer from 0, in the unit of `desiredRadius`.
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
    return radii;
}

/// Limits the widest request, so that one large entry does not squeeze its few small neighbours.
void limitWidest(std::vector<Request>& requests) {
    double& widest = std::ranges::max_element(requests, {}, &Request::width)->width;
    double others = -widest;
    for (const Request& request : requests) others += request.width;
    widest = std::clamp(2 * others, 0.1 * widest, widest);
}

/// Where the segment from `from`, inside a circle around the origin, towards `to` meets it.
glm::dvec2 stopAtCircle(glm::dvec2 from, glm::dvec2 to, double radius) {
    const glm::dvec2 heading = glm::normalize(to - from);
    const double along = glm::dot(from, heading);
    return from + heading * (std::sqrt(along * along + radius * radius - glm::dot(from, from)) - along);
}

/// Places a tree layer by layer.
class RingPlacer {
public:
    RingPlacer(const SpanningTree& tree, const std::vector<double>& radii) : tree_(tree), radii_(radii) {}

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

    /// The angle that a vertex takes of its circle. Small leaves stand in rows, and so take least.
    [[nodiscard]] double widthOf(const TreeVertex& vertex, std::uint32_t depth) const {
        const double diameter = 2 * desiredRadius(vertex);
        const double rows = std::max(1.0, bandOf(depth) / diameter);
        const double stretch = tree_.isTrunk(vertex) ? 1.5
                               : vertex.height == 0  ? 1
                                                     : std::min(std::sqrt(rows), 2.0);
        return stretch * diameter / rows / radii_[depth];
    }

    /// The first layer has the whole circle, with its heaviest branch towards +x.
    [[nodiscard]] std::vector<Request> firstRequests() const {
        const auto layer = tree_.layer(1);
        std::vector<Request> requests;
        for (const TreeVertex& vertex : layer)
            requests.push_back({widthOf(vertex, 1), -2 * kHalfTurn, 2 * kHalfTurn});
        Request& heaviest =
            requests[std::ranges::max_element(layer, {}, &TreeVertex::subtreeSize) - layer.begin()];
        heaviest.lowest = heaviest.highest = 0;
        return requests;
    }

    [[nodiscard]] std::vector<Request> laterRequests(std::uint32_t depth) const {
        const auto layer = tree_.layer(depth);
        // The angle at which the tangent to a parent's circle meets the next circle. An edge that turned
        // further would cross the parent's circle.
        const double mostTurn = 0.98 * std::acos(radii_[depth - 1] / radii_[depth]);
        std::vector<Request> requests;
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
            leeway = std::min(std::max(leeway, trunkWidth), mostTurn);
            const double aim = angles_[layer[first].parent];
            const double lowest = aim - leeway;
            const double highest = aim + leeway;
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
        std::vector<Request> requests = depth == 1 ? firstRequests() : laterRequests(depth);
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
    std::vector<double> angles_{0};
    std::vector<EntryDisc> discs_;
};

}  // namespace

TreeDrawing drawOnRings(const SpanningTree& tree, double radius) {
    const std::vector<double> radii = ringRadii(tree);
    TreeDrawing drawing{RingPlacer(tree, radii).place()};
    double reach = 0;
    for (const EntryDisc& disc : drawing.discs)
        reach = std::max(reach, glm::length(disc.centre) + disc.coreRadius);
    const double scale = radius / reach;
    for (EntryDisc& disc : drawing.discs)
        disc = {disc.centre * scale, disc.radius * scale, disc.coreRadius * scale};
    for (std::uint32_t depth = 1; depth < tree.layerCount(); ++depth)
        drawing.guides.push_back(static_cast<float>(radii[depth] * scale));
    return drawing;
}

}  // namespace strata::outline
