#pragma once

#include <span>
#include <vector>

#include "graph/quotient.hpp"
#include "hierarchy/item.hpp"

namespace strata {

/// New upper levels for a known hierarchy: a quick estimate of what a method will find under other options.
struct Regrouping {
    struct Level {
        /// Of the entries of the level below, of which it merges some.
        Partition parts;
        /// The known level whose place it takes.
        LevelId standsFor;
        bool onlyGathers = false;
    };

    /// The known levels up to this one stay as they are.
    LevelId highestKept;
    /// Finest first.
    std::vector<Level> above;
};

struct Overlapping {
    std::uint32_t part = 0;
    std::uint32_t size = 0;
};

/// For each of `parts`, the one of `others` that it shares most with. Both divide vertices of these sizes.
std::vector<Overlapping> largestOverlaps(const Partition& parts, const Partition& others,
                                         std::span<const std::uint32_t> sizes);

}  // namespace strata
