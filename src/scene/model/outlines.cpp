#include "scene/model/outlines.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "geometry/cuts.hpp"
#include "scene/model/model.hpp"
#include "scene/style.hpp"

namespace strata {
namespace {

/// Replaces each sharp corner by a short curve that leaves the sides up to `reach` from it.
void appendRounded(const Polygon& polygon, float reach, std::vector<Point>& corners) {
    constexpr float kNearlyStraight = -0.95F;
    for (std::size_t at = 0; at < polygon.size(); ++at) {
        const Point corner = polygon[at];
        const Point back = polygon[(at == 0 ? polygon.size() : at) - 1] - corner;
        const Point on = polygon[at + 1 == polygon.size() ? 0 : at + 1] - corner;
        const Point lengths(glm::length(back), glm::length(on));
        if (!(glm::dot(back, on) > kNearlyStraight * lengths.x * lengths.y)) {
            corners.push_back(corner);
            continue;
        }
        const Point enter = back * std::min(0.5F, reach / lengths.x);
        const Point leave = on * std::min(0.5F, reach / lengths.y);
        for (const float t : {0.0F, 0.33F, 0.67F, 1.0F})
            corners.push_back(corner + enter * (1 - t) * (1 - t) + leave * t * t);
    }
}

Outlines::Region appendRegion(const Model& model, ClusterId cluster, std::vector<Point>& corners) {
    Polygon polygon = model.region(cluster);
    if (polygon.size() < 3) return {};
    const bool rectangles = model.snapshot().options.layout->hasRectangles();
    Outlines::Region region{
        {boundsOf(polygon), std::sqrt(std::max(area(polygon), 0.0F)), model.itemStyles.regionColor(cluster)},
        {size32(corners), size32(polygon)}};
    corners.insert(corners.end(), polygon.begin(), polygon.end());

    const bool ground = cluster == model.hierarchy().root();
    if (ground) {
        const Point middle = region.look.bounds.centre();
        const float growth = 1 + (rectangles ? style::kSquareGroundMargin : style::kGroundMargin);
        for (Point& corner : polygon) corner = middle + (corner - middle) * growth;
    }
    // Rectangles are rounded a little too. The extra corners let them change smoothly from another shape.
    const float reach = rectangles || ground ? style::kRectangleRounding : style::kRegionRounding;
    region.smooth.first = size32(corners);
    appendRounded(polygon, region.look.side * reach, corners);
    region.smooth.count = size32(corners) - region.smooth.first;
    return region;
}

void addRegions(const Model& model, Outlines& outlines) {
    constexpr std::size_t kBlock = 1024;
    const std::uint32_t count = model.hierarchy().clusterCount();
    outlines.regions.resize(count);
    std::vector<std::vector<Point>> blocks(count / kBlock + 1);
    forEachBlock(count, kBlock, [&](std::size_t begin, std::size_t end) {
        for (ClusterId cluster(begin); cluster.index < end; ++cluster.index)
            outlines.regions[cluster] = appendRegion(model, cluster, blocks[begin / kBlock]);
    });
    std::uint32_t offset = 0;
    for (const ClusterId cluster : outlines.regions.ids()) {
        if (cluster.index % kBlock == 0) {
            const std::vector<Point>& block = blocks[cluster.index / kBlock];
            offset = size32(outlines.corners);
            outlines.corners.insert(outlines.corners.end(), block.begin(), block.end());
        }
        outlines.regions[cluster].sharp.first += offset;
        outlines.regions[cluster].smooth.first += offset;
    }
}

void addColumnBorders(const Model& model, std::size_t stride, Outlines& outlines) {
    const std::vector<float>& borders = model.snapshot().placement->guides;
    const Polygon& plane = model.diveTransform.outline();
    // The last border is drawn only if other components lie beyond it.
    const Box bounds = boundsOf(plane);
    const bool reachesRim = borders.back() > bounds.high.x - 0.02F * bounds.size().x;
    for (std::size_t at = stride; at < borders.size() - (reachesRim ? 1 : 0); at += stride) {
        const Chord chord = verticalChord(plane, borders[at]);
        if (chord.length() <= 0) continue;
        outlines.guides.push_back({borders[at] - borders.front(), {{size32(outlines.corners), 2}}});
        outlines.corners.insert(outlines.corners.end(),
                                {{borders[at], chord.low}, {borders[at], chord.high}});
    }
}

void addGuides(const Model& model, Outlines& outlines) {
    constexpr int kCorners = 240;
    if (!model.request.dived.empty()) return;
    // More guides than this would lie within a pixel of each other.
    constexpr std::size_t kMostGuides = 1000;
    const std::vector<float>& radii = model.snapshot().placement->guides;
    const std::size_t stride = radii.size() / kMostGuides + 1;
    if (model.snapshot().placement->hasColumns()) return addColumnBorders(model, stride, outlines);
    for (std::size_t ring = stride - 1; ring < radii.size(); ring += stride) {
        const float radius = radii[ring];
        Outlines::Guide& guide = outlines.guides.emplace_back(Outlines::Guide{radius});
        const Polygon circle = regularPolygon(Point(0), radius, kCorners);
        bool drawing = false;
        for (std::size_t at = 0; at < circle.size(); ++at) {
            const Point next = circle[(at + 1) % circle.size()];
            const bool inside = contains(model.diveTransform.outline(), (circle[at] + next) / 2.0F);
            if (inside && !drawing) {
                guide.arcs.push_back({size32(outlines.corners), 1});
                outlines.corners.push_back(circle[at]);
            }
            drawing = inside;
            if (!inside) continue;
            outlines.corners.push_back(next);
            ++guide.arcs.back().count;
        }
    }
}

void addLinkBars(const Model& model, Outlines& outlines) {
    outlines.linkBars = {size32(outlines.corners), 4 * size32(model.linkBars)};
    for (const LinkBar& bar : model.linkBars) {
        const Point side = bar.from.x == bar.to.x ? Point(bar.width / 2, 0) : Point(0, bar.width / 2);
        outlines.corners.insert(outlines.corners.end(),
                                {bar.from - side, bar.from + side, bar.to + side, bar.to - side});
    }
}

/// Where the way from a point inside a convex polygon to one outside crosses its border.
Point borderBetween(const Polygon& polygon, Point inside, Point outside) {
    for (int halving = 0; halving < 12; ++halving) {
        const Point middle = (inside + outside) / 2.0F;
        (contains(polygon, middle) ? inside : outside) = middle;
    }
    return inside;
}

void addTopLinks(const Model& model, Outlines& outlines) {
    const Plane* cut = model.plane(LevelId());
    const Plane& top = *model.plane(model.stacked.back());
    if (!model.snapshot().options.layout->sparse || cut == nullptr || !cut->heavyLinks.empty() ||
        !cut->hasLocalEdges() || cut->countInView <= top.countInView)
        return;
    outlines.topLinks = {size32(outlines.corners), static_cast<std::uint32_t>(2 * top.heavyAtRest)};
    const auto end = [&](Vertex own, Vertex other) {
        const Item entry = top.cutGraph->entries[own];
        const Polygon region = entry.isCluster() ? model.region(entry.cluster()) : Polygon();
        const Point at = top.marks[own].at;
        return region.empty() ? at : borderBetween(region, at, top.marks[other].at);
    };
    for (const Plane::Link& link : std::span(top.heavyLinks).first(top.heavyAtRest))
        outlines.corners.insert(outlines.corners.end(), {end(link.from, link.to), end(link.to, link.from)});
}

}  // namespace

Outlines buildOutlines(const Model& model) {
    Outlines outlines;
    addRegions(model, outlines);
    addGuides(model, outlines);
    addLinkBars(model, outlines);
    addTopLinks(model, outlines);
    return outlines;
}

}  // namespace strata
