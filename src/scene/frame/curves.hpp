#pragma once

#include "scene/frame/plane_draw.hpp"

namespace strata {

/// One curve of a batch as it lies on the screen. shaders/plane/curve.vert does the same.
class ProjectedCurve {
public:
    ProjectedCurve(const PlaneDraw& plane, const CurveBatch& batch, float parallax);

    /// Turns to another curve of the batch. Returns false if it does not show.
    bool load(const Curve& curve);
    /// Whether any of it may lie in a box on the screen.
    [[nodiscard]] bool mayTouch(const Box& box) const;
    /// Into how many straight pieces it should be cut.
    [[nodiscard]] int pieces() const;
    /// The lifted point at a share of the way.
    [[nodiscard]] glm::vec3 at(float share) const;
    [[nodiscard]] float width() const { return batch_.width * widening_; }
    [[nodiscard]] Color colorAt(float share) const;

private:
    const PlaneDraw& plane_;
    const CurveBatch& batch_;
    Projection lower_;
    Projection upper_;
    MovingMarks marks_;
    const Curve* curve_ = nullptr;
    float opacity_ = 0;
    float widening_ = 1;
    /// Lifted and straightened, with one mirrored point at each end, which makes the spline reach its ends.
    std::vector<glm::vec3> points_;
};

}  // namespace strata
