#pragma once

#include <vector>

#include "hierarchy/item_link.hpp"
#include "scene/model/dive_transform.hpp"

namespace strata {

/// Under the enclosure layout, an abstract link drawn across the gap between two rectangles (Huang and
/// Nguyen, 2008).
struct LinkBar {
    /// The middles of its ends, on the two borders.
    Point from;
    Point to;
    float width;
    /// Its weight would make it wider still.
    bool capped;
    /// The highest level on which both rectangles show.
    LevelId level;
    std::uint32_t rank;
    ItemLink link;
    float weight = 0;
};

/// Widest first.
std::vector<LinkBar> buildLinkBars(const Snapshot& snapshot, const DiveTransform& diveTransform);

/// The share of the weight between the lowest clusters that the bars stand for. Rectangles that do not touch
/// have no bar.
float shareInBars(const Snapshot& snapshot, const DiveTransform& diveTransform,
                  std::span<const LinkBar> bars);

}  // namespace strata
