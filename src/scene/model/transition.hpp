#pragma once

#include <memory>
#include <unordered_map>

#include "scene/model/model.hpp"

namespace strata {

/// A plane's marks at one moment of a transition.
struct MovingMarks {
    const Mark* to = nullptr;
    /// Null at rest.
    const Mark* from = nullptr;
    float t = 1;

    Mark operator[](Vertex v) const {
        if (from == nullptr) return to[v];
        return {at(v), from[v].radius + (to[v].radius - from[v].radius) * t,
                mix(from[v].color, to[v].color, t)};
    }
    [[nodiscard]] Point at(Vertex v) const {
        return from == nullptr ? to[v].at : from[v].at + (to[v].at - from[v].at) * t;
    }
};

/// The model on show, gliding from wherever things were when it arrived.
class Transition {
public:
    struct Region {
        Polygon polygon;
        Color color;
    };

    /// O(entries).
    void start(std::shared_ptr<const Model> next);
    /// Returns whether anything moved.
    bool advance(float elapsed);

    /// Null until the first `start`.
    [[nodiscard]] const Model* model() const { return model_.get(); }
    [[nodiscard]] bool moving() const { return previous_ != nullptr; }
    [[nodiscard]] MovingMarks marks(const Plane& plane) const;
    /// Holds a chunk's marks all along their way.
    [[nodiscard]] const Box& bounds(const Plane& plane, std::size_t chunk) const;
    [[nodiscard]] Region region(ClusterId cluster) const;

private:
    struct Departure {
        std::vector<Mark> marks;
        std::vector<Box> bounds;
    };
    using Regions = std::unordered_map<std::uint32_t, Region>;

    [[nodiscard]] Departure departureOf(const Model& next, const Plane& plane) const;
    [[nodiscard]] const Departure& departure(const Plane& plane) const {
        return departures_[&plane - model_->planes.data()];
    }

    std::shared_ptr<const Model> model_;
    std::shared_ptr<const Model> previous_;
    std::vector<Departure> departures_;
    float progress_ = 1;
    /// Regions are matched only when a frame asks for them. What it was told is where the next transition
    /// starts.
    mutable Regions shownRegions_;
    Regions interruptedRegions_;
};

/// The convex polygon (1 - t) a + t b, by Minkowski's sum: it stays convex all the way.
Polygon blendPolygons(const Polygon& a, const Polygon& b, float t);

}  // namespace strata
