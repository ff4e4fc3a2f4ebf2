#include "app/window/camera_controls.hpp"

#include <cmath>

#include "scene/flight/flight_style.hpp"
#include "ui/input/keyboard_layout.hpp"

namespace strata {
namespace {

using Motion = CameraControls::Motion;

constexpr float kKeySpansPerSecond = 0.8F;
constexpr float kKeyNotchesPerSecond = 7;
/// Keys and scrolling orbit or pan as far as a drag of this many pixels would.
constexpr float kKeyPixelsPerSecond = 260;
constexpr float kPixelsPerNotch = 30;
/// A longer pause between two scroll events ends a gesture.
constexpr double kScrollPauseSeconds = 0.2;

std::optional<Motion> motionOf(const event::KeyChange& change) {
    // The first motions are in the order of kFlightKeys.
    if (const std::size_t at = kFlightKeys.find(change.usLetter); at != std::string_view::npos)
        return static_cast<Motion>(at);
    if (change.key == Key::Left) return Motion::TurnLeft;
    if (change.key == Key::Right) return Motion::TurnRight;
    if (change.key == Key::Up) return Motion::TiltUp;
    if (change.key == Key::Down) return Motion::TiltDown;
    if (change.key == keyFor('+') || change.key == keyFor('=')) return Motion::ZoomIn;
    if (change.key == keyFor('-')) return Motion::ZoomOut;
    return std::nullopt;
}

void moveWindow(Scene& scene, Point pointer, Point drag, float notches) {
    scene.windows().drag(scene.constWindows().bodyNear(pointer), drag);
    scene.windows().zoom(pointer, std::exp(-style::kZoomPerNotch * notches));
}

}  // namespace

bool CameraControls::press(const event::KeyChange& change) {
    const auto motion = change.modifiers.control || change.modifiers.alt ? std::nullopt : motionOf(change);
    if (motion) held_.insert(*motion);
    return motion.has_value();
}

void CameraControls::release(const event::KeyChange& change) {
    if (const auto motion = motionOf(change)) held_.erase(*motion);
}

void CameraControls::advance(GraphView& graphView, Point pointer, float elapsed) const {
    using enum Motion;
    const auto axis = [&](Motion more, Motion less) {
        return ((held_.contains(more) ? 1.0F : 0.0F) - (held_.contains(less) ? 1.0F : 0.0F)) * elapsed;
    };
    Scene& scene = graphView.scene();
    const View view = graphView.session().options().view;
    const Point arrows(axis(TurnRight, TurnLeft), axis(TiltUp, TiltDown));
    const Point slide =
        (Point(axis(Right, Left), axis(Ahead, Back)) + (view == View::Stack ? Point(0) : arrows)) *
        kKeySpansPerSecond;
    const float descent = axis(Down, Up) * kKeyNotchesPerSecond;
    const float zoom = axis(ZoomIn, ZoomOut) * kKeyNotchesPerSecond;
    if (view == View::Windows)
        return moveWindow(scene, pointer, Point(-slide.x, slide.y) * scene.viewport().size().y / 2.0F,
                          descent + zoom);

    // A slide or an orbit would stop the smooth flight, so the keys fly by steps of their own.
    Stack& stack = scene.stack();
    if (slide != Point(0)) stack.slide(slide);
    if (view == View::Stack && arrows != Point(0))
        stack.orbit(Point(-arrows.x, arrows.y) * kKeyPixelsPerSecond);
    if (descent != 0) stack.flyAtOnce({}, descent);
    if (zoom != 0) stack.flyAtOnce({.throughPlanes = false}, zoom);
}

void CameraControls::scroll(GraphView& graphView, Point pointer, const event::Wheel& wheel) {
    // Two fingers never move along one axis only, so a gesture keeps the axis with which it began.
    const bool newGesture =
        wheel.seconds - std::exchange(lastScrollSeconds_, wheel.seconds) > kScrollPauseSeconds;
    if (newGesture) scrollingSideways_ = std::abs(wheel.sideways) > std::abs(wheel.notches);
    const bool pans = wheel.modifiers.shift || wheel.modifiers.alt;
    const Point drag =
        Point(pans || scrollingSideways_ ? wheel.sideways : 0, pans ? wheel.notches : 0) * kPixelsPerNotch;
    const float notches = pans || scrollingSideways_ ? 0 : wheel.notches;

    Scene& scene = graphView.scene();
    const View view = graphView.session().options().view;
    if (view == View::Windows) return moveWindow(scene, pointer, drag, notches);
    if (notches != 0) return scene.stack().fly({pointer, !wheel.modifiers.control}, notches);
    if (drag == Point(0)) return;
    if (view == View::Stack && !wheel.modifiers.shift) return scene.stack().orbit(drag);
    scene.stack().pan(scene.viewport().centre(), scene.viewport().centre() + drag);
}

}  // namespace strata
