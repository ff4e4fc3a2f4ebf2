#include "render/gl/plane_pass.hpp"

#include <algorithm>

#include "scene/style.hpp"

namespace strata {
namespace {

/// Texture units. The first is left to the flat passes.
enum Unit {
    RecordsUnit = 1,
    StartMarksUnit,
    MarksUnit,
    StartUpperMarksUnit,
    UpperMarksUnit,
    StartCornersUnit,
    CornersUnit,
    ChunksUnit,
    EmphasesUnit,
    ControlPointsUnit,
    RoomsUnit,
    PiesUnit
};
constexpr std::array kSamplers{"records",    "startMarks",    "marks",   "startUpperMarks",
                               "upperMarks", "startCorners",  "corners", "chunks",
                               "emphases",   "controlPoints", "rooms",   "pies"};

constexpr int kQuad = 6;

void drawRanges(std::span<const RankRange> ranges, int verticesPerRecord) {
    std::vector<GLint> firsts;
    std::vector<GLsizei> counts;
    for (const RankRange range : ranges) {
        firsts.push_back(static_cast<GLint>(range.begin) * verticesPerRecord);
        counts.push_back(static_cast<GLsizei>(range.size()) * verticesPerRecord);
    }
    glMultiDrawArrays(GL_TRIANGLES, firsts.data(), counts.data(), static_cast<GLsizei>(ranges.size()));
}

/// Every shape of a call gets as many vertices as the largest needs, so those with many corners go apart.
void drawRunsOfShapes(const gl::Program& program, std::span<const Shape> shapes, int verticesPerCorner) {
    constexpr int kFewCorners = 48;
    for (std::uint32_t begin = 0, end = 0; begin < shapes.size(); begin = end) {
        const bool few = shapes[begin].cornerCount <= kFewCorners;
        int most = 0;
        for (; end < shapes.size() && (shapes[end].cornerCount <= kFewCorners) == few; ++end)
            most = std::max<int>(most, shapes[end].cornerCount);
        program.set("cornersPerRecord", most);
        drawRanges(std::array{RankRange{begin, end}}, most * verticesPerCorner);
    }
}

}  // namespace

void PlanePass::draw(const PlaneDraw& plane, const Box& clip, const Target& target) {
    glBindVertexArray(noAttributes_);
    tables_.bind(StartMarksUnit, plane.marks.start);
    tables_.bind(MarksUnit, plane.marks.goal);
    tables_.bind(StartUpperMarksUnit, plane.above.start);
    tables_.bind(UpperMarksUnit, plane.above.goal);
    tables_.bind(StartCornersUnit, plane.startCorners);
    tables_.bind(CornersUnit, plane.corners);
    tables_.bind(ChunksUnit, plane.chunks);
    tables_.bind(EmphasesUnit, plane.emphases);
    tables_.bind(RoomsUnit, plane.rooms);
    tables_.bind(PiesUnit, plane.pies);

    const Frame frame{plane, clip, target};
    drawShapes(frame);
    drawWalls(frame);
    drawCurves(frame);
    drawStrokes(frame);
    drawMarks(frame);
    drawRings(frame);
}

void PlanePass::use(const gl::Program& program, const Frame& frame) const {
    const PlaneDraw& plane = frame.plane;
    const Projection& projection = plane.marks.projection;
    program.use(frame.target);
    for (int unit = RecordsUnit; unit <= PiesUnit; ++unit)
        program.set(kSamplers.at(unit - RecordsUnit), unit);
    program.set("matrix", withParallax(projection, frame.target.parallax).matrix);
    program.set("upperMatrix", withParallax(plane.above.projection, frame.target.parallax).matrix);
    program.set("focal", projection.focal);
    program.set("areaScale", std::sqrt(std::abs(glm::determinant(projection.matrix))));
    program.set("nearest", Projection::kNearest);
    program.set("fog", plane.fog);
    program.set("progress", plane.progress);
    program.set("opacity", plane.opacity);
    program.set("dimming", plane.dimming);
    program.set("hasEmphases", plane.emphases != nullptr);
    glUniform4f(program.location("clip"), frame.clip.low.x, frame.clip.low.y, frame.clip.high.x,
                frame.clip.high.y);
    glUniform2ui(program.location("entries"), plane.entries.begin, plane.entries.end);
}

void PlanePass::drawShapes(const Frame& frame) {
    tables_.bind(RecordsUnit, frame.plane.shapes);
    use(regions_, frame);
    drawRunsOfShapes(regions_, *frame.plane.shapes, 3);
    use(borders_, frame);
    drawRunsOfShapes(borders_, *frame.plane.shapes, kQuad);
}

void PlanePass::drawWalls(const Frame& frame) {
    const std::vector<Wall>& walls = *frame.plane.walls;
    if (walls.empty()) return;
    int most = 0;
    for (const Wall& wall : walls) most = std::max(most, static_cast<int>(wall.corners.count));
    tables_.bind(RecordsUnit, frame.plane.walls);
    use(walls_, frame);
    walls_.set("cornersPerRecord", most);
    drawRanges(std::array{RankRange{0, size32(walls)}}, most * style::kWallBands * kQuad);
}

void PlanePass::drawCurves(const Frame& frame) {
    for (const CurveBatch& batch : frame.plane.curveBatches) {
        tables_.bind(RecordsUnit, batch.curves);
        tables_.bind(ControlPointsUnit, batch.points);
        use(curves_, frame);
        curves_.set("opacity", batch.opacity);
        curves_.set("dimming", batch.dimming);
        curves_.set("tightness", batch.tightness);
        curves_.set("rise", batch.rise);
        curves_.set("width", batch.width);
        curves_.set("stride", static_cast<int>(batch.stride));
        const std::uint32_t count = (size32(*batch.curves) + batch.stride - 1) / batch.stride;
        drawRanges(std::array{RankRange{0, count}}, style::kMostCurvePieces * kQuad);
    }
}

void PlanePass::drawStrokes(const Frame& frame) {
    use(edges_, frame);
    for (const StrokeBatch& batch : frame.plane.strokeBatches) {
        tables_.bind(RecordsUnit, batch.strokes);
        edges_.set("opacity", batch.opacity);
        edges_.set("dimming", batch.dimming);
        edges_.set("leavingOpacity", batch.leavingOpacity);
        edges_.set("clearance", batch.clearance);
        edges_.set("rising", batch.rising);
        edges_.set("arrowheads", batch.arrowheads);
        drawRanges(batch.ranges, batch.arrowheads ? 2 * kQuad : kQuad);
    }
}

// Planes are parallel and come back to front, which is exact for all that is flat and translucent. Only balls
// stand out of their plane, and the depth buffer lets the nearer hide the farther.
void PlanePass::drawMarks(const Frame& frame) {
    std::vector<float> pieColors;
    for (const Color color : frame.plane.pieColors) {
        for (const float channel : {color.r, color.g, color.b}) pieColors.push_back(channel / 255);
    }
    use(marks_, frame);
    marks_.set("hasPies", frame.plane.pies != nullptr);
    glUniform3fv(marks_.location("pieColors"), static_cast<GLsizei>(frame.plane.pieColors.size()),
                 pieColors.data());
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glClear(GL_DEPTH_BUFFER_BIT);
    for (const MarkBatch& batch : frame.plane.markBatches) {
        marks_.set("stride", static_cast<int>(batch.stride));
        drawRanges(batch.ranges, kQuad);
    }
    glDisable(GL_DEPTH_TEST);
}

void PlanePass::drawRings(const Frame& frame) {
    for (const RingBatch& batch : frame.plane.ringBatches) {
        tables_.bind(RecordsUnit, batch.rings);
        use(rings_, frame);
        rings_.set("opacity", batch.opacity);
        drawRanges(std::array{RankRange{0, batch.count}}, kQuad);
    }
}

}  // namespace strata
