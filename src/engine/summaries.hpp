#pragma once

#include "engine/snapshot.hpp"

namespace strata {

/// Each level's size and modularity, from level 0 to the one under the root. It sums the levels' abstract
/// edges, so in a deep tree only about 16 levels get a modularity.
std::vector<LevelSummary> summariseLevels(const Levels& levels);

/// The levels that get a plane, rising: those listed in `planes`, or else up to four that differ clearly.
/// Only levels below `ceiling` count.
std::vector<LevelId> shownLevels(std::span<const LevelSummary> summaries, std::string_view planes,
                                 LevelId ceiling);

}  // namespace strata
