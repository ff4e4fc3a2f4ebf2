#pragma once

#include <array>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "geometry/polygon.hpp"
#include "scene/color.hpp"

namespace strata {

// A picture, in logical pixels from the top left. OpenGL, SVG and PDF all draw from it, so a figure matches
// the screen. The graph is in its planes; the flat records are for labels, legends and charts, and are also
// what a plane becomes when it is projected on the CPU.

struct PlaneDraw;
enum class Stereo;
enum class DrawingPath;

struct Line {
    Point from;
    Point to;
    float width;
    Color color;
};

/// A cubic Bézier curve. Only SVG and PDF draw these; on the screen a curve is cut into lines.
struct Bezier {
    std::array<Point, 4> points;
    float width;
    Color color;
};

struct Dot {
    Point centre;
    float radius;
    Color color;
};

struct Disc {
    Point centre;
    float radius;
    Color color;
    /// A ring of this width, or for 0 a shaded ball.
    float ringWidth = 0;
    /// The wedge that is drawn, in turns clockwise from the top.
    float wedgeFrom = 0;
    float wedgeTo = 1;
};

/// A line that narrows to a point.
struct Arrowhead {
    Point base;
    Point tip;
    float width;
    Color color;
};

struct Font {
    float size = 12;
    bool strong = false;

    /// Tells one text in this font from every other, in a cache.
    [[nodiscard]] std::string keyFor(const std::string& text) const {
        return text + static_cast<char>(size * 2) + (strong ? 's' : 'r');
    }
};

struct Text {
    std::string text;
    Font font;
    /// As the TextShaper measures it.
    Box box;
    Color color;
    /// Transparent for none.
    Color halo;
    /// Of what it names, for stereo.
    float depth = 1;
};

/// A square image whose bytes run from one colour to another, by their square root.
struct RampImage {
    Box box;
    std::uint32_t side = 0;
    std::shared_ptr<const std::vector<std::uint8_t>> bytes;
    Color low;
    Color high;

    /// Row by row.
    [[nodiscard]] std::vector<Color> colors() const;
};

/// Its records are drawn in the order of its members.
struct Layer {
    struct Fill {
        std::uint32_t firstCorner;
        std::uint32_t cornerCount;
        Color color;
    };

    Box clip;
    std::vector<Fill> fills;
    std::vector<RampImage> images;
    std::vector<Bezier> beziers;
    /// These two may number millions.
    std::vector<Line> hairlines;
    std::vector<Dot> specks;
    std::vector<Line> lines;
    std::vector<Arrowhead> arrowheads;
    std::vector<Disc> discs;
    std::vector<Text> texts;

    std::vector<Point> corners;
    /// If there is one, it is drawn first.
    std::shared_ptr<const PlaneDraw> plane;

    /// A convex polygon, without smoothing: give it an outline.
    void fill(std::span<const Point> polygon, Color color);
    void outline(std::span<const Point> polygon, float width, Color color);
    /// Cuts the line to the clip box and files it by its width.
    void line(Point from, Point to, float width, Color color);
    [[nodiscard]] std::span<const Point> cornersOf(const Fill& shape) const {
        return std::span(corners).subspan(shape.firstCorner, shape.cornerCount);
    }
    /// Empties it but keeps its memory.
    void reset(Box newClip);
};

struct DrawList {
    Box bounds;
    Color background;
    /// Back to front.
    std::vector<Layer> layers;

    DrawingPath path{};
    /// Side by side, the layers fill the left half of the bounds and are drawn again in the right half.
    Stereo stereo{};
    /// How far the right eye sees what is infinitely far to the right of where the left eye does.
    float parallax = 0;
    /// It is the picture of the frame before, so a renderer may show a copy of that.
    bool unchanged = false;
    /// Of a figure for paper, at the scale that it is written with; else 0.
    float dotsPerInch = 0;
};

/// Cuts a segment to a box (Liang and Barsky), and returns whether anything is left.
bool clipSegment(const Box& box, Point& from, Point& to);

}  // namespace strata
