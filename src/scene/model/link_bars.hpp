#pragma once

#include <vector>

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
};

/// Widest first.
std::vector<LinkBar> buildLinkBars(const Snapshot& snapshot, const DiveTransform& diveTransform);

}  // namespace strata
