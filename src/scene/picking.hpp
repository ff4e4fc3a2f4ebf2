#pragma once

#include <optional>
#include <span>

#include "scene/sheet.hpp"

namespace strata {

/// Where an item is on the screen.
struct Spot {
    Point pixel;
    bool visible;
};

// These take the sheets back to front. Only sheets in use answer.

/// The nearest node or cluster within a few pixels.
Item pickMark(const Morph& morph, std::span<const Sheet> sheets, Point pixel);
/// The cluster whose region is under the pixel: on a plane of clusters the entry, among nodes their lowest
/// cluster.
Item pickRegion(const Morph& morph, std::span<const Sheet> sheets, Point pixel);
/// The entries inside a loop of pixels, which need not be convex, on the one sheet that has most of the loop.
std::vector<Item> pickInside(std::span<const Sheet> sheets, std::span<const Point> loop);

/// The sheet and the entry that best stand for an item: its own if it has one, and else its nearest
/// ancestor's.
std::optional<std::pair<const Sheet*, Vertex>> entryFor(const Hierarchy& hierarchy,
                                                        std::span<const Sheet> sheets, Item item);
Spot locate(const Model& model, std::span<const Sheet> sheets, Item item);

}  // namespace strata
