#include "render/gl/text_pass.hpp"

#include <algorithm>
#include <cmath>

namespace strata {
namespace {

/// The mask grown by about `radius`, one pixel a round, along the axes and then the diagonals in turn.
Mask dilated(Mask mask, float radius) {
    std::vector<std::uint8_t> before;
    const std::ptrdiff_t row = mask.width;
    for (int round = 0; static_cast<float>(round) < radius - 0.5F; ++round) {
        before = mask.coverage;
        const std::uint8_t* from = before.data();
        std::uint8_t* to = mask.coverage.data();
        const std::ptrdiff_t slant = round % 2;
        for (std::ptrdiff_t at = row + 1; at < std::ssize(before) - row - 1; ++at) {
            to[at] = std::max({from[at], from[at - 1], from[at + 1], from[at - row - slant],
                               from[at + row + slant], from[at - row + slant], from[at + row - slant]});
        }
    }
    return mask;
}

}  // namespace

void TextPass::restart(float scale) {
    if (scale != scale_) {
        side_ = scale > 3 ? 8192 : scale > 1.25F ? 4096 : 2048;
        atlas_ = gl::makeTexture(glm::ivec2(side_), gl::Channels::Coverage);
    }
    scale_ = scale;
    margin_ = static_cast<int>(std::ceil((TextShaper::kHaloWidth + 2) * scale));
    cursor_ = {0, 0};
    shelfHeight_ = 0;
    entries_.clear();
}

const TextPass::Entry* TextPass::entryFor(const Text& text) {
    std::string key = text.font.keyFor(text.text);
    if (const auto found = entries_.find(key); found != entries_.end()) return &found->second;

    const Mask mask = textShaper_.rasterise(text.text, text.font, scale_, margin_);
    const glm::ivec2 size(std::min(mask.width, side_), std::min(mask.height, side_ / 2));
    if (cursor_.x + size.x > side_) cursor_ = {0, cursor_.y + std::exchange(shelfHeight_, 0)};
    if (cursor_.y + 2 * size.y > side_) return nullptr;

    const Entry entry{cursor_, size};
    const glm::ivec2 below(0, size.y);
    gl::upload({cursor_, cursor_ + size}, gl::Channels::Coverage, mask.coverage.data(), mask.width);
    gl::upload({cursor_ + below, cursor_ + below + size}, gl::Channels::Coverage,
               dilated(mask, TextShaper::kHaloWidth * scale_).coverage.data(), mask.width);
    cursor_.x += size.x;
    shelfHeight_ = std::max(shelfHeight_, 2 * size.y);
    return &(entries_[std::move(key)] = entry);
}

void TextPass::draw(std::span<const Text> texts, const SpritePass& sprites, const Target& target) {
    if (texts.empty()) return;
    if (target.scale != scale_) restart(target.scale);
    glBindTexture(GL_TEXTURE_2D, atlas_);
    std::vector<SpritePass::Sprite> batch;
    for (const Text& text : texts) {
        const Point shift(target.parallax * (1 - 1 / text.depth), 0);
        const Box box{text.box.low + shift, text.box.high + shift};
        if (text.color.a == 0 || PixelBox::of(box.grown(4), target).empty()) continue;
        const Entry* entry = entryFor(text);
        if (entry == nullptr) {
            sprites.draw(std::exchange(batch, {}), gl::Channels::Coverage, target);
            restart(scale_);
            entry = entryFor(text);
        }
        const Point low = glm::floor(target.toPixels(box.low) + 0.5F) - static_cast<float>(margin_);
        const auto add = [&](glm::ivec2 source, Color color) {
            batch.push_back({{low, low + Point(entry->size)},
                             glm::vec4(source, source + entry->size) / static_cast<float>(side_),
                             color});
        };
        if (text.halo.a > 0) add(entry->low + glm::ivec2(0, entry->size.y), text.halo);
        add(entry->low, text.color);
    }
    sprites.draw(batch, gl::Channels::Coverage, target);
}

}  // namespace strata
