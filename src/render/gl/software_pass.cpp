#include "render/gl/software_pass.hpp"

namespace strata {

void SoftwarePass::draw(const SpritePass& sprites, const Target& target) {
    constexpr std::size_t kMostImages = 8;
    if (area_.empty()) return;
    if (imageSize_ != target.size) images_.clear();
    imageSize_ = target.size;
    const std::size_t turn = imagesUsed_++ % kMostImages;
    while (images_.size() <= turn) images_.push_back(gl::makeTexture(target.size, gl::Channels::Rgba));
    glBindTexture(GL_TEXTURE_2D, images_[turn]);
    gl::upload(area_, gl::Channels::Rgba,
               raster_.pixels() + static_cast<std::ptrdiff_t>(area_.low.y) * target.size.x + area_.low.x,
               target.size.x);
    const glm::vec4 corners(area_.low, area_.high);
    const SpritePass::Sprite sprite{corners, corners / glm::vec4(target.size, target.size), rgb(0xFFFFFF)};
    sprites.draw(std::span(&sprite, 1), gl::Channels::Rgba, target);
}

}  // namespace strata
