#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "scene/flight/flight.hpp"
#include "scene/flight/saved_camera.hpp"
#include "scene/view/easing.hpp"
#include "scene/view/plane_view.hpp"

namespace strata {

inline Box between(const Box& viewport, Insets insets) {
    return {viewport.low + Point(insets.x, 0), viewport.high - Point(insets.y, 0)};
}

/// The planes in 3D (Eades and Feng, 1996) and the camera among them. Flattened, it shows the cut from above.
/// Before the first `arrange`, the camera takes no commands but `restore`.
class Stack {
public:
    /// Sets where the planes should go, and the camera too until the user moves it.
    void arrange(std::shared_ptr<const Model> model, const Options& options, const Box& viewport,
                 Insets insets);
    /// Returns whether anything moved.
    bool advance(float elapsed);
    /// Bottom to top.
    [[nodiscard]] std::vector<PlaneView> planeViews(const Transition& transition) const;

    /// These two need a model.
    [[nodiscard]] StackShape shape() const;
    [[nodiscard]] Pose pose() const { return shape().pose(viewpoint()); }
    [[nodiscard]] Viewpoint viewpoint() const { return camera_.now(); }
    /// In the coordinates of the overview.
    [[nodiscard]] glm::vec3 eye() const;
    /// None in the overview of the stack. In the flat view it is the cut's level, if that has only one.
    [[nodiscard]] LevelId levelInUse() const;
    /// Whether the user has come nearer than the overview.
    [[nodiscard]] bool zoomedIn() const;
    /// What the picture makes way for. A panel that opens or closes changes it only with the next command
    /// that moves the camera, so that nothing slides from under the pointer.
    [[nodiscard]] Insets insets() const { return insets_.goal(); }

    void moveTo(const Viewpoint& viewpoint);
    /// Keeps the camera where it is, even if the map grows.
    void hold() { moveTo(camera_.now()); }
    void orbit(Point pixels);
    void turn(float radians);
    void pan(Point fromPixel, Point toPixel);
    /// To the right and ahead, in heights of the view.
    void slide(Point spans);
    /// Flies down, or for negative notches back up.
    void fly(const Aim& aim, float notches);
    /// The same without the wheel's lag, for a key that is held.
    void flyAtOnce(const Aim& aim, float notches);
    /// Multiplies the span by about `factor`, without passing through a plane.
    void zoom(Point pixel, float factor);

    void fit();
    /// Shows the whole of the level in use, or else of the stack.
    void recentre();
    /// Glides one plane up (1) or down (-1).
    void stepLevel(int direction);
    void goToLevel(LevelId level);
    /// Flies to where the item shows with its neighbours or, if there is an `other`, with that.
    void frame(Item item, Item other = {});

    /// The camera as numbers for a document; none in the overview.
    [[nodiscard]] std::vector<double> saved() const;
    /// Flies to a saved camera, or starts there. Numbers that are not a valid camera mean the overview.
    void restore(const std::vector<double>& numbers);

private:
    struct StackedPlane {
        /// Its place in the stack, from 0.
        Eased<float> index;
        Eased<float> fadeIn;
    };

    /// As it will be once all animations have ended.
    [[nodiscard]] StackShape finalShape() const;
    void arrangePlanes(bool first);
    void followModel(const Model& previous);
    void travelTo(const Viewpoint& viewpoint, float seconds);
    void glideToOverview(float seconds);
    void adoptInsets();
    void advanceFlight(float elapsed);

    std::shared_ptr<const Model> model_;
    std::map<LevelId, StackedPlane> planes_;
    Eased<float> gap_;
    Eased<float> planeCount_;
    Eased<float> flatness_;

    Camera camera_;
    Flight flight_;
    /// Whether the camera keeps to the overview as the model and the window change.
    bool autoFit_ = true;
    std::vector<double> savedAtStart_;

    Box clip_;
    Eased<Insets> insets_;
    Insets offeredInsets_{0};
    /// Whether the camera is on its way by a command, during which the insets follow the panels.
    bool adoptingInsets_ = true;
};

}  // namespace strata
