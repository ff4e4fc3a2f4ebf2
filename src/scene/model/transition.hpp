#pragma once

#include <memory>

#include "scene/model/model.hpp"
#include "session/disposer.hpp"

namespace strata {

/// The model on show, gliding from wherever things were when it arrived. It is cheap to copy.
class Transition {
public:
    struct Region {
        Polygon polygon;
        Color color;
    };

    Transition() = default;
    /// From the moment that `before` has reached. O(entries + corners), so it is made off the frame loop.
    Transition(const Transition& before, std::shared_ptr<const Model> next);

    /// Has the disposer free its tables, and those of its later copies.
    void leaveTo(const Disposer& disposer);

    /// Returns whether anything moved.
    bool advance(float elapsed);
    /// Lets it go on for so long and no further, and returns it as it will be then. The next transition can
    /// be built from that while this one is still on the screen.
    Transition stopAfter(float seconds);

    /// Null for the default.
    [[nodiscard]] const Model* model() const { return model_.get(); }
    [[nodiscard]] const std::shared_ptr<const Model>& sharedModel() const { return model_; }
    [[nodiscard]] bool moving() const { return start_ != nullptr; }
    /// From 0 to 1, eased.
    [[nodiscard]] float progress() const;

    [[nodiscard]] MovingMarks marks(const Plane& plane) const;
    /// Each holds the marks of a chunk, or of a group of chunks, all along their way.
    [[nodiscard]] const Box& bounds(const Plane& plane, std::size_t chunk) const;
    [[nodiscard]] const Box& groupBounds(const Plane& plane, std::size_t group) const;
    [[nodiscard]] Region region(ClusterId cluster) const;
    [[nodiscard]] RegionLook regionLook(ClusterId cluster) const;

    /// A part of the model, such as a table, that keeps the model alive.
    template <class Part>
    [[nodiscard]] std::shared_ptr<const Part> share(const Part& part) const {
        return {model_, &part};
    }
    /// At rest these are the model's own tables.
    [[nodiscard]] Table<Mark> startMarks(const Plane& plane) const;
    [[nodiscard]] Table<Point> startCorners() const;

private:
    struct PlaneStart {
        std::vector<Mark> marks;
        std::vector<Box> bounds;
        std::vector<Box> groupBounds;
    };
    /// In step with the model's tables.
    struct Start {
        std::vector<PlaneStart> planes;
        std::vector<Point> corners;
        IdVector<ClusterId, RegionLook> regions;
    };

    [[nodiscard]] PlaneStart planeStartFor(const Model& next, const Plane& plane) const;
    void addRegionStarts(const Model& next, Start& start) const;
    [[nodiscard]] Polygon polygonAt(CornerRange range) const;
    [[nodiscard]] const PlaneStart& startOf(const Plane& plane) const {
        return start_->planes[&plane - model_->planes.data()];
    }

    std::shared_ptr<const Model> model_;
    /// Null at rest.
    std::shared_ptr<const Start> start_;
    /// Both are shares of the whole time.
    float time_ = 1;
    float stop_ = 1;
};

/// For each corner of the convex polygon `goal`, the corner of the convex `start` that reaches farthest in
/// the same direction. Any blend of the two lists lies on the border of Minkowski's sum, so it stays convex.
void matchCorners(std::span<const Point> start, std::span<const Point> goal, std::span<Point> matched);

}  // namespace strata
