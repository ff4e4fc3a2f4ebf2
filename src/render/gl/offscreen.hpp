#pragma once

#include <glm/vec2.hpp>
#include <memory>

namespace strata {

/// An OpenGL context with a framebuffer, current on this thread, that needs no display (surfaceless EGL).
class Offscreen {
public:
    /// Throws Error, with a hint, if the system has none.
    explicit Offscreen(glm::ivec2 size);
    ~Offscreen();

private:
    struct Context;
    struct Canvas;
    std::unique_ptr<Context> context_;
    std::unique_ptr<Canvas> canvas_;
};

}  // namespace strata
