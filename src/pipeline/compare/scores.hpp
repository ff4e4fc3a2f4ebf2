#pragma once

#include "hierarchy/hierarchy.hpp"
#include "pipeline/compare/reference.hpp"

namespace strata {

/// How one level agrees with one grouping of a reference. See `Agreement`.
struct LevelScore {
    LevelId level;
    /// A place in the reference's `groupings`.
    std::size_t grouping = 0;
    double nmi = 0;
    double ari = 0;
    std::uint32_t mojo = 0;
};

struct Scores {
    /// By level, and then by grouping.
    std::vector<LevelScore> rows;
    /// How many nodes were compared, and how many of the graph's were left out.
    std::uint32_t compared = 0;
    std::uint32_t leftOut = 0;
};

/// Every level against every grouping, at O(n log n) each. Throws Error if the hierarchy has no clusters.
Scores scoreLevels(const Hierarchy& hierarchy, const Reference& reference, const Progress& progress);

/// As in "1,005 nodes compared; 12 without a value are left out".
std::string coverageOf(const Scores& scores, const Reference& reference);

}  // namespace strata
