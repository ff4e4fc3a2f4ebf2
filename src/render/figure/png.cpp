#include <fmt/core.h>
#include <png.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/error.hpp"
#include "render/figure/figure.hpp"
#include "render/figure/paper.hpp"
#include "render/gl/offscreen.hpp"
#include "render/gl/renderer.hpp"

namespace strata {
namespace {

/// Compresses RGB or RGBA rows as they come.
class PngEncoder {
public:
    explicit PngEncoder(glm::ivec2 size, bool withAlpha = false, float dotsPerInch = 0)
        : png_(png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, fail, nullptr)),
          info_(png_create_info_struct(png_)) {
        png_set_write_fn(png_, &bytes_, append, [](png_structp) {});
        png_set_IHDR(png_, info_, size.x, size.y, 8, withAlpha ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB,
                     PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
        const auto perMetre = static_cast<png_uint_32>(std::lround(dotsPerInch * 1000 / kMillimetresPerInch));
        if (perMetre > 0) png_set_pHYs(png_, info_, perMetre, perMetre, PNG_RESOLUTION_METER);
        png_set_compression_level(png_, 4);
        png_set_filter(png_, 0, PNG_FILTER_SUB | PNG_FILTER_UP);
        png_write_info(png_, info_);
    }
    PngEncoder(const PngEncoder&) = delete;
    ~PngEncoder() { png_destroy_write_struct(&png_, &info_); }

    void addRow(const std::uint8_t* row) { png_write_row(png_, row); }
    void finish() { png_write_end(png_, nullptr); }
    std::string takeBytes() { return std::exchange(bytes_, {}); }

private:
    static void append(png_structp png, png_bytep data, std::size_t size) {
        static_cast<std::string*>(png_get_io_ptr(png))->append(data, data + size);
    }
    [[noreturn]] static void fail(png_structp /*png*/, png_const_charp cause) {
        throw Error(fmt::format("cannot make a PNG: {}", cause));
    }

    png_structp png_;
    png_infop info_;
    std::string bytes_;
};

/// RGBA, from the picture drawn over black and over white: a pixel differs between them as much as it is
/// transparent.
std::vector<std::uint8_t> drawWithAlpha(Renderer& renderer, DrawList picture, const Target& target) {
    const auto over = [&](std::uint32_t background) {
        if (picture.background.a == 0) picture.background = rgb(background).faded(0);
        renderer.draw(picture, target);
        return Renderer::readPixels(target.size);
    };
    const std::vector<std::uint8_t> black = over(0x000000);
    const std::vector<std::uint8_t> white = picture.background.a == 0 ? over(0xFFFFFF) : black;
    std::vector<std::uint8_t> pixels;
    pixels.reserve(black.size() / 3 * 4);
    for (std::size_t at = 0; at < black.size(); at += 3) {
        const int alpha = std::min(255 - white[at + 1] + black[at + 1], 255);
        for (std::size_t channel = at; channel < at + 3; ++channel)
            pixels.push_back(
                static_cast<std::uint8_t>(std::min(black[channel] * 255 / std::max(alpha, 1), 255)));
        pixels.push_back(static_cast<std::uint8_t>(alpha));
    }
    return pixels;
}

}  // namespace

Image drawImage(const DrawList& picture, float scale) {
    const glm::ivec2 size = glm::max(glm::ivec2(glm::round(picture.bounds.size() * scale)), 1);
    const Offscreen offscreen(size);
    TextShaper textShaper;
    Renderer renderer(textShaper);
    return {size, drawWithAlpha(renderer, picture, {size, scale, picture.bounds.low})};
}

void writePng(const DrawList& picture, float scale, const Sink& sink) {
    const glm::ivec2 size = glm::max(glm::ivec2(glm::round(picture.bounds.size() * scale)), 1);
    if (std::max(size.x, size.y) > kLargestFigureSide) {
        throw Error(fmt::format("a PNG of {} by {} pixels is too large; the limit is {} a side", size.x,
                                size.y, kLargestFigureSide));
    }
    const glm::ivec2 tile = glm::min(size, glm::ivec2(4096, 1024));
    const Offscreen offscreen(tile);
    TextShaper textShaper;
    Renderer renderer(textShaper);
    const bool transparent = picture.background.a == 0;
    PngEncoder encoder(size, transparent, picture.dotsPerInch);

    const std::ptrdiff_t channels = transparent ? 4 : 3;
    const std::ptrdiff_t rowBytes = channels * size.x;
    std::vector<std::uint8_t> band(rowBytes * tile.y);
    for (int top = 0; top < size.y; top += tile.y) {
        for (int left = 0; left < size.x; left += tile.x) {
            const Target target{tile, scale, picture.bounds.low + Point(left, top) / scale};
            if (!transparent) renderer.draw(picture, target);
            const std::vector<std::uint8_t> pixels =
                transparent ? drawWithAlpha(renderer, picture, target) : Renderer::readPixels(tile);
            if (const unsigned error = Renderer::takeError())
                throw Error(fmt::format("cannot make a PNG: OpenGL reported error {:#x}", error));
            for (std::ptrdiff_t y = 0; y < tile.y; ++y) {
                std::copy_n(pixels.begin() + y * channels * tile.x,
                            channels * std::min(tile.x, size.x - left),
                            band.begin() + y * rowBytes + channels * left);
            }
        }
        for (int y = 0; y < std::min(tile.y, size.y - top); ++y) encoder.addRow(band.data() + y * rowBytes);
        sink(encoder.takeBytes());
    }
    encoder.finish();
    sink(encoder.takeBytes());
}

std::string encodePng(std::span<const Color> pixels, std::uint32_t side) {
    PngEncoder encoder{glm::ivec2(static_cast<int>(side))};
    std::vector<std::uint8_t> row;
    for (const Color pixel : pixels) {
        row.insert(row.end(), {pixel.r, pixel.g, pixel.b});
        if (row.size() == std::size_t{3} * side) encoder.addRow(std::exchange(row, {}).data());
    }
    encoder.finish();
    return encoder.takeBytes();
}

}  // namespace strata
