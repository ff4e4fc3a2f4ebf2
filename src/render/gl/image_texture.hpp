#pragma once

#include <cstdint>
#include <glm/vec2.hpp>
#include <memory>
#include <vector>

namespace strata {

/// RGBA with straight alpha, top row first.
struct Image {
    glm::ivec2 size{0};
    std::vector<std::uint8_t> pixels;
};

/// An image in the current OpenGL context, for ImGui::Image.
class ImageTexture {
public:
    explicit ImageTexture(const Image& image);
    ~ImageTexture();

    [[nodiscard]] void* imGuiId() const;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

}  // namespace strata
