#include "scene/flight/flight.hpp"

#include <algorithm>
#include <cmath>

#include "scene/flight/flight_style.hpp"
#include "scene/view/easing.hpp"

namespace strata {
namespace {

using style::kZoomPerNotch;

/// Longer steps would cut the corners of the way.
constexpr float kLongestStep = 0.25F;
/// Up to this immersion no plane has begun to fade, so the pointer may still choose another.
constexpr float kUndecided = 0.2F;

float notchesBetween(float span, float otherSpan) {
    return std::abs(std::log(span / otherSpan)) / kZoomPerNotch;
}

/// The part of a way of `total` notches that a step covers.
float shareOf(float step, float total) {
    return total > step * 1.001F ? step / total : 1;
}

Point nearestInside(const Polygon& outline, Point point) {
    if (outline.empty() || contains(outline, point)) return point;
    Point best = outline.back();
    Point previous = outline.back();
    for (const Point corner : outline) {
        const Point side = corner - previous;
        const float along = glm::dot(point - previous, side) / std::max(glm::dot(side, side), 1e-20F);
        const Point foot = previous + side * std::clamp(along, 0.0F, 1.0F);
        if (glm::distance(foot, point) < glm::distance(best, point)) best = foot;
        previous = corner;
    }
    return best;
}

/// The front plane at the pixel, or else the plane nearest to it on the screen.
int planeAt(const StackShape& shape, const Viewpoint& viewpoint, Point pixel) {
    int best = shape.topPlane();
    float least = INFINITY;
    Polygon onScreen;
    for (int plane = shape.topPlane(); plane >= 0; --plane) {
        shape.projection(viewpoint, static_cast<float>(plane))
            .project(shape.model.diveTransform.outline(), onScreen);
        // The screen's y points down, which turns a polygon clockwise.
        std::ranges::reverse(onScreen);
        const float distance = glm::distance(nearestInside(onScreen, pixel), pixel);
        if (!onScreen.empty() && distance < least) std::tie(best, least) = std::pair(plane, distance);
    }
    return best;
}

/// A point of the map, and the pixel at which a step of the flight holds it.
struct Anchor {
    Point onMap;
    Point pixel;
    /// The distance between the marks below it.
    float spacing = 1;
    /// If not, the step only brings it nearer to the view.
    bool inSight = true;
};

/// The point under the pointer. Where the way down there would end in empty space, it is the nearest mark,
/// which then drifts to the middle of the view.
Anchor anchorFor(const StackShape& shape, const Viewpoint& viewpoint, const Aim& aim, float notches) {
    constexpr float kDriftPerNotch = 0.25F;
    const Projection projection = shape.projection(viewpoint, static_cast<float>(viewpoint.planeInUse()));
    const Point middle = shape.viewport.centre();
    const auto drifted = [&](Point pixel) { return glm::mix(pixel, middle, kDriftPerNotch * notches); };
    const Point pixel = aim.goal ? projection.toScreen(*aim.goal).value_or(middle)
                                 : aim.pixel.value_or(shape.axisPixel(viewpoint));
    const auto pointed = projection.toMap(pixel);
    const auto mark = shape.nearestMark(pointed.value_or(viewpoint.centre));
    if (!mark) return {projection.toMap(middle).value_or(viewpoint.centre), middle};

    const auto inSight = [&](Point onMap) {
        const auto there = projection.toScreen(onMap);
        return there && shape.viewport.grown(-0.02F * shape.viewport.size().y).contains(*there);
    };
    if (pointed && inSight(mark->at) &&
        glm::distance(*pointed, mark->at) < style::kFarthestNodeInSpans * viewpoint.span)
        return {*pointed, aim.pixel ? pixel : drifted(pixel), mark->spacing};
    const NearestMark goal = inSight(mark->at) ? *mark : shape.nearestMark(viewpoint.centre).value_or(*mark);
    return {goal.at, drifted(projection.toScreen(goal.at).value_or(middle)), goal.spacing, inSight(goal.at)};
}

Point axisAt(const StackShape& shape, Point pixel) {
    const Point inView = glm::clamp(pixel, shape.viewport.low, shape.viewport.high);
    return (inView - shape.viewport.centre()) / std::max(shape.viewport.size().y, 1.0F);
}

/// Ends a step: puts the anchor of a plane back at its pixel, and turns the axis towards it, so that the
/// other planes come to have the same point there.
Viewpoint heldAt(const StackShape& shape, Viewpoint viewpoint, const Anchor& anchor, float plane,
                 const Aim& aim, float notches) {
    constexpr float kAxisTurnPerNotch = 0.8F;
    viewpoint.axis =
        glm::mix(viewpoint.axis, axisAt(shape, anchor.pixel), aim.pixel ? kAxisTurnPerNotch * notches : 1);
    return shape.pinned(viewpoint, anchor.onMap, plane, anchor.pixel);
}

/// The span at which the flight reads a plane. It is smaller if the map would else leave the middle of the
/// view empty, as when the pointer is near the top of the window and over the front rim of the plane.
float spanToRead(const StackShape& shape, const Viewpoint& viewpoint, const Anchor& anchor, int plane) {
    constexpr float kSmallestShare = 0.35F;
    constexpr float kPastMiddle = 1.4F;
    const float usual = shape.readingSpan(plane, anchor.spacing);
    if (plane == 0) return usual;
    const Point offset = axisAt(shape, anchor.pixel) * kPastMiddle;
    const Pose pose = shape.pose(viewpoint);
    const Point towardsMiddle(pose.ahead() * offset.y - pose.right() * offset.x);
    const float least = std::max(kSmallestShare * usual, shape.readingSpan(0, anchor.spacing));
    float span = usual;
    while (span > least &&
           !contains(shape.model.diveTransform.outline(), anchor.onMap + towardsMiddle * span))
        span *= 0.95F;
    return span;
}

/// Zooms in at full speed, and slows down over the last notches before `stop`.
float spanTowardsStop(float span, float stop, float notches) {
    constexpr float kBrakingNotches = 2.5F;
    if (span <= stop) return span;
    const float left = notchesBetween(span, stop);
    const float covered = notches * std::clamp(std::sqrt(left / kBrakingNotches), 0.2F, 1.0F);
    return covered >= left ? stop : span * std::exp(-covered * kZoomPerNotch);
}

/// From the overview towards the plane in use: the view tilts and the other planes give way.
void enter(const StackShape& shape, Viewpoint& viewpoint, const Anchor& anchor, float notches) {
    constexpr float kFastestEntry = 1.5F;
    const float left = (1 - viewpoint.immersion) * style::kNotchesToEnter;
    const float share = shareOf(notches, left);
    const float reading =
        std::min(spanToRead(shape, viewpoint, anchor, viewpoint.planeInUse()), viewpoint.span);
    const float speed =
        std::clamp(notchesBetween(viewpoint.span, reading) / std::max(left, notches), 0.3F, kFastestEntry);
    viewpoint.span = spanTowardsStop(viewpoint.span, StackShape::stopSpan(anchor.spacing), speed * notches);
    viewpoint.immersion = std::lerp(viewpoint.immersion, 1.0F, share);
    viewpoint.height = std::lerp(viewpoint.height, viewpoint.plane, share);
    viewpoint.pitch = std::lerp(viewpoint.pitch, std::max(viewpoint.pitch, style::kFlightPitch), share);
}

/// Towards the next plane up or down, so as to arrive there at the span `arrival`.
void passTo(Viewpoint& viewpoint, float plane, float arrival, float notches) {
    constexpr float kTiltPerNotch = 0.15F;
    const float left = std::max(std::abs(plane - viewpoint.plane) * style::kNotchesPerPlane,
                                notchesBetween(viewpoint.span, arrival));
    const float share = shareOf(notches, left);
    viewpoint.span *= std::pow(arrival / viewpoint.span, share);
    viewpoint.height = viewpoint.plane = std::lerp(viewpoint.plane, plane, share);
    // After an orbit to a side view, the eye must look down again to fly through anything.
    if (viewpoint.pitch < style::kFlightPitch)
        viewpoint.pitch = std::min(viewpoint.pitch + kTiltPerNotch * notches, style::kFlightPitch);
}

/// Changes all but the centre and the axis.
void descend(const StackShape& shape, Viewpoint& viewpoint, const Aim& aim, const Anchor& anchor,
             float notches) {
    const float stop = StackShape::stopSpan(anchor.spacing);
    const auto above = static_cast<int>(std::ceil(viewpoint.plane));
    const bool onPlane = static_cast<float>(above) == viewpoint.plane;
    if (!shape.flat() && viewpoint.immersion < 1) {
        enter(shape, viewpoint, anchor, notches);
    } else if (shape.flat() || !aim.throughPlanes) {
        const float reading = shape.flat() || above == 0 ? stop : shape.readingSpan(above, anchor.spacing);
        viewpoint.span = spanTowardsStop(viewpoint.span, reading / style::kExtraZoom, notches);
    } else if (above == 0) {
        viewpoint.span = spanTowardsStop(viewpoint.span, stop, notches);
    } else if (onPlane && viewpoint.span > 1.02F * spanToRead(shape, viewpoint, anchor, above)) {
        viewpoint.span *= std::exp(-kZoomPerNotch * notches);
    } else {
        const float arrival = std::min(spanToRead(shape, viewpoint, anchor, above - 1), viewpoint.span);
        passTo(viewpoint, static_cast<float>(above - 1), arrival, notches);
    }
}

Viewpoint towardsOverview(const StackShape& shape, const Viewpoint& viewpoint, float notches) {
    const Viewpoint overview = shape.overview(viewpoint.yaw);
    const float offset = std::abs(viewpoint.pitch - overview.pitch) +
                         glm::distance(viewpoint.centre, overview.centre) / overview.span +
                         std::abs(viewpoint.height - overview.height) * shape.gap / overview.span;
    const float left = std::max({viewpoint.immersion * style::kNotchesToEnter,
                                 notchesBetween(viewpoint.span, overview.span), 4 * offset});
    return blend(viewpoint, overview, shareOf(notches, left));
}

/// The way up where there is no trail: through the planes up to `entryPlane`, and from there to the overview.
Viewpoint ascend(const StackShape& shape, Viewpoint viewpoint, const Aim& aim, int entryPlane,
                 float notches) {
    const bool inside = shape.flat() || viewpoint.immersion == 1;
    const bool passing = inside && !shape.flat() && aim.throughPlanes &&
                         viewpoint.plane < static_cast<float>(std::min(entryPlane, shape.topPlane()));
    if (!passing && (!inside || viewpoint.span > 0.75F * shape.planeSpan()))
        return towardsOverview(shape, viewpoint, notches);

    const auto plane = static_cast<float>(viewpoint.planeInUse());
    const Anchor anchor = anchorFor(shape, viewpoint, aim, notches);
    const auto below = static_cast<int>(viewpoint.plane);
    const bool tooNear = static_cast<float>(below) == viewpoint.plane &&
                         viewpoint.span < shape.readingSpan(below, anchor.spacing);
    if (passing && !tooNear) {
        const float arrival = std::max(shape.readingSpan(below + 1, anchor.spacing), viewpoint.span);
        passTo(viewpoint, static_cast<float>(below + 1), arrival, notches);
    } else {
        viewpoint.span *= std::exp(kZoomPerNotch * notches);
    }
    return heldAt(shape, viewpoint, anchor, plane, aim, notches);
}

}  // namespace

void Flight::push(const Aim& aim, float notches) {
    constexpr float kMostPending = 200;
    if (!std::isfinite(notches)) return;
    if (aim.throughPlanes != aim_.throughPlanes) trail_.clear();
    newAim_ |= aim != aim_;
    aim_ = aim;
    pending_ = std::clamp(pending_ + notches, -kMostPending, kMostPending);
}

void Flight::interrupt() {
    pending_ = 0;
    trail_.clear();
}

Viewpoint Flight::advance(const StackShape& shape, Viewpoint viewpoint, float elapsed) {
    const float eased = std::abs(pending_) * (1 - std::exp(-elapsed / style::kWheelLagSeconds));
    float left = std::min(std::abs(pending_), std::clamp(eased, style::kSlowestNotchesPerSecond * elapsed,
                                                         style::kFastestNotchesPerSecond * elapsed));
    const bool down = pending_ > 0;
    pending_ -= down ? left : -left;
    while (left > 0) {
        const float notches = std::min(left, kLongestStep);
        left -= notches;
        const bool retracing = !down && !trail_.empty();
        const Viewpoint next = down ? stepDown(shape, viewpoint, notches) : stepUp(shape, viewpoint, notches);
        // At either end of the way further notches are dropped, so that the wheel answers at once when it
        // turns back.
        if (next == viewpoint && !retracing && notches > 1e-3F) left = pending_ = 0;
        viewpoint = next;
    }
    return viewpoint;
}

Viewpoint Flight::stepDown(const StackShape& shape, Viewpoint viewpoint, float notches) {
    const Viewpoint from = viewpoint;
    const bool choosing = std::exchange(newAim_, false) || trail_.empty();
    if (choosing && viewpoint.immersion < kUndecided && !shape.flat()) {
        entryPlane_ = aim_.pixel ? planeAt(shape, viewpoint, *aim_.pixel) : shape.topPlane();
        viewpoint.plane = static_cast<float>(entryPlane_);
        const auto ahead = shape.projection(viewpoint, viewpoint.plane).toScreen(viewpoint.centre);
        viewpoint.axis = axisAt(shape, aim_.pixel.value_or(ahead.value_or(shape.viewport.centre())));
    }
    const auto plane = static_cast<float>(viewpoint.planeInUse());
    const Anchor anchor = anchorFor(shape, viewpoint, aim_, notches);
    const Viewpoint before = viewpoint;
    if (anchor.inSight) descend(shape, viewpoint, aim_, anchor, notches);
    if (anchor.inSight && viewpoint == before) return from;

    trail_.push_back({from, notches});
    return heldAt(shape, viewpoint, anchor, plane, aim_, notches);
}

Viewpoint Flight::stepUp(const StackShape& shape, Viewpoint viewpoint, float notches) {
    if (trail_.empty()) return ascend(shape, viewpoint, aim_, entryPlane_, notches);
    while (notches > 0 && !trail_.empty()) {
        Step& step = trail_.back();
        const float share = shareOf(notches, step.notches);
        viewpoint = blend(viewpoint, step.from, share);
        if (share < 1) {
            step.notches -= notches;
            break;
        }
        notches -= step.notches;
        trail_.pop_back();
    }
    return viewpoint;
}

std::vector<Viewpoint> wayDownTo(const StackShape& shape, const Viewpoint& overview, Point onMap) {
    constexpr std::size_t kMostSteps = 2000;
    constexpr float kLongTime = 100;
    std::vector<Viewpoint> way{overview};
    for (Flight flight; way.size() < kMostSteps;) {
        flight.push({.goal = onMap}, kLongestStep / 2);
        const Viewpoint next = flight.advance(shape, way.back(), kLongTime);
        if (next == way.back()) break;
        way.push_back(next);
    }
    return way;
}

Viewpoint orbit(const StackShape& shape, Viewpoint viewpoint, float turn, float tilt) {
    const Viewpoint before = viewpoint;
    const float lowest = std::lerp(Pose::kLowestPitch, style::kLowestFlightPitch, viewpoint.immersion);
    viewpoint.yaw += turn;
    viewpoint.pitch = std::clamp(viewpoint.pitch + tilt, std::min(lowest, viewpoint.pitch), Pose::kFromAbove);
    if (viewpoint.immersion < 1 || viewpoint.span > shape.planeSpan()) return viewpoint;
    // A pivot that is off the middle drifts there, as it would in a flight of up to three notches.
    const float notches = std::min(3 * (std::abs(turn) + std::abs(tilt)), 3.0F);
    const Anchor pivot = anchorFor(shape, before, {shape.viewport.centre()}, notches);
    return shape.pinned(viewpoint, pivot.onMap, static_cast<float>(viewpoint.planeInUse()), pivot.pixel);
}

Viewpoint keptOverMap(const StackShape& shape, const Viewpoint& before, Viewpoint viewpoint) {
    const Polygon& outline = shape.model.diveTransform.outline();
    const float allowed = glm::distance(before.centre, nearestInside(outline, before.centre));
    const Point border = nearestInside(outline, viewpoint.centre);
    if (const float outside = glm::distance(viewpoint.centre, border); outside > allowed)
        viewpoint.centre = glm::mix(border, viewpoint.centre, allowed / outside);
    viewpoint.height = std::clamp(viewpoint.height, std::min(before.height, 0.0F),
                                  std::max(before.height, static_cast<float>(shape.topPlane())));
    return viewpoint;
}

Viewpoint slide(const StackShape& shape, Viewpoint viewpoint, Point spans) {
    constexpr float kLongestSlide = 0.05F;
    constexpr float kRisePerSpan = 6;
    const Point margin = shape.viewport.size() * 0.15F;
    const Box inSight{shape.viewport.low + margin, shape.viewport.high - margin};
    const int steps = static_cast<int>(std::ceil(std::min(glm::length(spans), 5.0F) / kLongestSlide));
    for (int done = 0; done < steps; ++done) {
        const Point step = spans / static_cast<float>(steps);
        const Viewpoint before = viewpoint;
        const Pose pose = shape.pose(viewpoint);
        viewpoint.centre += Point(pose.right() * step.x + pose.ahead() * step.y) * viewpoint.span;
        viewpoint = keptOverMap(shape, before, viewpoint);
        const auto mark = shape.nearestMark(viewpoint.centre);
        if (!mark || viewpoint.span > shape.planeSpan()) continue;
        const auto pixel =
            shape.projection(viewpoint, static_cast<float>(viewpoint.planeInUse())).toScreen(mark->at);
        if (!pixel || !inSight.contains(*pixel)) viewpoint.span *= std::exp(kRisePerSpan * glm::length(step));
    }
    return viewpoint;
}

}  // namespace strata
