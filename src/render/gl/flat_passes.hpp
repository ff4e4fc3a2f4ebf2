#pragma once

#include <glm/vec4.hpp>
#include <vector>

#include "render/gl/gl.hpp"
#include "scene/draw_list.hpp"

namespace strata {

class FillPass {
public:
    FillPass();
    void draw(const Layer& layer, const Target& target);

private:
    struct Corner {
        Point position;
        Color color;
    };

    gl::Program program_;
    gl::Stream stream_;
    std::vector<Corner> triangles_;
};

class StrokePass {
public:
    StrokePass();
    void draw(std::span<const Line> lines, const Target& target) const;
    void draw(std::span<const Arrowhead> arrowheads, const Target& target) const;

private:
    gl::Program program_;
    gl::Stream stream_;
};

class DiscPass {
public:
    DiscPass();
    void draw(std::span<const Disc> discs, const Target& target) const;
    void draw(std::span<const Dot> specks, const Target& target) const;

private:
    gl::Program program_;
    gl::Stream discs_;
    gl::Stream specks_;
};

class SpritePass {
public:
    struct Sprite {
        /// Left, top, right and bottom: in the target's pixels, and as shares of the texture.
        glm::vec4 onTarget;
        glm::vec4 onTexture;
        Color color;
    };

    SpritePass();
    /// From the bound texture.
    void draw(std::span<const Sprite> sprites, gl::Channels channels, const Target& target) const;
    void draw(const RampImage& image, const Target& target) const;

private:
    gl::Program program_;
    gl::Program maskProgram_{ShaderProgram::Mask};
    gl::Stream stream_;
};

}  // namespace strata
