#pragma once

#include <memory>
#include <string>
#include <vector>

#include "render/gl/target.hpp"
#include "scene/text/text_shaper.hpp"

namespace strata {

/// Finds OpenGL's functions through the current context, once for the process. Throws Error without
/// OpenGL 3.3.
void loadOpenGl(void (*(*lookUp)(const char*))());

/// What to try when there is no OpenGL 3.3.
inline constexpr std::string_view kOpenGlHint =
    "Strata needs OpenGL 3.3. Without a GPU, install Mesa (libgl1-mesa-dri and libegl-mesa0 on Debian) and "
    "set "
    "LIBGL_ALWAYS_SOFTWARE=1. 'strata info' and 'strata cluster' need no OpenGL.";

/// Draws draw lists into the framebuffer of the current context, which must outlive it. A picture says which
/// path draws its planes: the shaders, or the CPU, which is quicker where OpenGL is itself software.
class Renderer {
public:
    explicit Renderer(TextShaper& textShaper);
    ~Renderer();

    /// Clears the whole target first.
    void draw(const DrawList& picture, const Target& target);
    /// Over what is there, on the path of the last picture.
    void draw(const Layer& layer, const Target& target);

    /// The time that the last picture took to project and rasterise on the CPU.
    [[nodiscard]] double softwareSeconds() const;
    /// The size of all the tables that have been sent to the GPU so far.
    [[nodiscard]] std::size_t tableBytesSent() const;

    /// Waits until all is drawn.
    static void finish();
    /// RGB, top row first.
    static std::vector<std::uint8_t> readPixels(glm::ivec2 size);
    /// OpenGL's oldest error since the last call, or 0.
    static unsigned takeError();

private:
    struct Passes;
    std::unique_ptr<Passes> passes_;
};

}  // namespace strata
