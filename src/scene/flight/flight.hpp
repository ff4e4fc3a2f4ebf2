#pragma once

#include <optional>
#include <vector>

#include "scene/flight/stack_shape.hpp"

namespace strata {

/// Where the wheel or a key steers.
struct Aim {
    /// Nothing for straight ahead.
    std::optional<Point> pixel;
    /// Whether the eye passes through planes, or only zooms on the one in use.
    bool throughPlanes = true;
    /// A point of the map to fly to, in place of what is at the pixel.
    std::optional<Point> goal;

    bool operator==(const Aim&) const = default;
};

/// The way that the wheel flies: to the point of the map under the pointer, then down that column through the
/// planes, and back. It is measured in notches of the wheel, and remembers the way down in order to retrace
/// it.
class Flight {
public:
    /// Adds to the distance to be flown. Positive is down.
    void push(const Aim& aim, float notches);
    /// Flies a part of that distance, and returns where that leads.
    [[nodiscard]] Viewpoint advance(const StackShape& shape, Viewpoint viewpoint, float elapsed);
    [[nodiscard]] bool moving() const { return pending_ != 0; }

    /// Stops and forgets the way down, since the camera was moved by other means.
    void interrupt();
    /// Sets the plane from which the way back leads to the overview.
    void setEntryPlane(int plane) { entryPlane_ = plane; }
    [[nodiscard]] int entryPlane() const { return entryPlane_; }

private:
    struct Step {
        Viewpoint from;
        float notches;
    };

    [[nodiscard]] Viewpoint stepDown(const StackShape& shape, Viewpoint viewpoint, float notches);
    [[nodiscard]] Viewpoint stepUp(const StackShape& shape, Viewpoint viewpoint, float notches);

    Aim aim_;
    bool newAim_ = true;
    float pending_ = 0;
    int entryPlane_ = 0;
    std::vector<Step> trail_;
};

/// The viewpoints of a flight from the overview down to a point of the map, at even steps.
std::vector<Viewpoint> wayDownTo(const StackShape& shape, const Viewpoint& overview, Point onMap);

/// Moves along the planes by `spans` to the right and ahead. The centre stays over the map, and the eye rises
/// where no mark would be left in sight.
Viewpoint slide(const StackShape& shape, Viewpoint viewpoint, Point spans);

/// Turns and tilts by so many radians. Inside the stack the pivot is the middle of the view, or the nearest
/// mark if nothing is there.
Viewpoint orbit(const StackShape& shape, Viewpoint viewpoint, float turn, float tilt);

/// Moves a viewpoint back towards the map if its centre is further outside than that of `before`.
Viewpoint keptOverMap(const StackShape& shape, const Viewpoint& before, Viewpoint viewpoint);

}  // namespace strata
