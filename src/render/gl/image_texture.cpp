#include "render/gl/image_texture.hpp"

#include "render/gl/gl.hpp"

namespace strata {

struct ImageTexture::Parts {
    gl::Texture texture;
};

ImageTexture::ImageTexture(const Image& image)
    : parts_(std::make_unique<Parts>(Parts{gl::makeTexture(image.size, gl::Channels::Rgba, GL_LINEAR)})) {
    gl::upload({{0, 0}, image.size}, gl::Channels::Rgba, image.pixels.data(), image.size.x);
}

ImageTexture::~ImageTexture() = default;

void* ImageTexture::imGuiId() const {
    const GLuint name = parts_->texture;
    return reinterpret_cast<void*>(std::uintptr_t{name});  // NOLINT(performance-no-int-to-ptr)
}

}  // namespace strata
