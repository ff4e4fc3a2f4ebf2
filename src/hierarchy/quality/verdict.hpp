#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/progress.hpp"
#include "graph/adjacency.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata {

/// What a level's evidence allows one to say.
enum class Verdict {
    /// Level 0, and low evidence under a method that does not look for dense groups.
    None,
    Clear,
    Weak,
    CouldBeChance,
    OnlyGathers,
    /// The clusters are simply the components, so there is nothing to test.
    Components,
    /// Low evidence in the links, but the structure may lie in the weights.
    WeightsUntested
};

struct JudgedLevel {
    /// 0 for level 0 and for a level that only gathers.
    double evidence = 0;
    Verdict verdict = Verdict::None;
};

/// What the method that made a hierarchy looked at.
struct MethodClaims {
    bool denseGroups = true;
    bool usesWeights = false;
};

/// From level 0 to the level under the root. `graph` is the graph as it was clustered.
std::vector<JudgedLevel> judgeLevels(const Adjacency& graph, const Hierarchy& hierarchy, MethodClaims claims,
                                     const Progress& progress = {});

/// As in "clear" and "could be chance". Empty for `None`.
std::string_view wordsFor(Verdict verdict);

/// One sentence if every level that makes a claim could be chance, and otherwise empty.
std::string chanceWarning(std::span<const JudgedLevel> levels);

}  // namespace strata
