#pragma once

#include "render/gl/table_cache.hpp"
#include "scene/frame/plane_draw.hpp"

namespace strata {

/// Draws planes with the shaders. Their tables stay on the GPU, so a frame sends little but uniforms.
class PlanePass {
public:
    void draw(const PlaneDraw& plane, const Box& clip, const Target& target);

    [[nodiscard]] TableCache& tables() { return tables_; }

private:
    /// What the draw calls of one plane share.
    struct Frame {
        const PlaneDraw& plane;
        const Box& clip;
        const Target& target;
    };

    void use(const gl::Program& program, const Frame& frame) const;
    void drawShapes(const Frame& frame);
    void drawWalls(const Frame& frame);
    void drawCurves(const Frame& frame);
    void drawStrokes(const Frame& frame);
    void drawMarks(const Frame& frame);
    void drawRings(const Frame& frame);

    gl::Program regions_{ShaderProgram::Region};
    gl::Program borders_{ShaderProgram::Border};
    gl::Program walls_{ShaderProgram::Wall};
    gl::Program curves_{ShaderProgram::Curve};
    gl::Program edges_{ShaderProgram::Edge};
    gl::Program marks_{ShaderProgram::Mark};
    gl::Program rings_{ShaderProgram::Ring};
    /// The shaders have no attributes, but OpenGL wants an array bound.
    gl::VertexArray noAttributes_;
    TableCache tables_;
};

}  // namespace strata
