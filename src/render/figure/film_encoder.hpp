#pragma once

#include <glm/vec2.hpp>
#include <memory>
#include <span>
#include <string_view>

#include "platform/atomic_file.hpp"
#include "scene/draw_list.hpp"

namespace strata {

inline constexpr int kLargestFilmSide = 4096;
inline constexpr int kLongestFilmSeconds = 3600;

std::span<const std::string_view> filmEndings();
bool isFilm(const std::filesystem::path& path);

/// Draws pictures with an OpenGL context of its own, and has ffmpeg make a film of them. All functions throw
/// Error.
class FilmEncoder {
public:
    /// An odd side is made a pixel shorter, as video formats need. `scale` is in pixels per logical pixel.
    FilmEncoder(std::string_view ending, glm::ivec2 size, float scale);
    ~FilmEncoder();

    [[nodiscard]] int framesPerSecond() const;
    void add(const DrawList& picture);
    /// Nothing is written before this.
    void finish(const Sink& sink);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

}  // namespace strata
