#include "scene/flight/stack_shape.hpp"

#include <algorithm>
#include <cmath>

#include "scene/flight/flight_style.hpp"
#include "scene/view/easing.hpp"

namespace strata {
namespace {

constexpr float kSmallestSpan = 2e-4F;
constexpr float kLargestSpan = 80;

/// Interpolates by equal ratios.
float geometricMix(float from, float to, float t) {
    return from * std::pow(to / from, t);
}

float lensAt(const Viewpoint& viewpoint) {
    return geometricMix(style::kOverviewLens, style::kFlightLens, smoothStep(0, 1, viewpoint.immersion));
}

/// From 0 for an upright stack to 1 when the eye looks down a column.
float alignmentAt(const Viewpoint& viewpoint) {
    return smoothStep(0.2F, 1, viewpoint.immersion) *
           smoothStep(style::kUprightPitch, style::kFlightPitch, viewpoint.pitch);
}

float distanceToBox(const Box& box, Point point) {
    return box.empty() ? INFINITY : glm::distance(point, glm::clamp(point, box.low, box.high));
}

/// A chunk's own figure is a mean, and too large where marks crowd, as on a ring.
float spacingAround(const Plane& plane, Vertex vertex) {
    constexpr std::size_t kNeighbours = 3;
    const std::size_t chunk = vertex / Plane::kChunkSize;
    const RankRange entries = plane.chunkEntries(chunk);
    std::vector<float> distances;
    for (Vertex v = entries.begin; v < entries.end; ++v) {
        if (plane.marks[v].radius > 0)
            distances.push_back(glm::distance(plane.marks[v].at, plane.marks[vertex].at));
    }
    const float mean = plane.chunks[chunk].spacing;
    if (distances.size() <= kNeighbours) return mean;
    std::ranges::nth_element(distances, distances.begin() + kNeighbours);
    return std::clamp(distances[kNeighbours], mean / 6, mean);
}

}  // namespace

int StackShape::planeOf(LevelId level) const {
    const auto distance = [&](LevelId other) {
        return std::max(other, level).index - std::min(other, level).index;
    };
    return static_cast<int>(std::ranges::min_element(model.stacked, {}, distance) - model.stacked.begin());
}

float StackShape::gapAt(const Viewpoint& viewpoint) const {
    if (viewpoint.immersion == 0) return gap;
    // Over the bottom plane the gap stops shrinking, so that the eye comes down to the nodes.
    const float arrival = std::max(viewpoint.span, readingSpan(0, meanSpacing(0)));
    const float span = std::lerp(arrival, viewpoint.span, smoothStep(0, 0.3F, viewpoint.plane));
    const float inFlight = span * lensAt(viewpoint) * std::sin(viewpoint.pitch) / style::kEyeHeightInGaps;
    const float upright = std::min(gap, style::kUprightGapInSpans * span);
    return geometricMix(geometricMix(gap, upright, viewpoint.immersion), inFlight, alignmentAt(viewpoint));
}

float StackShape::heightOf(const Viewpoint& viewpoint, float planes) const {
    // The overview sees a lower plane from higher up, so that one needs more room.
    const float extra = 0.03F + 0.065F * std::max(planeCount - 1 - planes, 0.0F);
    return gapAt(viewpoint) * planes * (1 + extra * (1 - viewpoint.immersion)) * (1 - flatness);
}

Pose StackShape::pose(const Viewpoint& viewpoint) const {
    const float lens = lensAt(viewpoint);
    Pose pose{{viewpoint.centre, heightOf(viewpoint, viewpoint.height)},
              viewpoint.yaw,
              viewpoint.pitch,
              viewpoint.span * lens,
              lens};
    const glm::vec3 ray =
        pose.forward() + (pose.right() * viewpoint.axis.x + pose.down() * viewpoint.axis.y) / lens;
    pose.shear = Point(ray) / std::min(ray.z, -0.2F) * alignmentAt(viewpoint);
    return pose;
}

Projection StackShape::projection(const Viewpoint& viewpoint, float plane) const {
    return pose(viewpoint).projection(heightOf(viewpoint, plane), viewport);
}

glm::vec3 StackShape::eye(const Viewpoint& viewpoint) const {
    const Pose camera = pose(viewpoint);
    const float rise = camera.eye().z - camera.target.z;
    return {Point(camera.eye()) - camera.shear * rise, viewpoint.height + rise / gapAt(viewpoint)};
}

Point StackShape::axisPixel(const Viewpoint& viewpoint) const {
    return viewport.centre() + viewpoint.axis * viewport.size().y;
}

Viewpoint StackShape::pinned(Viewpoint viewpoint, Point onMap, float plane, Point pixel) const {
    if (const auto there = projection(viewpoint, plane).toMap(pixel)) viewpoint.centre += onMap - *there;
    return viewpoint;
}

Viewpoint StackShape::fitted(Viewpoint viewpoint, std::span<const Point> points, int lowest, int highest,
                             const Box& frame, float leastSpan) const {
    constexpr int kRounds = 10;
    const Box bounds = boundsOf(points);
    const float smallest = std::max(leastSpan, kSmallestSpan);
    viewpoint.centre = bounds.empty() ? Point(0) : bounds.centre();
    viewpoint.height = static_cast<float>(lowest + highest) / 2;
    const float extent = bounds.empty() ? 2 : glm::length(bounds.size());
    viewpoint.span = std::clamp(extent + gap * static_cast<float>(highest - lowest), smallest, kLargestSpan);
    for (int round = 0; round < kRounds; ++round) {
        Box seen;
        for (const int plane : {lowest, highest}) {
            const Projection onScreen = projection(viewpoint, static_cast<float>(plane));
            for (const Point point : points) {
                if (const auto pixel = onScreen.toScreen(point)) seen.add(*pixel);
            }
        }
        if (seen.empty()) break;
        const Point excess = seen.size() / glm::max(frame.size(), Point(1));
        const Point offCentre =
            (seen.centre() - frame.centre()) * viewpoint.span / std::max(viewport.size().y, 1.0F);
        const Pose camera = pose(viewpoint);
        // A stack turns about its own axis, so its centre only slides along that.
        if (highest > lowest) {
            viewpoint.height -= offCentre.y / std::cos(viewpoint.pitch) / gap;
        } else {
            viewpoint.centre += Point(camera.right() * offCentre.x -
                                      camera.ahead() * (offCentre.y / std::sin(viewpoint.pitch)));
        }
        viewpoint.span =
            std::clamp(viewpoint.span * std::max({excess.x, excess.y, 0.5F}), smallest, kLargestSpan);
    }
    return viewpoint;
}

Viewpoint StackShape::overview(float yaw) const {
    // The captions stand beside the stack, and the top plane's labels above it.
    const float side = flat() ? 24 : std::min(122.0F, viewport.size().x / 5.8F);
    const Box frame{viewport.low + Point(side, 34), viewport.high - Point(side, 26)};
    const float pitch = flat() ? Pose::kFromAbove : overviewPitch(model, viewport);
    return fitted({.yaw = yaw, .pitch = pitch}, model.diveTransform.outline(), 0, flat() ? 0 : topPlane(),
                  frame, 0);
}

Viewpoint StackShape::framing(std::span<const Point> points, int plane, float yaw, float leastSpan) const {
    const Viewpoint angles{.yaw = yaw,
                           .pitch = flat() ? Pose::kFromAbove : style::kFlightPitch,
                           .immersion = 1,
                           .plane = static_cast<float>(plane)};
    // The margin leaves room for the labels of the outermost points.
    const Point margin = viewport.size() * 0.07F;
    return fitted(angles, points, plane, plane, {viewport.low + margin, viewport.high - margin}, leastSpan);
}

const Plane& StackShape::finestPlane() const {
    return *model.plane(flat() ? LevelId() : model.stacked.front());
}

std::optional<NearestMark> StackShape::nearestMark(Point onMap) const {
    const Plane& plane = finestPlane();
    std::optional<Vertex> best;
    float least = INFINITY;
    const auto search = [&](std::size_t chunk) {
        if (distanceToBox(plane.chunks[chunk].bounds, onMap) >= least) return;
        for (Vertex v = plane.chunkEntries(chunk).begin; v < plane.chunkEntries(chunk).end; ++v) {
            const float distance = glm::distance(plane.marks[v].at, onMap);
            if (plane.marks[v].radius > 0 && distance < least) std::tie(best, least) = std::pair(v, distance);
        }
    };
    const auto searchGroup = [&](std::size_t group) {
        if (distanceToBox(plane.groupBounds[group], onMap) >= least) return;
        const std::size_t end = std::min((group + 1) * Plane::kGroupSize, plane.chunks.size());
        for (std::size_t chunk = group * Plane::kGroupSize; chunk < end; ++chunk) search(chunk);
    };
    // The nearest group comes first, since its result rules out most of the others.
    const auto nearest = std::ranges::min_element(
        plane.groupBounds, {}, [&](const Box& bounds) { return distanceToBox(bounds, onMap); });
    if (nearest != plane.groupBounds.end()) searchGroup(nearest - plane.groupBounds.begin());
    for (std::size_t group = 0; group < plane.groupBounds.size(); ++group) searchGroup(group);
    if (!best) return std::nullopt;
    return NearestMark{*best, plane.marks[*best].at, spacingAround(plane, *best)};
}

float StackShape::meanSpacing(int plane) const {
    const Point size = boundsOf(model.diveTransform.outline()).size();
    const auto count = static_cast<float>(model.plane(levelOf(plane))->countInView);
    return std::sqrt(std::max(size.x * size.y, 1e-6F) * kPi / 4 / std::max(count, 1.0F));
}

float StackShape::stopSpan(float spacing) {
    return std::clamp(style::kStopSpanInSpacings * spacing, kSmallestSpan * style::kExtraZoom,
                      style::kLargestStopSpan);
}

float StackShape::readingSpan(int plane, float spacing) const {
    const float largest =
        planeSpan() * std::pow(style::kReadingSpanRatio, static_cast<float>(topPlane() - plane + 1));
    const float arrival = style::kArrivalSpanInStops * stopSpan(spacing);
    return std::min(largest, plane == 0
                                 ? arrival
                                 : std::max(style::kReadingSpanInSpacings * meanSpacing(plane), arrival));
}

float StackShape::planeSpan() const {
    const Point size = glm::max(boundsOf(model.diveTransform.outline()).size(), Point(1e-3F));
    const float aspect = std::max(viewport.size().x, 1.0F) / std::max(viewport.size().y, 1.0F);
    return std::min(std::max(size.y, size.x / aspect), kLargestSpan);
}

float StackShape::overviewPitch(const Model& model, const Box& viewport) {
    if (model.stacked.size() == 1) return style::kSinglePlanePitch;
    // Wide planes leave room for more of them.
    const Point size = boundsOf(model.diveTransform.outline()).size();
    const float tallness = std::max(viewport.size().y / std::max(viewport.size().x, 1.0F), 0.55F);
    const float width = std::sqrt(std::clamp(size.x / std::max(size.y, 1e-6F), 1.0F, 2.0F));
    return std::asin(
        std::clamp(1.62F * tallness * width / static_cast<float>(model.stacked.size()), 0.2F, 0.56F));
}

float StackShape::overviewGap(const Model& model, const Box& viewport) {
    const Polygon& outline = model.diveTransform.outline();
    const Point size = glm::max(boundsOf(outline).size(), Point(1e-3F));
    // Two ovals may touch at a point, but two rectangles that touch along a side would look like one.
    const float clearance = 1 + 0.15F * smoothStep(0.85F, 1, area(outline) / (size.x * size.y));
    return size.y * clearance * std::tan(overviewPitch(model, viewport));
}

}  // namespace strata
