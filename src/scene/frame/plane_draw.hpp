#pragma once

#include "hierarchy/hierarchy.hpp"
#include "hierarchy/item_link.hpp"
#include "scene/frame/records.hpp"
#include "scene/view/projection.hpp"

namespace strata {

/// Sorted ranges of a table's records.
struct Ranges : std::vector<RankRange> {
    /// Joins it to the last one if they touch.
    void add(RankRange range) {
        if (range.begin >= range.end) return;
        if (!empty() && back().end >= range.begin) {
            back().end = range.end;
        } else {
            push_back(range);
        }
    }
};

struct MarkBatch {
    /// One mark of so many is drawn, larger, where several share a pixel. The ranges count in such steps.
    std::uint32_t stride = 1;
    Ranges ranges;
};

struct StrokeBatch {
    Table<Stroke> strokes;
    Ranges ranges;
    float opacity = 1;
    /// How much a stroke dims unless both its ends are members of what is lit.
    float dimming = 0;
    /// A factor for strokes whose end `to` is out of view.
    float leavingOpacity = 1;
    /// For local edges, which fade with the distance between marks: a factor for their clearance. Else 0.
    float clearance = 0;
    /// The ends `to` are marks of the plane above.
    bool rising = false;
    /// Draws the strokes' arrowheads instead of their lines.
    bool arrowheads = false;
};

struct CurveBatch {
    Table<Curve> curves;
    Table<ControlPoint> points;
    /// By curve, for picking.
    Table<ItemLink> links;
    /// From 0, for straight lines, to 1, for curves that follow their control points.
    float tightness = 1;
    float opacity = 1;
    float dimming = 0;
    float width = 1;
    /// A factor for the heights of the control points.
    float rise = 0;
    /// One curve of so many is drawn.
    std::uint32_t stride = 1;
};

struct RingBatch {
    Table<Ring> rings;
    /// So many from the start of the table.
    std::uint32_t count = 0;
    float opacity = 1;
};

/// The marks of one plane, on their way from `start` to `goal`, and where the plane is on the screen.
struct PlacedMarks {
    Projection projection;
    Table<Mark> start;
    Table<Mark> goal;

    [[nodiscard]] MovingMarks at(float progress) const {
        if (!goal) return {};
        return {goal->data(), start == goal ? nullptr : start->data(), progress};
    }
};

/// One plane in one frame: a matrix, and ranges of tables that outlive the frame. OpenGL draws it with the
/// shaders, and `flatten` does the same on the CPU. Its parts are drawn in the order of its members.
struct PlaneDraw {
    PlacedMarks marks;
    /// Only for inclusion links, walls and curves that rise.
    PlacedMarks above;
    Table<Point> startCorners;
    Table<Point> corners;
    /// From the starts (0) to the goals (1).
    float progress = 1;

    /// These are by mark. `pies` and `emphases` may be null.
    Table<float> rooms;
    Table<Pie> pies;
    Table<Emphasis> emphases;
    Table<Chunk> chunks;
    std::array<Color, Pie().size()> pieColors{};

    /// Marks outside this range are not drawn, nor are their edges.
    RankRange entries;
    /// Of the marks, and how much those that are not lit dim.
    float opacity = 1;
    float dimming = 0;
    /// How fast things fade with depth.
    float fog = 0;

    Table<Shape> shapes = makeTable<Shape>({});
    Table<Wall> walls = makeTable<Wall>({});
    std::vector<CurveBatch> curveBatches;
    std::vector<StrokeBatch> strokeBatches;
    std::vector<MarkBatch> markBatches;
    std::vector<RingBatch> ringBatches;
};

/// A projection as the other eye sees it. What has depth 1 stays in place, and what is infinitely far moves
/// right by `parallax` pixels.
inline Projection withParallax(Projection projection, float parallax) {
    for (int column = 0; column < 3; ++column)
        projection.matrix[column].x += parallax * projection.matrix[column].z;
    projection.matrix[2].x -= parallax;
    return projection;
}

}  // namespace strata
