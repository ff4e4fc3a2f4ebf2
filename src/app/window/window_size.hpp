#pragma once

#include <glm/vec2.hpp>

#include "app/window/surface.hpp"

namespace strata {

/// What the window system says about the monitor.
struct Monitor {
    /// The part that windows may use, in pixels.
    glm::ivec2 workArea{1600, 900};
    /// Pixels per logical pixel.
    float scale = 1;
    /// Whether windows are measured in logical pixels and scaled by the compositor, as under Wayland. Under
    /// X11 they are measured in pixels.
    bool compositorScales = false;
};

/// The sizes are in the window system's units.
struct WindowSize {
    glm::ivec2 initial;
    glm::ivec2 minimum;
    /// Pixels per logical pixel of the interface.
    float scale;
};

/// Unless a size is requested, the window fits the monitor with room for its frame.
WindowSize firstWindowSize(const SurfaceRequest& request, const Monitor& monitor);

}  // namespace strata
