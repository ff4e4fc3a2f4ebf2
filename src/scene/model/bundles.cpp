#include "scene/model/bundles.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

#include "scene/model/model.hpp"
#include "scene/model/strokes.hpp"
#include "scene/style.hpp"

namespace strata {
namespace {

/// Collects curves with their routes.
class Router {
public:
    /// With `rising`, control points get the height of their cluster's plane.
    Router(const Model& model, const Plane& plane, bool rising = false)
        : model_(model), plane_(plane), hierarchy_(model.hierarchy()), rising_(rising) {}

    /// `direction` is from -1, if all edges go from the second end to the first, to 1.
    Curve& add(ItemLink link, float direction) {
        if (direction < 0) std::swap(link.first, link.second);
        const auto markOf = [&](Item item) { return plane_.cutGraph->entryAt(hierarchy_.range(item).begin); };
        return add(link, markOf(link.first), markOf(link.second), std::abs(direction));
    }

    Curve& add(const Stroke& stroke) {
        const bool forward = (stroke.flags & Stroke::kArrowAtTo) != 0;
        const bool backward = (stroke.flags & Stroke::kArrowAtFrom) != 0;
        const auto [from, to] =
            backward ? std::pair(stroke.to, stroke.from) : std::pair(stroke.from, stroke.to);
        return add({plane_.cutGraph->entries[from], plane_.cutGraph->entries[to]}, from, to,
                   forward != backward ? 1 : 0);
    }

    Bundles take() {
        std::vector<std::uint32_t> order(lengths_.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, std::greater(), [&](std::uint32_t at) { return lengths_[at]; });
        Bundles sorted{{}, std::move(bundles_.points)};
        for (const std::uint32_t at : order) {
            sorted.curves.push_back(bundles_.curves[at]);
            sorted.links.push_back(bundles_.links[at]);
        }
        return sorted;
    }

    /// Nothing for a cluster that reaches beyond the dive.
    [[nodiscard]] std::optional<Point> placeOf(Item item) const {
        const RankRange ranks = hierarchy_.range(item);
        const DiveTransform::Piece* piece = model_.diveTransform.pieceAt(ranks.begin);
        if (piece == nullptr || !hierarchy_.contains(piece->cluster, item)) return std::nullopt;
        return piece->shown(model_.snapshot().placement->drawnAt(item));
    }

private:
    Curve& add(ItemLink link, Vertex from, Vertex to, float direction) {
        const std::uint32_t first = size32(bundles_.points);
        route(link, ItemLink{plane_.cutGraph->entries[from], plane_.cutGraph->entries[to]} == link);
        const auto points = std::span(bundles_.points).subspan(first);
        lengths_.push_back(glm::distance(points.front().at, points.back().at));
        bundles_.links.push_back(link);
        // Long curves cover more of the map, so they are fainter.
        const float opacity = 1 / (1 + style::kLongCurveFade * lengths_.back());
        const auto colorOf = [&](Item end, Vertex mark) {
            return (plane_.cutGraph->entries[mark] == end ? plane_.marks[mark].color
                                                          : model_.itemStyles.color(end))
                .faded(opacity);
        };
        return bundles_.curves.emplace_back(Curve{from, to, first, size32(points), colorOf(link.first, from),
                                                  colorOf(link.second, to), 1, direction});
    }

    /// The tree's path between the ends, without their lowest common ancestor unless they are siblings. The
    /// edges in a ribbon between two siblings are not between siblings, so such a ribbon is straight.
    void route(ItemLink link, bool ofEntries) {
        const ClusterId common = hierarchy_.commonAncestor(link.first, link.second);
        const auto climbFrom = [&](Item end, std::vector<Item>& path) {
            path.assign(1, end);
            for (ClusterId above = hierarchy_.parent(end); above != common;
                 above = hierarchy_.parent(above)) {
                if (hierarchy_.size(above) > hierarchy_.size(path.back()) && placeOf(above))
                    path.emplace_back(above);
            }
            // Of a very deep tree, the highest clusters decide the shape.
            if (std::ssize(path) > kLongestClimb)
                path.erase(path.begin() + 1, path.end() - (kLongestClimb - 1));
        };
        climbFrom(link.first, up_);
        climbFrom(link.second, down_);
        if (ofEntries && up_.size() == 1 && down_.size() == 1 && placeOf(common)) up_.emplace_back(common);
        up_.insert(up_.end(), down_.rbegin(), down_.rend());
        for (const Item item : up_) {
            const bool end = item == link.first || item == link.second;
            bundles_.points.push_back(
                {end || item == common ? placeOf(item).value_or(Point(0)) : waypointOf(item),
                 rising_ && !end ? planesUp(item) : 0});
        }
    }

    /// Where the largest clusters lie on a ring, curves pass inside it, as in Holten's radial drawings.
    [[nodiscard]] Point waypointOf(Item cluster) const {
        const Point place = *placeOf(cluster);
        const ClusterId parent = hierarchy_.parent(cluster);
        if (model_.snapshot().options.layout->shape != RegionShape::Sectors || !parent.valid() ||
            !model_.isContainer(parent))
            return place;
        return glm::mix(place, placeOf(parent).value_or(place), style::kRingBundlePull);
    }

    [[nodiscard]] float planesUp(Item item) const {
        return static_cast<float>(std::ranges::count_if(model_.stacked, [&](LevelId level) {
            return level > plane_.level && level <= hierarchy_.level(item);
        }));
    }

    static constexpr std::ptrdiff_t kLongestClimb = 6;

    const Model& model_;
    const Plane& plane_;
    const Hierarchy& hierarchy_;
    bool rising_;
    Bundles bundles_;
    std::vector<float> lengths_;
    std::vector<Item> up_;
    std::vector<Item> down_;
};

/// Divides a plane's links into ribbons from the root down, always splitting the one with the most ink.
class RibbonSplitter {
public:
    RibbonSplitter(const Model& model, const Plane& plane, std::vector<Stroke> strokes)
        : hierarchy_(model.hierarchy()),
          cutGraph_(*plane.cutGraph),
          textColor_(themeOf(model.request.options.theme).text),
          nodesInView_(model.diveTransform.nodeCount()),
          router_(model, plane),
          strokes_(std::move(strokes)) {}

    Bundles run() {
        constexpr std::size_t kMostRibbons = 5000;
        const auto total = static_cast<float>(strokes_.size());
        pending_.push({{hierarchy_.root(), hierarchy_.root()}, {0, size32(strokes_)}});
        std::vector<Ribbon> ribbons;
        std::size_t unrouted = 0;
        while (!pending_.empty()) {
            const Ribbon ribbon = pending_.top();
            pending_.pop();
            const std::size_t used = pending_.size() + ribbons.size();
            if (used < kMostRibbons && split(ribbon, kMostRibbons - used)) continue;
            if (ribbon.ends.first == ribbon.ends.second) {
                unrouted += ribbon.strokes.size();
            } else {
                ribbons.push_back(ribbon);
            }
        }
        const float mean = (total - static_cast<float>(unrouted)) / static_cast<float>(ribbons.size() + 1);
        for (const Ribbon& ribbon : ribbons) {
            Curve& curve = router_.add(ribbon.ends, directionOf(ribbon));
            // Ribbons lie over marks of their own hue.
            for (Color* color : {&curve.fromColor, &curve.toColor})
                *color =
                    mix(*color, {textColor_.r, textColor_.g, textColor_.b, color->a}, style::kRibbonShade);
            // Ink is in proportion to the edges, so a bundle weighs the same whether or not it was split.
            curve.strength =
                std::max(static_cast<float>(ribbon.strokes.size()) / mean, style::kFaintestRibbon);
        }
        Bundles bundles = router_.take();
        bundles.merged = true;
        bundles.unrouted = static_cast<float>(unrouted) / total;
        return bundles;
    }

private:
    /// The first end comes first in the tree order, as `from` does in each stroke. Both ends are the same
    /// cluster for the links within it.
    struct Ribbon {
        ItemLink ends;
        RankRange strokes;

        /// The total length of its edges, roughly.
        float ink = 0;

        bool operator<(const Ribbon& other) const {
            return std::pair(ink, strokes.begin) < std::pair(other.ink, other.strokes.begin);
        }
    };

    /// What one end splits into, with the first entry of each part.
    struct Parts {
        std::vector<Item> items;
        std::vector<Vertex> firstEntries;

        [[nodiscard]] std::size_t holding(Vertex entry) const {
            return std::ranges::upper_bound(firstEntries, entry) - firstEntries.begin() - 1;
        }
    };

    [[nodiscard]] Parts partsOf(Item end) const {
        const Vertex first = cutGraph_.entryAt(hierarchy_.range(end).begin);
        if (cutGraph_.entries[first] == end) return {{end}, {first}};
        const auto children = hierarchy_.children(end.cluster());
        Parts parts{{children.begin(), children.end()}};
        for (const Item child : children)
            parts.firstEntries.push_back(cutGraph_.entryAt(hierarchy_.range(child).begin));
        return parts;
    }

    /// A counting sort by the pair of parts. Returns false if the ribbon cannot be split into so few.
    bool split(const Ribbon& ribbon, std::size_t mostParts) {
        constexpr std::size_t kLargestTable = 1U << 22U;
        const Parts first = partsOf(ribbon.ends.first);
        const Parts second = partsOf(ribbon.ends.second);
        const std::size_t pairs = first.items.size() * second.items.size();
        if (pairs > kLargestTable || ItemLink{first.items[0], second.items[0]} == ribbon.ends) return false;

        const auto strokes = std::span(strokes_).subspan(ribbon.strokes.begin, ribbon.strokes.size());
        std::vector<std::uint32_t> keys(strokes.size());
        std::vector<std::uint32_t> next(pairs, 0);
        std::size_t used = 0;
        for (std::size_t at = 0; at < strokes.size(); ++at) {
            keys[at] = static_cast<std::uint32_t>(first.holding(strokes[at].from) * second.items.size() +
                                                  second.holding(strokes[at].to));
            if (next[keys[at]]++ == 0 && ++used > mostParts) return false;
        }
        std::uint32_t begin = ribbon.strokes.begin;
        for (std::size_t key = 0; key < pairs; ++key) {
            const std::uint32_t count = std::exchange(next[key], begin);
            if (count == 0) continue;
            const ItemLink ends{first.items[key / second.items.size()],
                                second.items[key % second.items.size()]};
            pending_.push({ends, {begin, begin + count}, static_cast<float>(count) * lengthOf(ends)});
            begin += count;
        }
        const std::vector<Stroke> unsorted(strokes.begin(), strokes.end());
        for (std::size_t at = 0; at < unsorted.size(); ++at) strokes_[next[keys[at]]++] = unsorted[at];
        return true;
    }

    [[nodiscard]] float lengthOf(ItemLink ends) const {
        const float share =
            static_cast<float>(hierarchy_.size(ends.first)) / static_cast<float>(nodesInView_);
        // Edges within a cluster are far shorter than the cluster is wide.
        if (ends.first == ends.second) return std::sqrt(share) / 6;
        return glm::distance(router_.placeOf(ends.first).value_or(Point(0)),
                             router_.placeOf(ends.second).value_or(Point(0)));
    }

    [[nodiscard]] float directionOf(const Ribbon& ribbon) const {
        float balance = 0;
        for (const Stroke& stroke :
             std::span(strokes_).subspan(ribbon.strokes.begin, ribbon.strokes.size())) {
            if ((stroke.flags & Stroke::kArrowAtTo) != 0) ++balance;
            if ((stroke.flags & Stroke::kArrowAtFrom) != 0) --balance;
        }
        return balance / static_cast<float>(ribbon.strokes.size());
    }

    const Hierarchy& hierarchy_;
    const CutGraph& cutGraph_;
    Color textColor_;
    std::uint32_t nodesInView_;
    Router router_;
    std::vector<Stroke> strokes_;
    std::priority_queue<Ribbon> pending_;
};

/// Calls `visit(stroke, weight)` once for each link with an end in the sorted ranges.
template <class Visit>
void forEachLinkAround(const Model& model, const Plane& plane, std::span<const RankRange> ranges,
                       Visit&& visit) {
    const auto isAround = [&](Vertex v) {
        const auto range = std::ranges::upper_bound(ranges, v, {}, &RankRange::end);
        return range != ranges.end() && range->contains(v);
    };
    for (const RankRange range : ranges) {
        for (Vertex v = range.begin; v < range.end; ++v) {
            for (const Arc arc : plane.cutGraph->links[v]) {
                if (arc.to < v && isAround(arc.to)) continue;
                if (const auto stroke = strokeBetween(model, plane, v, arc.to)) visit(*stroke, arc.weight);
            }
        }
    }
}

}  // namespace

Bundles bundleAround(const Model& model, const Plane& plane, std::span<const RankRange> entries) {
    // The weights of an unweighted graph's own edges only count repeats.
    const bool even = plane.nodesInView == plane.countInView && !model.snapshot().graph().weighted;
    const float mean =
        std::max(plane.totalWeight, 1e-30F) / static_cast<float>(plane.cutGraph->links.edgeCount() + 1);
    Router router(model, plane);
    forEachLinkAround(model, plane, entries, [&](const Stroke& stroke, float weight) {
        router.add(stroke).strength =
            even ? 1 : std::clamp(std::sqrt(weight / mean), style::kFaintestCurve, style::kStrongestCurve);
    });
    return router.take();
}

Bundles bundlePlane(const Model& model, const Plane& plane) {
    const std::size_t mostSingleCurves = model.request.options.detail == Detail::Full ? 2'000'000 : 25'000;
    const std::array all{RankRange{0, plane.cutGraph->size()}};
    std::vector<Stroke> strokes;
    strokes.reserve(plane.cutGraph->links.edgeCount());
    forEachLinkAround(model, plane, all,
                      [&](const Stroke& stroke, float /*weight*/) { strokes.push_back(stroke); });
    if (strokes.size() <= mostSingleCurves) return bundleAround(model, plane, all);
    return RibbonSplitter(model, plane, std::move(strokes)).run();
}

Bundles bundleStrokes(const Model& model, const Plane& plane, std::span<const Stroke> strokes) {
    Router router(model, plane, true);
    for (const Stroke& stroke : strokes) {
        Curve& curve = router.add(stroke);
        const auto lit = [&](Color color) {
            color.a = stroke.color.a;
            return mix(stroke.color, color, static_cast<float>(stroke.tint) / 255);
        };
        std::tie(curve.fromColor, curve.toColor) = std::pair(lit(curve.fromColor), lit(curve.toColor));
    }
    return router.take();
}

}  // namespace strata
