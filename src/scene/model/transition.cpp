#include "scene/model/transition.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "scene/style.hpp"
#include "scene/view/easing.hpp"

namespace strata {
namespace {

/// The plane whose marks a new plane starts from: its own level's, or the nearest that there is.
const Plane& originOf(const Model& before, const Plane& plane) {
    if (const Plane* same = before.plane(plane.level)) return *same;
    return *std::ranges::min_element(before.planes, {}, [&](const Plane& other) {
        return std::abs(std::log((other.cutGraph->size() + 1.0) / (plane.cutGraph->size() + 1.0)));
    });
}

/// Whether nothing would move or change colour, as when only the choice of edges differs.
bool looksTheSame(const Model& before, const Model& after) {
    return before.outlines.corners == after.outlines.corners &&
           std::ranges::equal(before.planes, after.planes, {}, &Plane::marks, &Plane::marks);
}

}  // namespace

Transition::Transition(const Transition& before, std::shared_ptr<const Model> next)
    : model_(std::move(next)) {
    if (before.model() == nullptr || (!before.moving() && looksTheSame(*before.model(), *model_))) return;
    Start start;
    for (const Plane& plane : model_->planes) start.planes.push_back(before.planeStartFor(*model_, plane));
    before.addRegionStarts(*model_, start);
    start_ = std::make_shared<const Start>(std::move(start));
    time_ = 0;
}

Transition::PlaneStart Transition::planeStartFor(const Model& next, const Plane& plane) const {
    const Plane& origin = originOf(*model_, plane);
    const MovingMarks was = marks(origin);
    const auto formerMark = [&](Vertex v) {
        if (origin.cutGraph == plane.cutGraph) return was[v];
        const NodeId hub = sameNode(next.snapshot().names().hub(plane.cutGraph->entries[v]),
                                    next.snapshot().graph(), model_->snapshot().graph());
        if (!hub.valid()) return Mark{};
        const std::uint32_t rank = model_->hierarchy().rank(hub);
        return was[origin.level == LevelId(0) ? rank : origin.cutGraph->entryAt(rank)];
    };
    PlaneStart start{plane.marks, std::vector<Box>(plane.chunks.size())};
    forEachBlock(plane.chunks.size(), Plane::kGroupSize, [&](std::size_t firstChunk, std::size_t endChunk) {
        for (std::size_t chunk = firstChunk; chunk < endChunk; ++chunk) {
            start.bounds[chunk] = plane.chunks[chunk].bounds;
            const RankRange entries = plane.chunkEntries(chunk);
            for (Vertex v = entries.begin; v < entries.end; ++v) {
                Mark& mark = start.marks[v];
                if (mark.radius == 0) continue;
                const Mark former = formerMark(v);
                mark = former.radius > 0
                           ? Mark{former.at, std::min(former.radius, style::kLargestShrinking * mark.radius),
                                  former.color}
                           : Mark{mark.at, mark.radius, mark.color.faded(0)};
                start.bounds[chunk].add(mark.at);
            }
        }
    });
    start.groupBounds = boundsOfGroups(start.bounds);
    return start;
}

void Transition::addRegionStarts(const Model& next, Start& start) const {
    start.corners = next.outlines.corners;
    start.regions.resize(next.outlines.regions.size());
    forEachBlock(start.regions.size(), 1024, [&](std::size_t begin, std::size_t end) {
        for (ClusterId cluster(begin); cluster.index < end; ++cluster.index) {
            const Outlines::Region& goal = next.outlines.regions[cluster];
            if (goal.sharp.count == 0) continue;
            const Item was = counterpart(cluster, next.clustering(), model_->clustering());
            if (!was.isCluster() || model_->outlines.regions[was.cluster()].sharp.count == 0) {
                start.regions[cluster] = {goal.look.bounds, goal.look.side, goal.look.color.faded(0)};
                continue;
            }
            start.regions[cluster] = regionLook(was.cluster());
            for (const auto kind : {&Outlines::Region::sharp, &Outlines::Region::smooth}) {
                const auto [first, count] = goal.*kind;
                matchCorners(polygonAt(model_->outlines.regions[was.cluster()].*kind),
                             std::span(next.outlines.corners).subspan(first, count),
                             std::span(start.corners).subspan(first, count));
            }
        }
    });
}

void Transition::leaveTo(const Disposer& disposer) {
    model_ = disposer.adopt(model_);
    start_ = disposer.adopt(start_);
}

bool Transition::advance(float elapsed) {
    if (!moving()) return false;
    time_ = std::min(time_ + elapsed / kGlideSeconds, stop_);
    if (time_ >= 1) start_ = nullptr;
    return true;
}

Transition Transition::stopAfter(float seconds) {
    stop_ = std::min(time_ + seconds / kGlideSeconds, 1.0F);
    Transition stopped = *this;
    stopped.advance(kGlideSeconds);
    return stopped;
}

float Transition::progress() const {
    return easeOut(time_);
}

MovingMarks Transition::marks(const Plane& plane) const {
    return {plane.marks.data(), moving() ? startOf(plane).marks.data() : nullptr, progress()};
}

const Box& Transition::bounds(const Plane& plane, std::size_t chunk) const {
    return moving() ? startOf(plane).bounds[chunk] : plane.chunks[chunk].bounds;
}

const Box& Transition::groupBounds(const Plane& plane, std::size_t group) const {
    return (moving() ? startOf(plane).groupBounds : plane.groupBounds)[group];
}

Polygon Transition::polygonAt(CornerRange range) const {
    const auto goal = std::span(model_->outlines.corners).subspan(range.first, range.count);
    Polygon polygon(goal.begin(), goal.end());
    const float t = progress();
    for (std::uint32_t at = 0; moving() && at < range.count; ++at)
        polygon[at] = glm::mix(start_->corners[range.first + at], goal[at], t);
    return polygon;
}

Transition::Region Transition::region(ClusterId cluster) const {
    return {polygonAt(model_->outlines.regions[cluster].sharp), regionLook(cluster).color};
}

RegionLook Transition::regionLook(ClusterId cluster) const {
    const RegionLook& goal = model_->outlines.regions[cluster].look;
    if (!moving() || goal.bounds.empty()) return goal;
    const RegionLook& start = start_->regions[cluster];
    const float t = progress();
    return {
        {glm::mix(start.bounds.low, goal.bounds.low, t), glm::mix(start.bounds.high, goal.bounds.high, t)},
        start.side + (goal.side - start.side) * t,
        mix(start.color, goal.color, t)};
}

Table<Mark> Transition::startMarks(const Plane& plane) const {
    return moving() ? Table<Mark>(start_, &startOf(plane).marks) : share(plane.marks);
}

Table<Point> Transition::startCorners() const {
    return moving() ? Table<Point>(start_, &start_->corners) : share(model_->outlines.corners);
}

void matchCorners(std::span<const Point> start, std::span<const Point> goal, std::span<Point> matched) {
    if (std::ranges::equal(start, goal)) return void(std::ranges::copy(goal, matched.begin()));
    std::size_t farthest = 0;
    for (std::size_t at = 0; at < goal.size(); ++at) {
        const Point before = goal[(at == 0 ? goal.size() : at) - 1];
        const Point after = goal[at + 1 == goal.size() ? 0 : at + 1];
        const Point outwards(after.y - before.y, before.x - after.x);
        const auto reach = [&](Point corner) { return glm::dot(corner - goal[at], outwards); };
        if (at == 0) farthest = std::ranges::max_element(start, {}, reach) - start.begin();
        // The direction only turns left, so the search goes on from the last corner that it found.
        for (std::size_t steps = 0; steps < start.size(); ++steps) {
            const std::size_t next = farthest + 1 == start.size() ? 0 : farthest + 1;
            if (reach(start[next]) < reach(start[farthest])) break;
            farthest = next;
        }
        matched[at] = start[farthest];
    }
}

}  // namespace strata
