#pragma once

/// The look and the timing of the camera's flight. A span is the height of the view in map units, and a notch
/// is one step of a mouse wheel.
namespace strata::style {

// Focal lengths, in heights of the viewport.
/// About 12 degrees, so that the top and the bottom plane are seen from similar angles.
inline constexpr float kOverviewLens = 4.8F;
/// About 37 degrees, so that near planes look near.
inline constexpr float kFlightLens = 1.5F;

// Angles above the planes, in radians.
inline constexpr float kSinglePlanePitch = 0.95F;
inline constexpr float kFlightPitch = 1.0F;
inline constexpr float kLowestFlightPitch = 0.3F;
/// Below this pitch the stack stands upright. From `kFlightPitch` on, the eye looks down a column.
inline constexpr float kUprightPitch = 0.5F;

// The gap between planes in flight.
/// The eye's height above the plane that it reads, as a share of the gap.
inline constexpr float kEyeHeightInGaps = 0.9F;
/// The largest gap, in spans, when the stack stands upright.
inline constexpr float kUprightGapInSpans = 0.4F;

// How far the eye goes.
/// A plane is easy to read when the span is this many times the distance between its marks.
inline constexpr float kReadingSpanInSpacings = 7;
/// Each plane is read at this share of the span of the one above, or less.
inline constexpr float kReadingSpanRatio = 0.7F;
/// The flight stops at this many distances between nodes, and at most at this span.
inline constexpr float kStopSpanInSpacings = 6.5F;
inline constexpr float kLargestStopSpan = 0.9F;
/// The bottom plane is reached at this many times the span at which the flight stops.
inline constexpr float kArrivalSpanInStops = 1.5F;
/// A zoom that stays on its plane goes this many times nearer than the flight would.
inline constexpr float kExtraZoom = 3;
/// The wheel flies to a node instead if none is within this many spans of the pointer.
inline constexpr float kFarthestNodeInSpans = 0.25F;
/// A framed node shows its neighbours up to this many distances between nodes away, and at least half of
/// them.
inline constexpr float kFramedReachInSpacings = 45;

// How fast it goes.
/// The natural logarithm of one notch's zoom.
inline constexpr float kZoomPerNotch = 0.17F;
inline constexpr float kNotchesToEnter = 6;
inline constexpr float kNotchesPerPlane = 7;
/// The eye covers 63% of the notches that are left in this time.
inline constexpr float kWheelLagSeconds = 0.14F;
inline constexpr float kSlowestNotchesPerSecond = 0.5F;
inline constexpr float kFastestNotchesPerSecond = 30;
inline constexpr float kLevelStepSeconds = 0.7F;
inline constexpr float kFlightSeconds = 0.9F;
inline constexpr float kOrbitRadiansPerPixel = 0.005F;

// The opacity of planes and links in flight.
/// The plane below the one in use.
inline constexpr float kContextOpacity = 0.3F;
/// The links below a plane, while the eye is still above that plane.
inline constexpr float kContextLinkOpacity = 0.35F;

}  // namespace strata::style
