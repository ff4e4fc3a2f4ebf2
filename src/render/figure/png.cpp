#include <fmt/core.h>
#include <png.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/error.hpp"
#include "render/figure/figure.hpp"
#include "render/gl/offscreen.hpp"
#include "render/gl/renderer.hpp"

namespace strata {
namespace {

/// Compresses RGB rows as they come.
class PngEncoder {
public:
    explicit PngEncoder(glm::ivec2 size)
        : png_(png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, fail, nullptr)),
          info_(png_create_info_struct(png_)) {
        png_set_write_fn(png_, &bytes_, append, [](png_structp) {});
        png_set_IHDR(png_, info_, size.x, size.y, 8, PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                     PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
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

}  // namespace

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
    PngEncoder encoder(size);

    const std::ptrdiff_t rowBytes = std::ptrdiff_t{3} * size.x;
    std::vector<std::uint8_t> band(rowBytes * tile.y);
    for (int top = 0; top < size.y; top += tile.y) {
        for (int left = 0; left < size.x; left += tile.x) {
            renderer.draw(picture, {tile, scale, picture.bounds.low + Point(left, top) / scale});
            const std::vector<std::uint8_t> pixels = Renderer::readPixels(tile);
            if (const unsigned error = Renderer::takeError())
                throw Error(fmt::format("cannot make a PNG: OpenGL reported error {:#x}", error));
            for (std::ptrdiff_t y = 0; y < tile.y; ++y) {
                std::copy_n(pixels.begin() + y * 3 * tile.x, 3 * std::min(tile.x, size.x - left),
                            band.begin() + y * rowBytes + 3 * left);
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
