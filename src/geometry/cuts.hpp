#pragma once

#include <span>
#include <vector>

#include "geometry/polygon.hpp"

namespace strata {

struct Chord {
    float low;
    float high;

    [[nodiscard]] float length() const { return high - low; }
};

/// The range of y that a region covers at `x`. Where it covers none, `low` is above `high`.
Chord verticalChord(std::span<const Point> region, float x);

/// Upright cuts keep a rectangle's cells rectangles.
enum class Cuts { Free, Upright };

/// One cell per site, with areas in proportion to the weights. It cuts across the region's length where the
/// weights on both sides balance, and repeats in each half, so only the order of the sites matters.
/// O(n log² n).
std::vector<Polygon> cutCells(const Polygon& region, std::span<const float> weights,
                              std::span<const Point> sites, Cuts cuts);

}  // namespace strata
