#pragma once

// These draw with a real OpenGL context, which needs no display.
#include <algorithm>
#include <numeric>

#include "pipeline/options/options.hpp"
#include "render/gl/offscreen.hpp"
#include "render/gl/renderer.hpp"
#include "support/catch.hpp"

namespace strata::test {

/// RGB, top row first.
using Pixels = std::vector<std::uint8_t>;

inline Pixels drawn(DrawList picture, DrawingPath path = DrawingPath::Auto, float scale = 1) {
    const glm::ivec2 size(picture.bounds.size() * scale);
    const Offscreen offscreen(size);
    TextShaper textShaper;
    Renderer renderer(textShaper);
    picture.path = path;
    renderer.draw(picture, {size, scale});
    Pixels pixels = Renderer::readPixels(size);
    CHECK(Renderer::takeError() == 0);
    return pixels;
}

/// The area that white covers on black, in pixels.
inline double inkIn(const Pixels& pixels) {
    return std::accumulate(pixels.begin(), pixels.end(), 0.0) / (3 * 255);
}

inline Pixels differenceOf(Pixels a, const Pixels& b) {
    REQUIRE(a.size() == b.size());
    std::ranges::transform(a, b, a.begin(), [](int x, int y) { return std::uint8_t(std::abs(x - y)); });
    return a;
}

}  // namespace strata::test
