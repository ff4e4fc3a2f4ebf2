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
/// Where there is room, a block may grow to this many times its due height.
constexpr double kMostBlockGrowth = 1.8;
/// However many small entries crowd a column, its blocks keep this share of their due height.
constexpr double kLeastBlockShare = 0.8;
constexpr double kWidestBlockMargin = 0.012;

/// Area grows a little slower than size, so that single nodes stay visible beside a large meta-node.
double claimedArea(const SpanningTree::TreeVertex& vertex) {
    return std::pow(vertex.size, 0.96);
}

/// The area that each layer claims. A sparse one claims more than its nodes need, to be wide enough for one.
std::vector<double> layerAreas(const SpanningTree& tree) {
    std::vector<double> areas(tree.layerCount(), 0);
    for (std::uint32_t depth = 0; depth < tree.layerCount(); ++depth) {
        for (const SpanningTree::TreeVertex& vertex : tree.layer(depth)) areas[depth] += claimedArea(vertex);
    }
    const double total = std::accumulate(areas.begin(), areas.end(), 0.0);
    const double least = std::max(0.8 * std::sqrt(total), 0.2 * total / tree.layerCount());
    for (double& area : areas) area = std::hypot(area, least);
    return areas;
}

/// For parts with these areas from left to right: the x of each one's left border and of its middle, and last
/// the region's right end.
std::vector<double> bordersAndMiddles(const Polygon& region, std::span<const double> areas) {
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
    for (std::size_t half = 0; half < 2 * areas.size(); ++half) {
        intoSlice += scale * areas[half / 2] / 2;
        while (slice + 1 < sliceCount && intoSlice > slices[slice]) intoSlice -= slices[slice++];
        places.push_back(bounds.low.x + step * (static_cast<double>(slice) + intoSlice / slices[slice]));
    }
    return places;
}

/// All entries stand on their column's middle line in the tree's order, so no edges cross. Leaves that are too
/// many for one row move left, but never past the line that parts their parent's edges from the next one's.
class ColumnPlacer {
public:
    ColumnPlacer(const SpanningTree& tree, const Polygon& region) : tree_(tree), region_(region) {
        const std::vector<double> areas = layerAreas(tree);
        places_ = bordersAndMiddles(region, areas);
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
        double middle = 0;
        double right = 0;
        /// The ends of the middle line.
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

    [[nodiscard]] glm::dvec2 parentOf(const Entry& entry) const { return drawing_.discs[entry.parent].centre; }

    void requestHeights(Column& column) const {
        const double width = column.right - column.left;
        double blockHeight = 0;
        double discHeight = 0;
        double discArea = 0;
        for (const Entry& entry : column.entries) {
            const double diameter = diameterOf(entry);
            const bool block = isBlock(entry, column);
            const double rows = entry.height == 0 ? std::max(1.0, width / 2 / diameter) : 1;
            const double height = block ? diameter * diameter / width : 0.8 * diameter / rows;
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
            const double aim =
                std::lerp(column.bottom, column.top, (parent.y - before_.bottom) / (before_.top - before_.bottom));
            const double leeway = std::max(2 * (column.middle - parent.x), needed);
            for (std::size_t at = first; at < last; ++at)
                column.requests[at] = {column.requests[at].width, aim - leeway, aim + leeway};
        }
    }

    void placeLayer(std::uint32_t depth) {
        const std::span place(&places_[2 * std::size_t{depth}], 3);
        const Chord line = verticalChord(region_, static_cast<float>(place[1]));
        const double margin = std::min(0.1 * spacing_, 0.1 * line.length());
        Column column{tree_.layer(depth), place[0], place[1], place[2], line.low + margin, line.high - margin};
        requestHeights(column);
        if (depth > 0) limitHeights(column);
        column.heights = spaceAlongLine(column.requests, column.bottom, column.top);

        // The discs between two blocks stay between them.
        const auto entries = column.entries;
        Box free{Point(column.left, -INFINITY), Point(column.right, INFINITY)};
        for (std::size_t first = 0, last = 0; first < entries.size(); first = ++last) {
            while (last < entries.size() && !isBlock(entries[last], column)) ++last;
            const Box block = last < entries.size() ? blockAt(column, last) : Box();
            free.high.y = block.low.y;
            for (std::size_t at = first; at < last; ++at) addDisc(column, at, free);
            if (last < entries.size()) addBlock({column.middle, column.heights[last]}, block);
            free.low.y = block.high.y;
        }
        before_ = std::move(column);
    }

    [[nodiscard]] Box blockAt(const Column& column, std::size_t at) const {
        const double reach = kMostBlockGrowth * column.requests[at].width / 2;
        const double low = column.heights[at] - reach;
        const double high = column.heights[at] + reach;
        const bool last = at + 1 == column.entries.size();
        return {Point(column.left, at == 0 ? low : std::max(low, column.borderBelow(at))),
                Point(column.right, last ? high : std::min(high, column.borderBelow(at + 1)))};
    }

    void addBlock(glm::dvec2 centre, const Box& box) {
        const Point nearest = glm::min(Point(centre) - box.low, box.high - Point(centre));
        const float margin = std::min(static_cast<float>(kWidestBlockMargin), 0.12F * std::min(nearest.x, nearest.y));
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
        glm::dvec2 centre(column.middle, column.heights[at]);
        if (entry.parent != kNoIndex && entry.height == 0 && height < 0.7 * diameter) {
            // Steps of the golden ratio spread the leaves evenly through the room that they have.
            const double room = std::min(roomToTheLeft(column, at), 1.5 * diameter * diameter / height);
            centre.x -= room * std::fmod(static_cast<double>(at) * std::numbers::phi, 1.0);
        }
        double radius = std::min({0.6 * diameter, centre.x - free.low.x, free.high.x - centre.x,
                                  centre.y - free.low.y, free.high.y - centre.y});
        for (const HalfPlane& side : sides_) radius = std::min<double>(radius, -side.excess(centre));
        radius = std::max(radius, 1e-9);
        drawing_.discs.push_back({centre, radius, radius});
    }

    [[nodiscard]] double roomToTheLeft(const Column& column, std::size_t at) const {
        const Entry& leaf = column.entries[at];
        const glm::dvec2 own(column.middle, column.heights[at]);
        const double margin = 0.4 * diameterOf(leaf);
        double room = column.middle - column.left - margin;
        for (const HalfPlane& side : sides_) {
            if (side.normal.x < 0) room = std::min(room, (side.excess(own) + margin) / side.normal.x);
        }
        const glm::dvec2 parent = parentOf(leaf);
        const auto first = std::ranges::lower_bound(column.entries, leaf.parent, {}, &Entry::parent);
        const auto last = std::ranges::upper_bound(column.entries, leaf.parent, {}, &Entry::parent);
        for (const auto border : {first, last}) {
            if (border == column.entries.begin() || border == column.entries.end()) continue;
            const double start = (parentOf(*(border - 1)).y + parentOf(*border).y) / 2;
            const double end = column.borderBelow(border - column.entries.begin());
            if ((own.y - end) * (start - end) > 0)
                room = std::min(room, 0.9 * (own.x - parent.x) * (own.y - end) / (start - end));
        }
        return std::max(room, 0.0);
    }

    const SpanningTree& tree_;
    const Polygon& region_;
    std::vector<HalfPlane> sides_ = sidesOf(region_);
    /// From `bordersAndMiddles`.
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
