#include "render/gl/renderer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <glm/vec3.hpp>
#include <optional>

#include "base/error.hpp"
#include "pipeline/options/options.hpp"
#include "render/gl/plane_pass.hpp"
#include "render/gl/software_pass.hpp"
#include "render/gl/text_pass.hpp"
#include "scene/frame/flatten.hpp"
#include "scene/style.hpp"

namespace strata {
namespace {

bool openGlIsSoftware() {
    const std::string_view name = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
    return std::ranges::any_of(
        std::initializer_list<std::string_view>{"llvmpipe", "softpipe", "SWR", "SwiftShader", "Software"},
        [&](std::string_view word) { return name.find(word) != std::string_view::npos; });
}

}  // namespace

/// A copy of what the framebuffer held, to show under panels that change while the graph does not.
class KeptPicture {
public:
    explicit KeptPicture(const Target& target)
        : target_(target), texture_(gl::makeTexture(target.size, gl::Channels::Rgba)) {
        glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &source_);
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture_, 0);
        copy(source_, framebuffer_);
    }

    [[nodiscard]] const Target& target() const { return target_; }
    void show() const { copy(framebuffer_, source_); }

private:
    void copy(GLuint from, GLuint to) const {
        const glm::ivec2 size = target_.size;
        glDisable(GL_SCISSOR_TEST);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, from);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to);
        glBlitFramebuffer(0, 0, size.x, size.y, 0, 0, size.x, size.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glBindFramebuffer(GL_FRAMEBUFFER, source_);
    }

    Target target_;
    gl::Texture texture_;
    gl::Framebuffer framebuffer_;
    GLint source_ = 0;
};

void loadOpenGl(void (*(*lookUp)(const char*))()) {
    static const int version = gladLoadGL(lookUp);
    if (version < GLAD_MAKE_VERSION(3, 3)) {
        throw Error(fmt::format("the driver offers OpenGL {}.{}. {}", GLAD_VERSION_MAJOR(version),
                                GLAD_VERSION_MINOR(version), kOpenGlHint));
    }
}

struct Renderer::Passes {
    explicit Passes(TextShaper& textShaper) : texts(textShaper) {}

    void drawEye(const DrawList& picture, const Target& target) {
        for (const Layer& layer : picture.layers) draw(layer, target);
    }

    void drawEyes(const DrawList& picture, const Target& target) {
        Target left = target;
        Target right = target;
        right.parallax = picture.parallax;
        if (picture.stereo == Stereo::Anaglyph) {
            left.grey = style::kLeftEyeGrey;
            right.grey = style::kRightEyeGrey;
            glColorMask(GL_TRUE, GL_FALSE, GL_FALSE, GL_TRUE);
            drawEye(picture, left);
            glColorMask(GL_FALSE, GL_TRUE, GL_TRUE, GL_TRUE);
            drawEye(picture, right);
            glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
            return;
        }
        drawEye(picture, left);
        right.origin.x -= picture.bounds.size().x / 2;
        if (picture.stereo == Stereo::SideBySide) drawEye(picture, right);
    }

    void draw(const Layer& layer, const Target& target) {
        const PixelBox clip = PixelBox::of(layer.clip, target);
        if (clip.empty()) return;
        glViewport(0, 0, target.size.x, target.size.y);
        glEnable(GL_SCISSOR_TEST);
        glScissor(clip.low.x, target.size.y - clip.high.y, clip.size().x, clip.size().y);
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);

        if (layer.plane && software) {
            projected.reset(layer.clip);
            timed([&] { flatten(*layer.plane, target.parallax, projected); });
            drawFlat(projected, target);
        } else if (layer.plane) {
            if (!planes) planes.emplace();
            planes->draw(*layer.plane, layer.clip, target);
        }
        drawFlat(layer, target);
    }

    void drawFlat(const Layer& layer, const Target& target) {
        fills.draw(layer, target);
        for (const RampImage& image : layer.images) sprites.draw(image, target);
        if (software && layer.hairlines.size() + layer.specks.size() >= SoftwarePass::kFewestMarks) {
            timed([&] { fineMarks.rasterise(layer, target); });
            fineMarks.draw(sprites, target);
        } else {
            strokes.draw(layer.hairlines, target);
            discs.draw(layer.specks, target);
        }
        strokes.draw(layer.lines, target);
        strokes.draw(layer.arrowheads, target);
        discs.draw(layer.discs, target);
        texts.draw(layer.texts, sprites, target);
    }

    void timed(const auto& work) {
        const auto start = std::chrono::steady_clock::now();
        work();
        softwareTime += std::chrono::steady_clock::now() - start;
    }

    FillPass fills;
    StrokePass strokes;
    DiscPass discs;
    SpritePass sprites;
    TextPass texts;
    /// Made on first use, since the software path needs none of its shaders.
    std::optional<PlanePass> planes;
    SoftwarePass fineMarks;
    /// Reused for each plane on the software path.
    Layer projected;
    std::optional<KeptPicture> kept;

    const bool driverIsSoftware = openGlIsSoftware();
    bool software = driverIsSoftware;
    std::chrono::duration<double> softwareTime{0};
};

Renderer::Renderer(TextShaper& textShaper) : passes_(std::make_unique<Passes>(textShaper)) {}
Renderer::~Renderer() = default;

void Renderer::draw(const DrawList& picture, const Target& target) {
    Passes& passes = *passes_;
    passes.software =
        picture.path == DrawingPath::Auto ? passes.driverIsSoftware : picture.path == DrawingPath::Software;
    passes.softwareTime = {};
    passes.fineMarks.beginFrame();
    glDisable(GL_SCISSOR_TEST);
    if (picture.unchanged && passes.kept && passes.kept->target() == target) return passes.kept->show();

    passes.kept.reset();
    if (passes.planes) passes.planes->tables().forgetDestroyed();
    const glm::vec3 background =
        glm::vec3(picture.background.r, picture.background.g, picture.background.b) / 255.0F;
    glClearColor(background.r, background.g, background.b, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    passes.drawEyes(picture, target);
    // Only a picture that has come to rest is kept, so that frames in motion pay nothing for it.
    if (picture.unchanged) passes.kept.emplace(target);
}

void Renderer::draw(const Layer& layer, const Target& target) {
    passes_->draw(layer, target);
}

double Renderer::softwareSeconds() const {
    return passes_->softwareTime.count();
}

std::size_t Renderer::tableBytesSent() const {
    return passes_->planes ? passes_->planes->tables().bytesSent() : 0;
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
