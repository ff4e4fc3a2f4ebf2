#pragma once

#include <cmath>

#include "scene/draw_list.hpp"

namespace strata {

/// How vector figures shade a ball, in units of its radius, to match disc.frag.
inline constexpr Point kGlintOffset{-0.35F, -0.4F};
inline constexpr float kGlintOpacity = 0.38F;
inline constexpr float kRimFrom = 0.65F;
inline constexpr float kRimOpacity = 0.3F;

inline Polygon triangleOf(const Arrowhead& arrowhead) {
    const Point along = glm::normalize(arrowhead.tip - arrowhead.base);
    const Point side = Point(-along.y, along.x) * arrowhead.width / 2.0F;
    return {arrowhead.base + side, arrowhead.tip, arrowhead.base - side};
}

inline Polygon wedgeOf(const Disc& disc) {
    constexpr int kSteps = 32;
    Polygon wedge{disc.centre};
    for (int step = 0; step <= kSteps; ++step) {
        const float angle =
            2 * kPi * std::lerp(disc.wedgeFrom, disc.wedgeTo, static_cast<float>(step) / kSteps);
        wedge.push_back(disc.centre + disc.radius * Point(std::sin(angle), -std::cos(angle)));
    }
    return wedge;
}

/// Reduces a layer to the few shapes that a vector format has. A `Writer` has `polygon`, `image`, `line`,
/// `circle`, `ring`, `shading` and `text`.
template <class Writer>
void traceLayer(const Layer& layer, Writer& writer) {
    for (const Layer::Fill& fill : layer.fills) writer.polygon(layer.cornersOf(fill), fill.color);
    for (const RampImage& image : layer.images) writer.image(image);
    for (const Line& line : layer.hairlines) writer.line(line);
    for (const Dot& dot : layer.specks) writer.circle(dot);
    for (const Line& line : layer.lines) writer.line(line);
    for (const Arrowhead& arrowhead : layer.arrowheads)
        writer.polygon(triangleOf(arrowhead), arrowhead.color);
    for (const Disc& disc : layer.discs) {
        if (disc.ringWidth > 0) {
            writer.ring({disc.centre, disc.radius - disc.ringWidth / 2, disc.color}, disc.ringWidth);
            continue;
        }
        const Dot whole{disc.centre, disc.radius, disc.color};
        disc.wedgeTo - disc.wedgeFrom < 1 ? writer.polygon(wedgeOf(disc), disc.color) : writer.circle(whole);
        if (disc.wedgeTo > 0.999F) writer.shading(whole);
    }
    for (const Text& text : layer.texts) writer.text(text);
}

}  // namespace strata
