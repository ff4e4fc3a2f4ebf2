#pragma once

#include "geometry/polygon.hpp"

namespace strata {

/// Where the user is in the stack. It does not depend on the size of the window or on the gaps between
/// planes: `StackShape` turns it into a camera pose. Planes are counted from the bottom one, which is 0.
struct Viewpoint {
    /// From this immersion on, a level is in use.
    static constexpr float kEntered = 0.35F;

    /// The point in the middle of the view: its place on the map, and its height in planes.
    Point centre{0};
    float height = 0;
    /// The height of the view at that point, in map units.
    float span = 3;
    float yaw = 0;
    /// The angle above the planes.
    float pitch = 0.4F;
    /// 0 in the overview, where all planes show alike, and 1 inside the stack.
    float immersion = 0;
    /// The plane in use. It has a fraction while the eye passes from one to the next.
    float plane = 0;
    /// Where on the screen the eye looks straight down a column of the stack: from the middle of the view, in
    /// heights of the view.
    Point axis{0};

    [[nodiscard]] bool entered() const { return immersion >= kEntered; }
    /// The plane that has the labels and takes the clicks.
    [[nodiscard]] int planeInUse() const;

    bool operator==(const Viewpoint&) const = default;
};

/// The viewpoint a share `t` of the way. The span changes by equal ratios and the centre keeps step with it,
/// so the fixed point of a zoom stays where it is on the screen.
Viewpoint blend(const Viewpoint& from, const Viewpoint& to, float t);

/// The same for a journey that starts and ends at rest. It rises on the way if the two views do not overlap,
/// so that the user sees where it goes (after van Wijk and Nuij, 2003).
Viewpoint travel(const Viewpoint& from, const Viewpoint& to, float t);

/// A viewpoint that moves smoothly to its goal.
class Camera {
public:
    /// Starts at speed, so it may be called in every frame.
    void glideTo(const Viewpoint& goal, float seconds);
    /// Follows `travel`.
    void travelTo(const Viewpoint& goal, float seconds);
    void jumpTo(const Viewpoint& goal);
    /// Returns whether it moved.
    bool advance(float elapsed);

    [[nodiscard]] Viewpoint now() const;
    [[nodiscard]] const Viewpoint& goal() const { return goal_; }
    [[nodiscard]] bool moving() const { return progress_ < 1; }

private:
    Viewpoint from_;
    Viewpoint goal_;
    float seconds_ = 1;
    float progress_ = 1;
    bool travelling_ = false;
};

}  // namespace strata
