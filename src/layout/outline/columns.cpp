#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "geometry/convex.hpp"
#include "geometry/cuts.hpp"
#include "layout/outline/drawing.hpp"
#include "layout/outline/spacing.hpp"

namespace strata::outline {
namespace {

/// An entry whose disc would take this share of its column's width is a block.
constexpr double kBlockWidthShare = 0.5;
/// Where there is room, a block may grow to this many times its due height, unless that makes it narrow.
constexpr double kMostBlockGrowth = 1.8;
/// However many small entries crowd a column, its blocks keep this share of their due height.
constexpr double kLeastBlockShare = 0.8;
constexpr double kWidestBlockMargin = 0.012;

/// Area grows a little slower than size, so that single nodes stay visible beside a large meta-node.
double claimedArea(const SpanningTree::TreeVertex& vertex) {
    return std::pow(vertex.size, 0.96);
}

/// The areas that each layer claims to the left and to the right of the line on which its entries stand.
/// Single leaves can only use the left. A sparse layer claims more than its nodes need, to be wide enough for
/// them.
std::vector<double> layerAreas(const SpanningTree& tree) {
    double total = 0;
    for (const SpanningTree::TreeVertex& vertex : tree.vertices) total += claimedArea(vertex);
    std::vector<double> areas;
    for (std::uint32_t depth = 0; depth < tree.layerCount(); ++depth) {
        double own = 0;
        double ofLeaves = 0;
        std::uint32_t largest = 0;
        for (const SpanningTree::TreeVertex& vertex : tree.layer(depth)) {
            own += claimedArea(vertex);
            if (vertex.height == 0 && vertex.size == 1) ++ofLeaves;
            largest = std::max(largest, vertex.size);
        }
        const double nodesAcross = largest > 2 ? 1.7 : 0.6;
        const double least = std::max(nodesAcross * std::sqrt(total), 0.3 * total / tree.layerCount());
        const double whole = std::hypot(own - 0.3 * ofLeaves, least);
        const double lean = 0.5 * std::max(ofLeaves - least, 0.0);
        areas.insert(areas.end(), {(whole + lean) / 2, (whole - lean) / 2});
    }
    return areas;
}

/// The x of the left border of each of some parts with these areas, and last the region's right end.
std::vector<double> bordersOf(const Polygon& region, std::span<const double> areas) {
    const std::size_t sliceCount = 4 * region.size();
    const Box bounds = boundsOf(region);
    const double step = bounds.size().x / static_cast<double>(sliceCount);
    std::vector<double> slices(sliceCount);
    for (std::size_t at = 0; at < sliceCount; ++at) {
        const double x = bounds.low.x + step * (static_cast<double>(at) + 0.5);
        slices[at] = std::max(verticalChord(region, static_cast<float>(x)).length(), 1e-12F);
    }
    const double scale =
        std::accumulate(slices.begin(), slices.end(), 0.0) / std::accumulate(areas.begin(), areas.end(), 0.0);

    std::vector<double> places{bounds.low.x};
    std::size_t slice = 0;
    double intoSlice = 0;
    for (const double area : areas) {
        intoSlice += scale * area;
        while (slice + 1 < sliceCount && intoSlice > slices[slice]) intoSlice -= slices[slice++];
        places.push_back(bounds.low.x + step * (static_cast<double>(slice) + intoSlice / slices[slice]));
    }
    return places;
}

/// All entries stand on their column's line in the tree's order, so no edges cross. Leaves that are too
/// many for one row move left, but never past the line that parts their parent's edges from the next one's.
class ColumnPlacer {
public:
    ColumnPlacer(const SpanningTree& tree, const Polygon& region) : tree_(tree), region_(region) {
        const std::vector<double> areas = layerAreas(tree);
        places_ = bordersOf(region, areas);
        spacing_ = std::sqrt(kPi / std::accumulate(areas.begin(), areas.end(), 0.0)) * radiusOf(region);
    }

    TreeDrawing place() && {
        for (std::uint32_t depth = 0; depth < tree_.layerCount(); ++depth) placeLayer(depth);
        for (std::size_t at = 0; at < places_.size(); at += 2)
            drawing_.guides.push_back(static_cast<float>(places_[at]));
        return std::move(drawing_);
    }

private:
    using Entry = SpanningTree::TreeVertex;

    struct Column {
        std::span<const Entry> entries;
        double left = 0;
        double line = 0;
        double right = 0;
        /// The ends of the line.
        double bottom = 0;
        double top = 0;
        std::vector<Request> requests;
        /// The y of each entry.
        std::vector<double> heights;

        /// The y between entries `at - 1` and `at`, or an end of the line.
        [[nodiscard]] double borderBelow(std::size_t at) const {
            if (at == 0 || at == entries.size()) return at == 0 ? bottom : top;
            return std::lerp(heights[at - 1], heights[at],
                             requests[at - 1].width / (requests[at - 1].width + requests[at].width));
        }
    };

    [[nodiscard]] double diameterOf(const Entry& entry) const {
        return spacing_ * std::sqrt(claimedArea(entry));
    }

    [[nodiscard]] bool isBlock(const Entry& entry, const Column& column) const {
        return entry.size > 1 && diameterOf(entry) > kBlockWidthShare * (column.right - column.left);
    }

    [[nodiscard]] glm::dvec2 parentOf(const Entry& entry) const {
        return drawing_.discs[entry.parent].centre;
    }

    void requestHeights(Column& column) const {
        const double width = column.right - column.left;
        double blockHeight = 0;
        double discHeight = 0;
        double discArea = 0;
        for (const Entry& entry : column.entries) {
            const double diameter = diameterOf(entry);
            const bool block = isBlock(entry, column);
            const double rows = entry.height == 0 ? std::max(1.0, (column.line - column.left) / diameter) : 1;
            const double height = block ? diameter * diameter / width : 0.65 * diameter / rows;
            column.requests.push_back({height, column.bottom, column.top});
            (block ? blockHeight : discHeight) += height;
            if (!block) discArea += diameter * diameter;
        }
        const double mostForDiscs = (blockHeight + discArea / width) / kLeastBlockShare - blockHeight;
        if (blockHeight == 0 || discHeight <= mostForDiscs) return;
        for (std::size_t at = 0; at < column.entries.size(); ++at) {
            if (!isBlock(column.entries[at], column)) column.requests[at].width *= mostForDiscs / discHeight;
        }
    }

    /// Keeps siblings near their parent, so that the edges of a deep tree do not run along its columns.
    void limitHeights(Column& column) const {
        const auto entries = column.entries;
        for (std::size_t first = 0, last = 0; first < entries.size(); first = last) {
            double needed = 0;
            for (; last < entries.size() && entries[last].parent == entries[first].parent; ++last)
                needed += column.requests[last].width;
            const glm::dvec2 parent = parentOf(entries[first]);
            const double aim = std::lerp(column.bottom, column.top,
                                         (parent.y - before_.bottom) / (before_.top - before_.bottom));
            const double leeway = std::max(2 * (column.line - parent.x), needed);
            for (std::size_t at = first; at < last; ++at)
                column.requests[at] = {column.requests[at].width, aim - leeway, aim + leeway};
        }
    }

    void placeLayer(std::uint32_t depth) {
        const std::span place(&places_[2 * std::size_t{depth}], 3);
        const Chord chord = verticalChord(region_, static_cast<float>(place[1]));
        const double margin = std::min(0.1 * spacing_, 0.1 * chord.length());
        Column column{tree_.layer(depth), place[0],           place[1],
                      place[2],           chord.low + margin, chord.high - margin};
        requestHeights(column);
        if (depth > 0) limitHeights(column);
        column.heights = spaceAlongLine(column.requests, column.bottom, column.top);

        // The discs between two blocks stay between them.
        const auto entries = column.entries;
        Box free{Point(column.left, bounds_.low.y), Point(column.right, bounds_.high.y)};
        for (std::size_t first = 0, last = 0; first < entries.size(); first = ++last) {
            while (last < entries.size() && !isBlock(entries[last], column)) ++last;
            const Box block = last < entries.size() ? blockAt(column, last) : Box();
            free.high.y = std::min(block.low.y, bounds_.high.y);
            for (std::size_t at = first; at < last; ++at) addDisc(column, at, free);
            if (last < entries.size()) addBlock({column.line, column.heights[last]}, block);
            free.low.y = block.high.y;
        }
        before_ = std::move(column);
    }

    [[nodiscard]] Box blockAt(const Column& column, std::size_t at) const {
        const double due = column.requests[at].width;
        const double mostAspect = std::max(1.5, std::sqrt(column.entries[at].size / 2.0));
        const double reach =
            std::clamp(mostAspect * (column.right - column.left), due, kMostBlockGrowth * due) / 2;
        const double low = column.heights[at] - reach;
        const double high = column.heights[at] + reach;
        const bool last = at + 1 == column.entries.size();
        return {Point(column.left, at == 0 ? low : std::max(low, column.borderBelow(at))),
                Point(column.right, last ? high : std::min(high, column.borderBelow(at + 1)))};
    }

    void addBlock(glm::dvec2 centre, const Box& box) {
        const Point nearest = glm::min(Point(centre) - box.low, box.high - Point(centre));
        const float margin =
            std::min(static_cast<float>(kWidestBlockMargin), 0.12F * std::min(nearest.x, nearest.y));
        Polygon cell = box.grown(-margin).corners();
        for (const HalfPlane& side : sides_) {
            if (std::ranges::any_of(cell, [&](Point corner) { return side.excess(corner) > 0; }))
                cell = clipped(cell, side);
        }
        drawing_.blocks.emplace_back(size32(drawing_.discs), convexHull(std::move(cell)));
        drawing_.discs.push_back({centre});
    }

    void addDisc(const Column& column, std::size_t at, const Box& free) {
        const Entry& entry = column.entries[at];
        const double diameter = diameterOf(entry);
        const double height = column.borderBelow(at + 1) - column.borderBelow(at);
        glm::dvec2 centre(column.line, column.heights[at]);
        if (entry.parent != kNoIndex && entry.height == 0 && height < 0.65 * diameter) {
            // It moves straight left or along its edge, whichever leaves more room.
            const std::vector<HalfPlane> limits = limitsOfLeaf(column, at, free);
            const glm::dvec2 edge = parentOf(entry) - centre;
            const auto farthest = [&](glm::dvec2 way) {
                double steps = 1.5 * diameter * diameter / height;
                for (const HalfPlane& limit : limits) {
                    const double rate = glm::dot(way, glm::dvec2(limit.normal));
                    if (rate > 0) steps = std::min(steps, std::max(0.0, -limit.excess(centre) / rate));
                }
                return way * steps;
            };
            const glm::dvec2 straight = farthest({-1, 0});
            const glm::dvec2 alongEdge = farthest(edge / -edge.x);
            // Steps of the golden ratio spread the leaves evenly through the room that they have.
            centre += (straight.x <= alongEdge.x ? straight : alongEdge) *
                      std::fmod(static_cast<double>(at) * std::numbers::phi, 1.0);
        }
        double radius = std::min({0.6 * diameter, centre.x - free.low.x, free.high.x - centre.x,
                                  centre.y - free.low.y, free.high.y - centre.y});
        for (const HalfPlane& side : sides_) radius = std::min<double>(radius, -side.excess(centre));
        radius = std::max(radius, 1e-9);
        drawing_.discs.push_back({centre, radius, radius});
    }

    [[nodiscard]] std::vector<HalfPlane> limitsOfLeaf(const Column& column, std::size_t at,
                                                      const Box& free) const {
        const Entry& leaf = column.entries[at];
        std::vector<HalfPlane> limits = sides_;
        limits.insert(limits.end(), {{free.low, {-1, 0}}, {free.low, {0, -1}}, {free.high, {0, 1}}});
        for (HalfPlane& limit : limits)
            limit.through -= limit.normal * static_cast<float>(0.4 * diameterOf(leaf));

        const auto first = std::ranges::lower_bound(column.entries, leaf.parent, {}, &Entry::parent);
        const auto last = std::ranges::upper_bound(column.entries, leaf.parent, {}, &Entry::parent);
        for (const auto border : {first, last}) {
            if (border == column.entries.begin() || border == column.entries.end()) continue;
            const Point start = (parentOf(*(border - 1)) + parentOf(*border)) / 2.0;
            const Point end(column.line, column.borderBelow(border - column.entries.begin()));
            const Point upwards(start.y - end.y, end.x - start.x);
            limits.push_back({end, border == first ? -upwards : upwards});
        }
        return limits;
    }

    const SpanningTree& tree_;
    const Polygon& region_;
    Box bounds_ = boundsOf(region_);
    std::vector<HalfPlane> sides_ = sidesOf(region_);
    /// The x of each column's left border and of its line, and last the right end.
    std::vector<double> places_;
    /// The side of the square that one node claims.
    double spacing_;
    Column before_;
    TreeDrawing drawing_;
};

}  // namespace

TreeDrawing drawInColumns(const SpanningTree& tree, const Polygon& region) {
    return ColumnPlacer(tree, region).place();
}

}  // namespace strata::outline
