#pragma once

#include <span>
#include <string_view>

#include "platform/atomic_file.hpp"
#include "render/gl/image_texture.hpp"
#include "scene/draw_list.hpp"

namespace strata {

inline constexpr int kLargestFigureSide = 16384;

// Each writes the picture at `scale` pixels to a logical pixel. They share nothing with the window, so they
// can run on any thread that has no OpenGL context of its own. A background with alpha 0 is left out.

/// Drawn by OpenGL in tiles and compressed row by row, so memory follows the width alone.
void writePng(const DrawList& picture, float scale, const Sink& sink);
/// The same in memory, for a small picture.
Image drawImage(const DrawList& picture, float scale);
/// Labels stay text.
void writeSvg(const DrawList& picture, float scale, const Sink& sink);
void writePdf(const DrawList& picture, float scale, const Sink& sink);

std::span<const std::string_view> figureEndings();
void writeFigure(std::string_view ending, const DrawList& picture, float scale, const Sink& sink);

/// A square of opaque colours as a PNG file.
std::string encodePng(std::span<const Color> pixels, std::uint32_t side);

}  // namespace strata
