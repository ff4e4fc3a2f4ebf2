#include "render/gl/flat_passes.hpp"

#include <array>

namespace strata {

using Rate = gl::Stream::Rate;

FillPass::FillPass()
    : program_(ShaderProgram::Fill),
      stream_(Rate::PerVertex, sizeof(Corner),
              {{2, offsetof(Corner, position)}, {0, offsetof(Corner, color)}}) {}

void FillPass::draw(const Layer& layer, const Target& target) {
    if (layer.fills.empty()) return;
    triangles_.clear();
    for (const Layer::Fill& fill : layer.fills) {
        // Cutting off every other corner, round after round, gives fat triangles. A fan's slivers would shade
        // the pixels along their sides many times over.
        const auto corners = layer.cornersOf(fill);
        for (std::size_t step = 1; step < corners.size(); step *= 2) {
            for (std::size_t at = 0; at + step < corners.size(); at += 2 * step) {
                const std::size_t last = at + 2 * step < corners.size() ? at + 2 * step : 0;
                if (last == at) continue;
                for (const std::size_t corner : {at, at + step, last})
                    triangles_.push_back({corners[corner], fill.color});
            }
        }
    }
    program_.use(target);
    stream_.draw<Corner>(triangles_);
}

StrokePass::StrokePass()
    : program_(ShaderProgram::Stroke),
      stream_(Rate::PerQuad, sizeof(Line),
              {{4, offsetof(Line, from)}, {1, offsetof(Line, width)}, {0, offsetof(Line, color)}}) {}

void StrokePass::draw(std::span<const Line> lines, const Target& target) const {
    if (lines.empty()) return;
    program_.use(target);
    program_.set("taper", 0.0F);
    stream_.draw(lines);
}

void StrokePass::draw(std::span<const Arrowhead> arrowheads, const Target& target) const {
    static_assert(sizeof(Arrowhead) == sizeof(Line) && offsetof(Arrowhead, color) == offsetof(Line, color));
    if (arrowheads.empty()) return;
    program_.use(target);
    program_.set("taper", 1.0F);
    stream_.draw(arrowheads);
}

DiscPass::DiscPass()
    : program_(ShaderProgram::Disc),
      discs_(Rate::PerQuad, sizeof(Disc),
             {{3, offsetof(Disc, centre)}, {0, offsetof(Disc, color)}, {3, offsetof(Disc, ringWidth)}}),
      specks_(Rate::PerQuad, sizeof(Dot), {{3, offsetof(Dot, centre)}, {0, offsetof(Dot, color)}}) {}

void DiscPass::draw(std::span<const Disc> discs, const Target& target) const {
    if (discs.empty()) return;
    program_.use(target);
    program_.set("shading", 1.0F);
    discs_.draw(discs);
}

void DiscPass::draw(std::span<const Dot> specks, const Target& target) const {
    if (specks.empty()) return;
    program_.use(target);
    program_.set("shading", 0.0F);
    specks_.draw(specks);
}

SpritePass::SpritePass()
    : program_(ShaderProgram::Sprite),
      stream_(
          Rate::PerQuad, sizeof(Sprite),
          {{4, offsetof(Sprite, onTarget)}, {4, offsetof(Sprite, onTexture)}, {0, offsetof(Sprite, color)}}) {
}

void SpritePass::draw(std::span<const Sprite> sprites, gl::Channels channels, const Target& target) const {
    if (sprites.empty()) return;
    (channels == gl::Channels::Coverage ? maskProgram_ : program_).use(target);
    stream_.draw(sprites);
}

void SpritePass::draw(const RampImage& image, const Target& target) const {
    const glm::ivec2 size(static_cast<int>(image.side));
    const gl::Texture texture = gl::makeTexture(size, gl::Channels::Rgba, GL_LINEAR);
    gl::upload({{0, 0}, size}, gl::Channels::Rgba, image.colors().data(), size.x);
    const Sprite sprite{
        {target.toPixels(image.box.low), target.toPixels(image.box.high)}, {0, 0, 1, 1}, rgb(0xFFFFFF)};
    draw(std::span(&sprite, 1), gl::Channels::Rgba, target);
}

}  // namespace strata
