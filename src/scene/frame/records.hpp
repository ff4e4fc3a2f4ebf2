#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "geometry/polygon.hpp"
#include "graph/adjacency.hpp"
#include "scene/color.hpp"

namespace strata {

// The geometry of a plane, as plain records in map units. Shaders read these very bytes, so a change here
// needs the same change in shaders/plane/.

/// Records that never change once they are shared. A renderer keeps its copy for as long as the table lives.
template <class Record>
using Table = std::shared_ptr<const std::vector<Record>>;

template <class Record>
Table<Record> makeTable(std::vector<Record> records) {
    return std::make_shared<const std::vector<Record>>(std::move(records));
}

/// A share from 0 to 1 in a byte.
constexpr std::uint8_t toByte(float share) {
    // A share is never negative, and std::lround is a call in the inner loops.
    // NOLINTNEXTLINE(bugprone-incorrect-roundings)
    return static_cast<std::uint8_t>((share < 1 ? share : 1) * 255 + 0.5F);
}

/// A width or a gap of up to 16 pixels, in a byte.
struct SmallLength {
    std::uint8_t sixteenths = 0;

    constexpr SmallLength(float pixels = 0) : sixteenths(toByte(pixels * 16 / 255)) {}
    [[nodiscard]] constexpr float pixels() const { return static_cast<float>(sixteenths) / 16; }
};

/// A node or a cluster on a plane. One that is out of view has radius 0.
struct Mark {
    Point at;
    float radius;
    Color color;

    bool operator==(const Mark&) const = default;
};

/// A plane's marks at one moment of a transition.
struct MovingMarks {
    const Mark* to = nullptr;
    /// Null at rest.
    const Mark* from = nullptr;
    float t = 1;

    Mark operator[](Vertex v) const {
        if (from == nullptr) return to[v];
        return {at(v), from[v].radius + (to[v].radius - from[v].radius) * t,
                mix(from[v].color, to[v].color, t)};
    }
    [[nodiscard]] Point at(Vertex v) const {
        return from == nullptr ? to[v].at : from[v].at + (to[v].at - from[v].at) * t;
    }
};

/// What 64 consecutive marks have in common.
struct Chunk {
    static constexpr std::uint32_t kSize = 64;

    Box bounds;
    /// The usual distance between its marks.
    float spacing = 0;
    float largestRoom = 0;
    /// Its edges appear once its marks are this many pixels apart, and are this much fainter than usual.
    float edgeClearance = 0;
    float edgeOpacity = 1;
};

enum class Emphasis : std::uint8_t { Dim, Member, Neighbour, Subject };

/// Where each category's wedge ends, in 255ths of a turn. All zero for a mark of one colour.
using Pie = std::array<std::uint8_t, 16>;

/// A straight line between two marks: an edge, a link between clusters, or an inclusion link.
struct Stroke {
    static constexpr std::uint8_t kArrowAtTo = 1;
    static constexpr std::uint8_t kArrowAtFrom = 2;
    /// An edge between two chunks is stored in both, since either may be culled. These make one copy show.
    static constexpr std::uint8_t kNeedsFromInView = 4;
    static constexpr std::uint8_t kNeedsToOutOfView = 8;

    Vertex from;
    Vertex to;
    Color color;
    SmallLength width = 1;
    /// How much of the colour of the mark `to` is mixed in, in 255ths.
    std::uint8_t tint = 255;
    /// For a local edge, its least opacity when seen from near by, in 255ths.
    std::uint8_t nearOpacity = 0;
    std::uint8_t flags = 0;
};

struct ControlPoint {
    Point at;
    /// How many planes above its curve's own it lies.
    float height = 0;
    float unused = 0;
};

/// A cubic B-spline from the first of its control points to the last.
struct Curve {
    /// Marks at its ends, which it moves and dims with.
    Vertex from;
    Vertex to;
    std::uint32_t firstPoint;
    std::uint32_t pointCount;
    Color fromColor;
    Color toColor;
    /// A factor for its ink: its opacity and, beyond that, its width.
    float strength = 1;
    /// From 0, for no direction, to 1 if all its edges run from the first end to the last.
    float direction = 0;
};

/// A circle around a mark.
struct Ring {
    Vertex around;
    Color color;
    /// It fades in from this many pixels per map unit.
    float leastScale = 0;
    SmallLength width;
    SmallLength gap;
};

/// A run of the table of corners.
struct CornerRange {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
};

/// A convex polygon or an open line, with its colours in one frame.
struct Shape {
    static constexpr std::uint8_t kSolid = 0;
    static constexpr std::uint8_t kOpen = 255;

    std::uint32_t firstCorner;
    Color fill;
    Color border;
    std::uint16_t cornerCount;
    SmallLength width;
    /// One of the two constants, or n for a dashed border with 2^n dashes in a map unit.
    std::uint8_t pattern = kSolid;
};

/// The cone from a cluster's mark on the plane above to its region.
struct Wall {
    CornerRange corners;
    Vertex apex;
    Color color;
};

static_assert(sizeof(Mark) == 16 && sizeof(Chunk) == 32 && sizeof(Stroke) == 16 && sizeof(Ring) == 16 &&
              sizeof(Shape) == 16 && sizeof(Wall) == 16 && sizeof(ControlPoint) == 16 && sizeof(Curve) == 32);

}  // namespace strata
