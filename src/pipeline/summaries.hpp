#pragma once

#include "pipeline/snapshot.hpp"

namespace strata {

/// What the summaries of any hierarchy over one graph need to know of its nodes.
struct NodeTraits {
    explicit NodeTraits(const Adjacency& graph);

    IdVector<NodeId, double> strengths;
    std::vector<bool> inSmallComponent;
};

/// Each level's size and modularity, from level 0 to the one under the root. It sums the levels' abstract
/// edges, so in a deep tree only about 16 levels get a modularity.
std::vector<LevelSummary> summariseLevels(const Levels& levels, std::span<const JudgedLevel> evidence,
                                          const NodeTraits& traits);

/// What a correction did to a level's modularity.
struct EditEffect {
    LevelId level;
    double before;
    double after;
};

/// Of the level that changed most; nothing if none did. If the edit inserted or dropped levels, one is
/// compared with the former level that is nearest in size.
std::optional<EditEffect> effectOfEdit(std::span<const LevelSummary> before,
                                       std::span<const LevelSummary> after);

enum class PlaneUse { Stack, Windows };

/// The levels that get a plane, rising: those listed in `planes`, or else up to four that differ clearly, by
/// their evidence. Windows show all if they are few. Only levels below `ceiling` count.
std::vector<LevelId> shownLevels(std::span<const LevelSummary> summaries, std::string_view planes,
                                 LevelId ceiling, PlaneUse use);

}  // namespace strata
