#include "geometry/power_diagram.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/id.hpp"
#include "geometry/convex.hpp"

namespace strata {
namespace {

/// A point x belongs to the site with the least |x - position|² - power.
struct Site {
    Point position;
    float power = 0;
};

/// A corner, and the site beyond the side that ends at it.
struct Corner {
    Point at;
    std::uint32_t neighbour;
};

/// A side that two cells share, as one of them sees it.
struct Border {
    std::uint32_t neighbour;
    /// The area that the cell gains per unit of power.
    float areaPerPower;
    Point middle;
};

struct Diagram {
    std::vector<Site> sites;
    std::vector<float> areas;
    std::vector<Point> centroids;
    std::vector<Point> corners;
    std::vector<std::uint32_t> cornerEnds;
    std::vector<Border> borders;
    std::vector<std::uint32_t> borderEnds;

    [[nodiscard]] std::span<const Point> cell(std::size_t site) const {
        return {corners.data() + cornerEnds[site], corners.data() + cornerEnds[site + 1]};
    }
    [[nodiscard]] std::span<const Border> bordersOf(std::size_t site) const {
        return {borders.data() + borderEnds[site], borders.data() + borderEnds[site + 1]};
    }
};

/// Builds one cell at a time by clipping the region, with the cell's site as the origin.
class DiagramBuilder {
public:
    DiagramBuilder(Polygon region, std::size_t siteCount)
        : region_(std::move(region)),
          corners_(2 * (region_.size() + siteCount)),
          spare_(corners_.size()),
          excesses_(corners_.size()),
          tried_(siteCount) {}

    /// Fills in a diagram from its sites. The neighbours in `earlier` go first, as they leave little for the
    /// rest to cut. Gives up at a cell that is smaller than its entry in `leastAreas`.
    bool build(Diagram& diagram, const Diagram* earlier, std::span<const float> leastAreas) {
        diagram.areas.clear();
        diagram.centroids.clear();
        diagram.corners.clear();
        diagram.borders.clear();
        diagram.cornerEnds.assign(1, 0);
        diagram.borderEnds.assign(1, 0);
        std::ranges::fill(tried_, kNoIndex);
        for (std::uint32_t site = 0; site < diagram.sites.size(); ++site) {
            buildCell(diagram.sites, site, earlier ? earlier->bordersOf(site) : std::span<const Border>());
            record(diagram, site);
            if (!(diagram.areas.back() > leastAreas[site])) return false;
        }
        return true;
    }

private:
    void buildCell(std::span<const Site> sites, std::uint32_t site, std::span<const Border> likely) {
        const Site own = sites[site];
        count_ = 0;
        for (const Point corner : region_) corners_[count_++] = {corner - own.position, kNoIndex};
        tried_[site] = site;
        const auto limitOf = [&](std::uint32_t other, Point towards) {
            return (glm::dot(towards, towards) + own.power - sites[other].power) / 2;
        };
        for (const Border& border : likely) {
            const Point towards = sites[border.neighbour].position - own.position;
            cut(border.neighbour, towards, limitOf(border.neighbour, towards));
            tried_[border.neighbour] = site;
        }
        Box box = bounds();
        for (std::uint32_t other = 0; other < sites.size(); ++other) {
            const Point towards = sites[other].position - own.position;
            const float limit = limitOf(other, towards);
            const float farthest = std::max(towards.x * box.low.x, towards.x * box.high.x) +
                                   std::max(towards.y * box.low.y, towards.y * box.high.y);
            if (farthest > limit && tried_[other] != site && cut(other, towards, limit)) box = bounds();
        }
    }

    [[nodiscard]] Box bounds() const {
        Box box;
        for (std::size_t at = 0; at < count_; ++at) box.add(corners_[at].at);
        return box;
    }

    /// Keeps the points x with x · towards <= limit, and returns whether any other was there.
    bool cut(std::uint32_t neighbour, Point towards, float limit) {
        float worst = 0;
        for (std::size_t at = 0; at < count_; ++at) {
            excesses_[at] = glm::dot(corners_[at].at, towards) - limit;
            worst = std::max(worst, excesses_[at]);
        }
        if (worst <= 0) return false;
        std::size_t kept = 0;
        for (std::size_t to = 0, from = count_ - 1; to < count_ && kept + 2 <= spare_.size(); from = to++) {
            const bool inside = excesses_[to] <= 0;
            if (inside != (excesses_[from] <= 0)) {
                const float along = excesses_[from] / (excesses_[from] - excesses_[to]);
                spare_[kept++] = {corners_[from].at + (corners_[to].at - corners_[from].at) * along,
                                  inside ? neighbour : corners_[to].neighbour};
            }
            spare_[kept] = corners_[to];
            kept += inside ? 1 : 0;
        }
        std::swap(corners_, spare_);
        count_ = kept;
        return true;
    }

    void record(Diagram& diagram, std::uint32_t site) const {
        const Point origin = diagram.sites[site].position;
        for (std::size_t to = 0, from = count_ - 1; to < count_; from = to++) {
            const Corner corner = corners_[to];
            diagram.corners.push_back(origin + corner.at);
            if (corner.neighbour == kNoIndex) continue;
            const Point side = corner.at - corners_[from].at;
            const Point apart = diagram.sites[corner.neighbour].position - origin;
            const float areaPerPower = std::sqrt(glm::dot(side, side) / glm::dot(apart, apart)) / 2;
            diagram.borders.push_back({corner.neighbour, areaPerPower, origin + corner.at - side / 2.0F});
        }
        diagram.cornerEnds.push_back(size32(diagram.corners));
        diagram.borderEnds.push_back(size32(diagram.borders));
        diagram.areas.push_back(area(diagram.cell(site)));
        diagram.centroids.push_back(centroid(diagram.cell(site)));
    }

    Polygon region_;
    std::vector<Corner> corners_;
    std::vector<Corner> spare_;
    std::size_t count_ = 0;
    std::vector<float> excesses_;
    /// By site, the last cell that it was tried against.
    std::vector<std::uint32_t> tried_;
};

/// The changes of power that bring the wanted gains of area: a Laplacian system, solved roughly by conjugate
/// gradients with its diagonal as the preconditioner.
std::vector<float> powersFor(const Diagram& diagram, std::vector<float> gains) {
    const std::size_t count = gains.size();
    std::vector<float> powers(count, 0);
    std::vector<float> diagonal(count, 1e-6F);
    std::vector<float> direction(count, 0);
    std::vector<float> response(count);
    for (std::size_t site = 0; site < count; ++site) {
        for (const Border& border : diagram.bordersOf(site)) diagonal[site] += border.areaPerPower * 1.0001F;
    }
    float goal = 0;
    float lastError = 1;
    for (std::size_t round = 0; round < count; ++round) {
        float error = 0;
        for (std::size_t site = 0; site < count; ++site) error += gains[site] * gains[site] / diagonal[site];
        if (round == 0) goal = error * 1e-3F;
        if (error <= goal) break;
        for (std::size_t site = 0; site < count; ++site) {
            direction[site] = gains[site] / diagonal[site] + direction[site] * (error / lastError);
        }
        float curvature = 0;
        for (std::size_t site = 0; site < count; ++site) {
            float sum = diagonal[site] * direction[site];
            for (const Border& border : diagram.bordersOf(site))
                sum -= border.areaPerPower * direction[border.neighbour];
            response[site] = sum;
            curvature += sum * direction[site];
        }
        if (!(curvature > 0)) break;
        for (std::size_t site = 0; site < count; ++site) {
            powers[site] += direction[site] * (error / curvature);
            gains[site] -= response[site] * (error / curvature);
        }
        lastError = error;
    }
    return powers;
}

/// How each site should change: by `stride` times the way to its centroid, and by the power that then gives
/// it its target area, to first order.
std::vector<Site> newtonStep(const Diagram& diagram, std::span<const float> targets, float stride) {
    std::vector<Site> changes(targets.size());
    for (std::size_t site = 0; site < targets.size(); ++site) {
        changes[site].position = (diagram.centroids[site] - diagram.sites[site].position) * stride;
    }
    std::vector<float> gains(targets.size());
    for (std::size_t site = 0; site < targets.size(); ++site) {
        // A cell's width is more nearly linear in its power than its area is.
        gains[site] = 2 * (std::sqrt(targets[site] * diagram.areas[site]) - diagram.areas[site]);
        for (const Border& border : diagram.bordersOf(site)) {
            const auto advance = [&](std::size_t of) {
                return glm::dot(border.middle - diagram.sites[of].position, changes[of].position);
            };
            gains[site] -= 2 * border.areaPerPower * (advance(site) - advance(border.neighbour));
        }
    }
    // The region's area is fixed, so the gains must add up to nothing.
    const float surplus = std::accumulate(gains.begin(), gains.end(), 0.0F) /
                          std::accumulate(targets.begin(), targets.end(), 0.0F);
    for (std::size_t site = 0; site < targets.size(); ++site) gains[site] -= surplus * diagram.areas[site];
    const std::vector<float> powers = powersFor(diagram, std::move(gains));
    for (std::size_t site = 0; site < targets.size(); ++site) changes[site].power = powers[site];
    return changes;
}

/// The largest ratio, either way, of a cell's area to its target.
float worstRatio(const Diagram& diagram, std::span<const float> targets) {
    float worst = 1;
    for (std::size_t site = 0; site < targets.size(); ++site) {
        worst = std::max({worst, diagram.areas[site] / targets[site], targets[site] / diagram.areas[site]});
    }
    return worst;
}

/// Builds the diagram of the changed sites, halving the changes until no cell comes near to vanishing.
bool takeStep(DiagramBuilder& builder, const Diagram& from, std::span<const Site> changes,
              std::span<const float> targets, Diagram& to) {
    std::vector<float> leastAreas(targets.size());
    for (std::size_t site = 0; site < targets.size(); ++site) {
        leastAreas[site] = 0.2F * std::min(targets[site], from.areas[site]);
    }
    for (int halvings = 0; halvings < 8; ++halvings) {
        const float part = std::ldexp(1.0F, -halvings);
        to.sites = from.sites;
        for (std::size_t site = 0; site < targets.size(); ++site) {
            to.sites[site].position += changes[site].position * part;
            to.sites[site].power += changes[site].power * part;
        }
        if (builder.build(to, &from, leastAreas)) return true;
    }
    return false;
}

/// Cells that were discs in contact would have their squared radii as powers. Where that guess leaves a cell
/// empty it is weakened, down to the plain Voronoi diagram.
bool buildFirst(DiagramBuilder& builder, Diagram& diagram, std::span<const float> targets) {
    const std::vector<float> leastAreas(targets.size(), 0);
    for (const float trust : {0.8F, 0.3F, 0.0F}) {
        for (std::size_t site = 0; site < targets.size(); ++site) {
            diagram.sites[site].power = trust * targets[site] / kPi;
        }
        if (builder.build(diagram, nullptr, leastAreas)) return true;
    }
    return false;
}

/// Whether every site is at its centroid, as far as the eye can tell.
bool isCentred(const Diagram& diagram) {
    for (std::size_t site = 0; site < diagram.sites.size(); ++site) {
        const Point offset = diagram.centroids[site] - diagram.sites[site].position;
        if (glm::dot(offset, offset) > 1e-4F * diagram.areas[site]) return false;
    }
    return true;
}

}  // namespace

std::vector<Polygon> powerCells(const Polygon& region, std::span<const float> weights,
                                std::span<const Point> starts, int rounds) {
    constexpr int kSpareRounds = 20;
    constexpr float kCloseRatio = 1.08F;
    constexpr float kTolerableRatio = 1.5F;
    constexpr float kMovingRatio = 10;

    // Around the origin and at the size of the unit disc, every region has the same precision.
    const Point centre = centroid(region);
    const float radius = radiusOf(region);
    Polygon room = region;
    for (Point& corner : room) corner = (corner - centre) / radius;
    const float areaPerWeight = area(room) / std::accumulate(weights.begin(), weights.end(), 0.0F);
    std::vector<float> targets(starts.size());
    Diagram diagram;
    for (std::size_t site = 0; site < starts.size(); ++site) {
        targets[site] = weights[site] * areaPerWeight;
        diagram.sites.push_back({(starts[site] - centre) / radius});
    }

    DiagramBuilder builder(std::move(room), starts.size());
    if (!buildFirst(builder, diagram, targets)) return {};
    Diagram next;
    for (int left = rounds + kSpareRounds; left > 0; --left) {
        const float ratio = worstRatio(diagram, targets);
        if (ratio < kCloseRatio && (rounds == 0 || isCentred(diagram))) break;
        // Sites move only once the areas are roughly right. Lloyd's steps converge slowly, so they are over-
        // relaxed by 1.4.
        const bool moving = rounds > 0 && ratio < kMovingRatio;
        if (moving) --rounds;
        if (!takeStep(builder, diagram, newtonStep(diagram, targets, moving ? 1.4F : 0), targets, next))
            break;
        std::swap(diagram, next);
    }
    if (!(worstRatio(diagram, targets) < kTolerableRatio)) return {};

    std::vector<Polygon> cells(starts.size());
    for (std::size_t site = 0; site < cells.size(); ++site) {
        cells[site].assign(diagram.cell(site).begin(), diagram.cell(site).end());
        for (Point& corner : cells[site]) corner = centre + corner * radius;
    }
    return cells;
}

}  // namespace strata
