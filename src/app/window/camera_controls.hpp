#pragma once

#include <set>

#include "app/window/graph_view.hpp"
#include "ui/input/events.hpp"

namespace strata {

/// Moves the camera by the wheel, a trackpad and held keys. In the windows view they move one window's map.
class CameraControls {
public:
    /// What a key does while it is held.
    enum class Motion {
        Ahead,
        Left,
        Back,
        Right,
        Down,
        Up,
        TurnLeft,
        TurnRight,
        TiltUp,
        TiltDown,
        ZoomIn,
        ZoomOut
    };

    /// Returns whether it is a camera key.
    bool press(const event::KeyChange& change);
    void release(const event::KeyChange& change);
    [[nodiscard]] bool anyHeld() const { return !held_.empty(); }
    /// Moves by the keys that are held.
    void advance(GraphView& graphView, Point pointer, float elapsed) const;

    void scroll(GraphView& graphView, Point pointer, const event::Wheel& wheel);

private:
    std::set<Motion> held_;
    bool scrollingSideways_ = false;
    double lastScrollSeconds_ = -1;
};

}  // namespace strata
