#pragma once

#include <string>
#include <unordered_map>

#include "render/gl/flat_passes.hpp"
#include "scene/text/text_shaper.hpp"

namespace strata {

/// Draws texts from an atlas of whole shaped lines, pixel for pixel. A full atlas is simply started again.
class TextPass {
public:
    explicit TextPass(TextShaper& textShaper) : textShaper_(textShaper) {}

    void draw(std::span<const Text> texts, const SpritePass& sprites, const Target& target);

private:
    /// The letters are at `low`, and their halo right below them.
    struct Entry {
        glm::ivec2 low;
        glm::ivec2 size;
    };

    void restart(float scale);
    /// Null when the atlas is full.
    const Entry* entryFor(const Text& text);

    TextShaper& textShaper_;
    gl::Texture atlas_;
    int side_ = 0;
    float scale_ = 0;
    int margin_ = 0;
    glm::ivec2 cursor_{0};
    int shelfHeight_ = 0;
    std::unordered_map<std::string, Entry> entries_;
};

}  // namespace strata
