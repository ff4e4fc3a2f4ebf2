#pragma once

#include <map>
#include <optional>
#include <vector>

#include "scene/view/camera.hpp"
#include "scene/view/easing.hpp"
#include "scene/view/plane_view.hpp"

namespace strata {

/// How much of a viewport is covered at the left (x), by the legend, and at the right (y), by a panel.
using Insets = glm::vec2;

inline Box between(const Box& viewport, Insets insets) {
    return {viewport.low + Point(insets.x, 0), viewport.high - Point(insets.y, 0)};
}

/// The planes in 3D (Eades and Feng, 1996) and the camera among them. Flattened, it shows the cut from above.
class Stack {
public:
    /// Sets where the planes and, until the user takes it, the camera should go.
    void arrange(const Model& model, const Options& options, const Box& viewport, Insets insets);
    bool advance(float elapsed);
    /// Bottom to top.
    [[nodiscard]] std::vector<PlaneView> planeViews(const Transition& transition) const;

    [[nodiscard]] Pose pose() const { return camera_.now(); }
    [[nodiscard]] float flatness() const { return flatness_.now(); }
    /// None while the camera takes in the whole stack.
    [[nodiscard]] LevelId levelInUse() const { return inUse_; }

    /// Keeps the camera where it is, even if the map grows.
    void hold() { setPose(camera_.now()); }
    void orbit(Point pixels);
    void turn(float radians);
    void pan(Point fromPixel, Point toPixel);
    void zoom(Point pixel, float factor);
    /// Right, ahead and up, in distances to the target.
    void fly(glm::vec3 step);
    void fit();
    /// Shows the whole of the level in use, or else of the stack.
    void recentre();
    /// Glides one plane up (1) or down (-1).
    void stepLevel(int direction);
    /// Glides to where a circle of that radius around the point fills the view.
    void flyTo(LevelId level, Point point, float radius);

    /// The camera as numbers for a document. `restore` ignores numbers that are not a valid camera.
    [[nodiscard]] std::vector<double> saved() const;
    void restore(const std::vector<double>& numbers);

private:
    struct StackedPlane {
        Eased<float> height;
        Eased<float> fadeIn;
    };

    [[nodiscard]] bool flat() const { return flatness_.goal() > 0; }
    [[nodiscard]] float heightOf(LevelId level) const;
    [[nodiscard]] LevelId nearestLevel(float height) const;
    [[nodiscard]] Pose overview() const;
    [[nodiscard]] Pose onePlane(LevelId level) const;
    [[nodiscard]] float engagement() const;
    void setPose(const Pose& pose);

    Camera camera_;
    std::map<LevelId, StackedPlane> planes_;
    Eased<float> flatness_;
    /// The level in use, as a height that glides.
    Eased<float> usedHeight_;
    LevelId inUse_;
    bool autoFit_ = true;
    float overviewPitch_ = 0.4F;
    float overviewDistance_ = 1;
    Polygon outline_;
    Box clip_;
    /// The part of the clip box that the camera is centred in. It makes way for a panel only in the overview,
    /// so that nothing slides from under the pointer of someone who has flown in.
    Box viewport_;
    Eased<Insets> insets_;
};

}  // namespace strata
