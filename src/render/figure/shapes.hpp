#pragma once

#include <cmath>

#include "pipeline/options/options.hpp"
#include "scene/frame/flatten.hpp"
#include "scene/style.hpp"

namespace strata {

/// Where the glint of a ball is, in units of its radius.
inline constexpr Point kGlintOffset{-style::kGlintLeft, -style::kGlintUp};

/// SVG and PDF have no stereo, and show the left eye's picture.
inline Box monoBounds(const DrawList& picture) {
    Box bounds = picture.bounds;
    if (picture.stereo == Stereo::SideBySide) bounds.high.x = bounds.centre().x;
    return bounds;
}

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

/// Reduces a layer to the few shapes that a vector format has. A `Writer` has `polygon`, `image`, `bezier`,
/// `line`, `circle`, `ring`, `shading` and `text`.
template <class Writer>
void traceLayer(const Layer& source, Writer& writer) {
    const Layer layer = flattened(source);
    for (const Layer::Fill& fill : layer.fills) writer.polygon(layer.cornersOf(fill), fill.color);
    for (const RampImage& image : layer.images) writer.image(image);
    for (const Bezier& bezier : layer.beziers) writer.bezier(bezier);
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
