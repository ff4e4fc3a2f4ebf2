#include "render/gl/renderer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <glm/vec3.hpp>

#include "base/error.hpp"
#include "render/gl/software_raster.hpp"
#include "render/gl/text_pass.hpp"

namespace strata {
namespace {

bool openGlIsSoftware() {
    const std::string_view name = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
    return std::ranges::any_of(
        std::initializer_list<std::string_view>{"llvmpipe", "softpipe", "SWR", "SwiftShader", "Software"},
        [&](std::string_view word) { return name.find(word) != std::string_view::npos; });
}

}  // namespace

void loadOpenGl(void (*(*lookUp)(const char*))()) {
    static const int version = gladLoadGL(lookUp);
    if (version < GLAD_MAKE_VERSION(3, 3)) {
        throw Error(fmt::format("the driver offers OpenGL {}.{}. {}", GLAD_VERSION_MAJOR(version),
                                GLAD_VERSION_MINOR(version), kOpenGlHint));
    }
}

struct Renderer::Passes {
    Passes(TextShaper& textShaper, FineMarks fineMarks) : texts(textShaper) {
        constexpr std::size_t kWorthAnImage = 300;
        fewestForCpu = fineMarks == FineMarks::Cpu                          ? 1
                       : fineMarks == FineMarks::Auto && openGlIsSoftware() ? kWorthAnImage
                                                                            : SIZE_MAX;
    }

    void drawFineMarks(const Layer& layer, const Target& target) {
        if (layer.hairlines.size() + layer.specks.size() < fewestForCpu) {
            strokes.draw(layer.hairlines, target);
            return discs.draw(layer.specks, target);
        }
        const PixelBox area = raster.draw(layer, target);
        if (area.empty()) return;
        // Each layer of a frame has a texture of its own, or its upload would wait for the layer before.
        if (imageSize != target.size) images.clear();
        imageSize = target.size;
        if (imagesUsed >= images.size()) images.push_back(gl::makeTexture(target.size, gl::Channels::Rgba));
        glBindTexture(GL_TEXTURE_2D, images[std::min(imagesUsed++, images.size() - 1)]);
        gl::upload(area, gl::Channels::Rgba,
                   raster.pixels() + static_cast<std::ptrdiff_t>(area.low.y) * target.size.x + area.low.x,
                   target.size.x);
        const glm::vec4 corners(area.low, area.high);
        const SpritePass::Sprite sprite{corners, corners / glm::vec4(target.size, target.size),
                                        rgb(0xFFFFFF)};
        sprites.draw(std::span(&sprite, 1), target);
    }

    FillPass fills;
    StrokePass strokes;
    DiscPass discs;
    SpritePass sprites;
    TextPass texts;

    std::size_t fewestForCpu;
    SoftwareRaster raster;
    std::vector<gl::Texture> images;
    glm::ivec2 imageSize{0};
    std::size_t imagesUsed = 0;
};

Renderer::Renderer(TextShaper& textShaper, FineMarks fineMarks)
    : passes_(std::make_unique<Passes>(textShaper, fineMarks)) {}
Renderer::~Renderer() = default;

void Renderer::draw(const DrawList& picture, const Target& target) {
    const glm::vec3 background =
        glm::vec3(picture.background.r, picture.background.g, picture.background.b) / 255.0F;
    glDisable(GL_SCISSOR_TEST);
    glClearColor(background.r, background.g, background.b, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    passes_->imagesUsed = 0;
    for (const Layer& layer : picture.layers) draw(layer, target);
}

void Renderer::draw(const Layer& layer, const Target& target) {
    const PixelBox clip = PixelBox::of(layer.clip, target);
    if (clip.empty()) return;
    glViewport(0, 0, target.size.x, target.size.y);
    glEnable(GL_SCISSOR_TEST);
    glScissor(clip.low.x, target.size.y - clip.high.y, clip.size().x, clip.size().y);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);

    passes_->fills.draw(layer, target);
    for (const RampImage& image : layer.images) passes_->sprites.draw(image, target);
    passes_->drawFineMarks(layer, target);
    passes_->strokes.draw(layer.lines, target);
    passes_->strokes.draw(layer.arrowheads, target);
    passes_->discs.draw(layer.discs, target);
    passes_->texts.draw(layer.texts, passes_->sprites, target);
}

void Renderer::finish() {
    glFinish();
}

std::vector<std::uint8_t> Renderer::readPixels(glm::ivec2 size) {
    const std::ptrdiff_t row = std::ptrdiff_t{3} * size.x;
    std::vector<std::uint8_t> pixels(row * size.y);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, size.x, size.y, GL_RGB, GL_UNSIGNED_BYTE, pixels.data());
    for (int y = 0; y < size.y / 2; ++y)
        std::swap_ranges(pixels.begin() + y * row, pixels.begin() + (y + 1) * row,
                         pixels.end() - (y + 1) * row);
    return pixels;
}

unsigned Renderer::takeError() {
    return glGetError();
}

}  // namespace strata
