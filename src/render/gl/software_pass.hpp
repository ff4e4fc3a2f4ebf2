#pragma once

#include "render/gl/flat_passes.hpp"
#include "render/gl/software_raster.hpp"

namespace strata {

/// Draws a layer's hairlines and specks with the SoftwareRaster, and the resulting image as one sprite.
class SoftwarePass {
public:
    /// Fewer marks than this are not worth an image.
    static constexpr std::size_t kFewestMarks = 300;

    void beginFrame() { imagesUsed_ = 0; }
    /// The part that needs no OpenGL.
    void rasterise(const Layer& layer, const Target& target) { area_ = raster_.draw(layer, target); }
    /// Shows what `rasterise` drew last.
    void draw(const SpritePass& sprites, const Target& target);

private:
    SoftwareRaster raster_;
    PixelBox area_;
    /// Each layer of a frame has a texture of its own, or its upload would wait for the layer before.
    std::vector<gl::Texture> images_;
    glm::ivec2 imageSize_{0};
    std::size_t imagesUsed_ = 0;
};

}  // namespace strata
