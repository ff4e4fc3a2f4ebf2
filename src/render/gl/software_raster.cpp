#include "render/gl/software_raster.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <future>

namespace strata {
namespace {

/// A pixel's four bytes, each in 16 bits of its own, so that one multiplication blends them all.
std::uint64_t spread(std::uint32_t pixel) {
    return (pixel | std::uint64_t{pixel} << 24U) & 0x00FF00FF00FF00FFULL;
}

/// Writes to one part of the image. Two such parts can be drawn at once.
class Band {
public:
    Band(std::uint32_t* pixels, const Target& target, PixelBox area)
        : pixels_(pixels), target_(target), area_(area), bounds_{Point(area.low), Point(area.high)} {}

    void clear() const {
        for (int y = area_.low.y; y < area_.high.y; ++y) std::fill_n(at(area_.low.x, y), area_.size().x, 0);
    }

    void draw(const Line& line) {
        Point from = target_.toPixels(line.from);
        Point to = target_.toPixels(line.to);
        const float width = line.width * target_.scale;
        if (std::max(from.y, to.y) + width < bounds_.low.y || std::min(from.y, to.y) - width > bounds_.high.y)
            return;
        setColor(line.color);
        const int major = std::abs(to.x - from.x) >= std::abs(to.y - from.y) ? 0 : 1;
        const int minor = 1 - major;
        if (from[major] > to[major]) std::swap(from, to);
        const float slope = (to[minor] - from[minor]) / std::max(to[major] - from[major], 1e-6F);
        const float thickness = width * std::sqrt(1 + slope * slope);
        if (!(bounds_.contains(from) && bounds_.contains(to)) &&
            !clipSegment(bounds_.grown(thickness + 1), from, to))
            return;

        // At each step along the major axis the line covers a span of the other, in fixed point.
        const int first = std::max(floorOf(from[major] + 0.5F), area_.low[major]);
        const int last = std::min(floorOf(to[major] + 0.5F), area_.high[major]);
        const auto fixed = [](float value) { return static_cast<int>(value * 65536); };
        int top =
            fixed(from[minor] + slope * (static_cast<float>(first) + 0.5F - from[major]) - thickness / 2);
        const int rise = fixed(slope);
        const int span = fixed(thickness);
        const std::ptrdiff_t alongStride = major == 0 ? 1 : target_.size.x;
        const std::ptrdiff_t acrossStride = major == 0 ? target_.size.x : 1;
        const int lowest = area_.low[minor] << 16;
        const int highest = area_.high[minor] << 16;
        const auto opacity = static_cast<int>(opacity_);
        for (int step = first; step < last; ++step, top += rise) {
            const int end = std::min(top + span, highest);
            int start = std::max(top, lowest);
            for (std::uint32_t* pixel = pixels_ + step * alongStride + (start >> 16) * acrossStride;
                 start < end; pixel += acrossStride) {
                const int next = (start | 0xFFFF) + 1;
                blend(*pixel, (std::min(next, end) - start) * opacity >> 16);
                start = next;
            }
        }
    }

    void draw(const Dot& dot) {
        const Point centre = target_.toPixels(dot.centre);
        const float radius = dot.radius * target_.scale;
        if (!bounds_.grown(radius + 1).contains(centre)) return;
        setColor(dot.color);
        // A disc with a smoothed edge has a little more ink than its area, here as in the shaders.
        if (radius < 0.75F)
            return splat(centre, kPi * (radius * radius + std::min(0.23F * radius * radius, 1.0F / 12)));

        const float reach = radius + 0.5F;
        const glm::ivec2 low =
            glm::max(glm::ivec2(floorOf(centre.x - radius), floorOf(centre.y - radius)), area_.low);
        const glm::ivec2 high =
            glm::min(glm::ivec2(floorOf(centre.x + radius), floorOf(centre.y + radius)) + 1, area_.high);
        for (int y = low.y; y < high.y; ++y) {
            for (int x = low.x; x < high.x; ++x) {
                const float coverage =
                    std::clamp(reach - glm::distance(Point(x, y) + 0.5F, centre), 0.0F, 1.0F);
                blend(*at(x, y), static_cast<int>(coverage * opacity_));
            }
        }
    }

private:
    /// For values that are not far below zero; std::floor is a call on plain x86-64.
    static int floorOf(float value) { return static_cast<int>(value + 256) - 256; }

    [[nodiscard]] std::uint32_t* at(int x, int y) const {
        return pixels_ + static_cast<std::ptrdiff_t>(y) * target_.size.x + x;
    }

    void setColor(Color color) {
        opacity_ = static_cast<float>(color.a) * 256 / 255;
        if (target_.grey > 0) {
            const auto luma = static_cast<std::uint8_t>((77 * color.r + 150 * color.g + 29 * color.b) / 256);
            color = mix(color, {luma, luma, luma}, target_.grey);
        }
        color.a = 255;
        ink_ = spread(std::bit_cast<std::uint32_t>(color));
    }

    /// `amount` is from 0 to 256.
    void blend(std::uint32_t& pixel, int amount) const {
        const auto share = static_cast<std::uint64_t>(amount);
        const std::uint64_t mixed =
            ((ink_ * share + spread(pixel) * (256 - share) + 0x0080008000800080ULL) >> 8U) &
            0x00FF00FF00FF00FFULL;
        pixel = static_cast<std::uint32_t>(mixed | mixed >> 24U);
    }

    /// Shares a tiny dot's area among the four nearest pixels.
    void splat(Point centre, float coverage) const {
        const glm::ivec2 low(floorOf(centre.x - 0.5F), floorOf(centre.y - 0.5F));
        const Point past = centre - 0.5F - Point(low);
        for (int row = 0; row < 2; ++row) {
            for (int column = 0; column < 2; ++column) {
                const glm::ivec2 pixel = low + glm::ivec2(column, row);
                if (pixel.x < area_.low.x || pixel.x >= area_.high.x || pixel.y < area_.low.y ||
                    pixel.y >= area_.high.y)
                    continue;
                const float share = (column == 0 ? 1 - past.x : past.x) * (row == 0 ? 1 - past.y : past.y);
                blend(*at(pixel.x, pixel.y), static_cast<int>(std::min(coverage * share, 1.0F) * opacity_));
            }
        }
    }

    std::uint32_t* pixels_;
    Target target_;
    PixelBox area_;
    Box bounds_;
    std::uint64_t ink_ = 0;
    float opacity_ = 0;
};

}  // namespace

PixelBox SoftwareRaster::draw(const Layer& layer, const Target& target) {
    constexpr float kWidestMark = 5;
    Box extent;
    double rowSum = 0;
    for (const Line& line : layer.hairlines) {
        extent.add(line.from);
        extent.add(line.to);
        rowSum += line.from.y;
    }
    for (const Dot& dot : layer.specks) {
        extent.add(dot.centre);
        rowSum += dot.centre.y;
    }
    extent = extent.grown(kWidestMark);
    const PixelBox area =
        PixelBox::of({glm::max(extent.low, layer.clip.low), glm::min(extent.high, layer.clip.high)}, target);
    if (area.empty()) return area;
    pixels_.resize(static_cast<std::size_t>(target.size.x) * target.size.y);

    // Two bands with about as many marks each, for two cores.
    const std::size_t count = layer.hairlines.size() + layer.specks.size();
    const float middle = target.toPixels(Point(static_cast<float>(rowSum / static_cast<double>(count)))).y;
    const int divide =
        count < 3000 ? area.high.y : std::clamp(static_cast<int>(middle), area.low.y, area.high.y);
    const auto drawBand = [&](int top, int bottom) {
        Band band(pixels_.data(), target, {{area.low.x, top}, {area.high.x, bottom}});
        band.clear();
        for (const Line& line : layer.hairlines) band.draw(line);
        for (const Dot& dot : layer.specks) band.draw(dot);
    };
    // A thread of its own, since oneTBB's run at the workers' low priority.
    std::future<void> lowerBand;
    if (divide < area.high.y) lowerBand = std::async(std::launch::async, drawBand, divide, area.high.y);
    drawBand(area.low.y, divide);
    return area;
}

}  // namespace strata
