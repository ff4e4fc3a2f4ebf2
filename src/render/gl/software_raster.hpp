#pragma once

#include <cstdint>
#include <vector>

#include "render/gl/target.hpp"
#include "scene/draw_list.hpp"

namespace strata {

/// Draws a layer's hairlines and specks into an image on the CPU. A software OpenGL spends about a
/// microsecond setting up each primitive, however small; writing its few pixels directly takes a fiftieth of
/// that.
class SoftwareRaster {
public:
    /// Returns the part of the image that was drawn on. The rest is stale.
    PixelBox draw(const Layer& layer, const Target& target);

    /// Premultiplied RGBA, in rows as long as the target's.
    [[nodiscard]] const std::uint32_t* pixels() const { return pixels_.data(); }

private:
    std::vector<std::uint32_t> pixels_;
};

}  // namespace strata
