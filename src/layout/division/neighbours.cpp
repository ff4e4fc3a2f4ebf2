#include "layout/division/neighbours.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "layout/division/forces.hpp"

namespace strata::division {
namespace {

constexpr int kNearRounds = 6;
/// More keeps more neighbours, and less spaces the nodes more evenly.
constexpr float kNearTension = 8;

/// An edge from a member. Lengths are in units of the members' spacing.
struct NearLink {
    /// Members are numbered first, and then the ends outside.
    std::uint32_t to;
    float worth;
    /// 1 / the squared length at which it has half its worth.
    float tightness;

    [[nodiscard]] float valueAt(float squaredLength) const {
        const float excess = squaredLength * tightness;
        return worth / (1 + excess * excess);
    }
    /// How fast the value falls with the length, over the length.
    [[nodiscard]] float pullAt(float squaredLength) const {
        const float excess = squaredLength * tightness;
        const float share = 1 / (1 + excess * excess);
        return 4 * worth * excess * tightness * share * share;
    }
};

/// An edge is worth its share of each end's edges. Its reach is mostly that of the end with fewer.
NearLink nearLink(std::uint32_t to, float ownDegree, float otherDegree, float relativeWeight) {
    const float worth = 1 / ownDegree + 1 / otherDegree;
    const float tightness =
        kPi * (1 / (ownDegree * (ownDegree + 2)) + 1 / (otherDegree * (otherDegree + 2))) / worth;
    return {to, worth * std::clamp(relativeWeight, 0.25F, 4.0F), tightness};
}

class Neighbourhood {
public:
    Neighbourhood(const Adjacency& graph, std::span<const Point> positions, RankRange run,
                  const Polygon& region)
        : count_(run.size()),
          centre_(centroid(region)),
          spacing_(radiusOf(region) * std::sqrt(kPi / static_cast<float>(count_))) {
        double totalWeight = 0;
        for (Vertex v = run.begin; v < run.end; ++v) {
            points_.push_back(local(positions[v]));
            for (const Arc arc : graph[v]) totalWeight += arc.weight;
        }
        const auto typicalWeight =
            static_cast<float>(totalWeight / std::max(graph.offsets[run.end] - graph.offsets[run.begin], 1U));
        const float radius = std::sqrt(static_cast<float>(count_) / kPi);
        for (Vertex v = run.begin; v < run.end; ++v) {
            const auto degree = static_cast<float>(graph.degree(v));
            for (const Arc arc : graph[v]) {
                const bool inside = run.contains(arc.to);
                const NearLink link = nearLink(inside ? arc.to - run.begin : size32(points_), degree,
                                               static_cast<float>(graph.degree(arc.to)),
                                               typicalWeight > 0 ? arc.weight / typicalWeight : 1);
                if (!inside) {
                    const Point end = local(positions[arc.to]);
                    const float gap = std::max(glm::length(end) - radius, 0.0F);
                    if (gap * gap * link.tightness > 4) continue;
                    points_.push_back(end);
                }
                links_.push_back(link);
            }
            starts_.push_back(size32(links_));
        }
    }

    /// Each member in turn trades places with the one that gains most, if any does.
    void swapPlaces() {
        Slots slots({points_.data(), count_});
        for (Vertex member = 0; member < count_; ++member) {
            for (const NearLink& link : linksOf(member)) slots.add(member, link, points_[link.to], 1);
        }
        for (Vertex member = 0; member < count_; ++member) {
            const Vertex partner = bestPartner(member, slots);
            if (partner == member) continue;
            const Point vacated = points_[member];
            moveMember(member, points_[partner], slots);
            moveMember(partner, vacated, slots);
            std::swap(slots.of[member], slots.of[partner]);
        }
    }

    /// The links pull, while the members keep their distance from each other and from the border.
    void settle(Polygon region) {
        for (Point& corner : region) corner = local(corner);
        const std::vector<HalfPlane> walls = sidesOf(region);
        Particles particles(count_);
        for (Vertex member = 0; member < count_; ++member) particles.put(member, points_[member]);
        float longestMove = 0.25F;
        for (int round = 0; round < kNearRounds; ++round, longestMove *= 0.7F) {
            for (Vertex member = 0; member < count_; ++member) {
                Point pull(0);
                for (const NearLink& link : linksOf(member)) {
                    const Point way = points_[link.to] - points_[member];
                    pull += way * link.pullAt(glm::dot(way, way));
                }
                particles.pullX[member] = pull.x;
                particles.pullY[member] = pull.y;
            }
            spreadBetweenWalls(particles, walls, kNearTension, {1, longestMove, longestMove});
            for (Vertex member = 0; member < count_; ++member) points_[member] = particles.at(member);
        }
    }

    [[nodiscard]] std::vector<Point> positions() const {
        std::vector<Point> positions(count_);
        for (Vertex member = 0; member < count_; ++member)
            positions[member] = centre_ + points_[member] * spacing_;
        return positions;
    }

private:
    /// The places that the members share, and the value that each one's links would have in each place.
    struct Slots {
        explicit Slots(std::span<const Point> places)
            : of(places.size()), values(places.size() * places.size(), 0) {
            std::iota(of.begin(), of.end(), 0U);
            for (const Point place : places) {
                x.push_back(place.x);
                y.push_back(place.y);
            }
        }

        void add(Vertex member, NearLink link, Point end, float sign) {
            link.worth *= sign;
            float* row = &values[member * of.size()];
            for (std::size_t slot = 0; slot < of.size(); ++slot)
                row[slot] += link.valueAt((x[slot] - end.x) * (x[slot] - end.x) +
                                          (y[slot] - end.y) * (y[slot] - end.y));
        }
        [[nodiscard]] float value(Vertex member, Vertex inSlotOf) const {
            return values[member * of.size() + of[inSlotOf]];
        }

        /// By member.
        std::vector<std::uint32_t> of;
        std::vector<float> values;
        std::vector<float> x;
        std::vector<float> y;
    };

    [[nodiscard]] Point local(Point point) const { return (point - centre_) / spacing_; }

    [[nodiscard]] std::span<const NearLink> linksOf(Vertex member) const {
        return {links_.data() + starts_[member], links_.data() + starts_[member + 1]};
    }

    [[nodiscard]] Vertex bestPartner(Vertex member, const Slots& slots) {
        gains_.resize(count_);
        for (Vertex other = 0; other < count_; ++other) {
            gains_[other] = slots.value(member, other) + slots.value(other, member) -
                            slots.value(member, member) - slots.value(other, other);
        }
        // Both ends count the link between them as shrinking to 0, but a swap keeps its length.
        for (const NearLink& link : linksOf(member)) {
            const Point way = points_[link.to] - points_[member];
            if (link.to < count_) gains_[link.to] -= 2 * (link.worth - link.valueAt(glm::dot(way, way)));
        }
        gains_[member] = 0.01F;
        return static_cast<Vertex>(std::ranges::max_element(gains_) - gains_.begin());
    }

    void moveMember(Vertex member, Point to, Slots& slots) {
        for (const NearLink& link : linksOf(member)) {
            if (link.to >= count_) continue;
            slots.add(link.to, link, points_[member], -1);
            slots.add(link.to, link, to, 1);
        }
        points_[member] = to;
    }

    std::uint32_t count_;
    Point centre_;
    float spacing_;
    /// By the numbers that links use.
    std::vector<Point> points_;
    std::vector<NearLink> links_;
    /// Where each member's links begin, and last their count.
    std::vector<std::uint32_t> starts_{0};
    std::vector<float> gains_;
};

}  // namespace

std::vector<Point> nearerToNeighbours(const Adjacency& graph, std::span<const Point> positions, RankRange run,
                                      const Polygon& region) {
    Neighbourhood neighbourhood(graph, positions, run, region);
    neighbourhood.swapPlaces();
    neighbourhood.settle(region);
    return neighbourhood.positions();
}

}  // namespace strata::division
