#include "scene/draw_list.hpp"

#include <algorithm>

namespace strata {

std::vector<Color> RampImage::colors() const {
    std::vector<Color> pixels(bytes->size());
    std::ranges::transform(*bytes, pixels.begin(),
                           [&](float byte) { return mix(low, high, std::sqrt(byte / 255)); });
    return pixels;
}

void Layer::fill(std::span<const Point> polygon, Color color) {
    if (polygon.size() < 3 || color.a == 0) return;
    fills.push_back(
        {static_cast<std::uint32_t>(corners.size()), static_cast<std::uint32_t>(polygon.size()), color});
    corners.insert(corners.end(), polygon.begin(), polygon.end());
}

void Layer::outline(std::span<const Point> polygon, float width, Color color) {
    for (std::size_t at = 0; at < polygon.size(); ++at)
        line(polygon[at], polygon[(at + 1) % polygon.size()], width, color);
}

void Layer::line(Point from, Point to, float width, Color color) {
    constexpr float kWidestHairline = 1.6F;
    if (color.a == 0 || from == to) return;
    if (!(clip.contains(from) && clip.contains(to)) && !clipSegment(clip.grown(width), from, to)) return;
    (width <= kWidestHairline ? hairlines : lines).push_back({from, to, width, color});
}

void Layer::reset(Box newClip) {
    clip = newClip;
    plane = nullptr;
    const auto clear = [](auto&... lists) { (lists.clear(), ...); };
    clear(fills, images, beziers, hairlines, specks, lines, arrowheads, discs, texts, corners);
}

bool clipSegment(const Box& box, Point& from, Point& to) {
    const Point step = to - from;
    float enter = 0;
    float leave = 1;
    for (int axis = 0; axis < 2; ++axis) {
        if (step[axis] == 0) {
            if (from[axis] < box.low[axis] || from[axis] > box.high[axis]) return false;
            continue;
        }
        const float atLow = (box.low[axis] - from[axis]) / step[axis];
        const float atHigh = (box.high[axis] - from[axis]) / step[axis];
        enter = std::max(enter, std::min(atLow, atHigh));
        leave = std::min(leave, std::max(atLow, atHigh));
    }
    to = from + step * leave;
    from += step * enter;
    return enter < leave && box.grown(1).contains(from) && box.grown(1).contains(to);
}

}  // namespace strata
