#include "scene/view/projection.hpp"

#include <algorithm>

namespace strata {

Projection Projection::fromAbove(Point centre, Point at, float pixelsPerUnit) {
    const Point origin = at - Point(centre.x, -centre.y) * pixelsPerUnit;
    return {glm::mat3({pixelsPerUnit, 0, 0}, {0, -pixelsPerUnit, 0}, {origin, 1}), pixelsPerUnit};
}

Projection Projection::fitting(const Box& map, const Box& screen) {
    const Point scales = glm::max(screen.size(), Point(1)) / glm::max(map.size(), Point(1e-6F));
    return fromAbove(map.centre(), screen.centre(), std::min(scales.x, scales.y));
}

Projection Projection::blend(const Projection& from, const Projection& to, float t) {
    return {from.matrix * (1 - t) + to.matrix * t, from.focal * (1 - t) + to.focal * t};
}

std::optional<Point> Projection::toMap(Point pixel) const {
    const glm::dvec3 point = glm::inverse(glm::dmat3(matrix)) * glm::dvec3(pixel, 1);
    if (!(point.z > 1e-4 && point.z < 1 / kNearest)) return std::nullopt;
    return Point(glm::dvec2(point) / point.z);
}

float Projection::scaleAt(Point point) const {
    const float depth = std::max(lift(point).z, kNearest);
    return std::sqrt(std::abs(glm::determinant(matrix)) / (depth * depth * depth));
}

void Projection::project(std::span<const Point> polygon, Polygon& onScreen) const {
    onScreen.clear();
    if (polygon.empty()) return;
    glm::vec3 previous = lift(polygon.back());
    for (const Point corner : polygon) {
        const glm::vec3 lifted = lift(corner);
        if ((previous.z < kNearest) != (lifted.z < kNearest)) {
            const float t = (kNearest - previous.z) / (lifted.z - previous.z);
            onScreen.push_back(Point(previous + (lifted - previous) * t) / kNearest);
        }
        if (lifted.z >= kNearest) onScreen.push_back(Point(lifted) / lifted.z);
        previous = lifted;
    }
}

bool Projection::mayShow(const Box& box, const Box& clip) const {
    if (box.empty()) return false;
    unsigned beyond = ~0U;
    for (const Point corner :
         {box.low, box.high, Point(box.low.x, box.high.y), Point(box.high.x, box.low.y)}) {
        const glm::vec3 p = lift(corner);
        beyond &= (p.x < clip.low.x * p.z ? 1U : 0U) | (p.x > clip.high.x * p.z ? 2U : 0U) |
                  (p.y < clip.low.y * p.z ? 4U : 0U) | (p.y > clip.high.y * p.z ? 8U : 0U) |
                  (p.z < kNearest ? 16U : 0U);
    }
    return beyond == 0;
}

}  // namespace strata
