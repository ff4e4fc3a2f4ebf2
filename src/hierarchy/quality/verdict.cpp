#include "hierarchy/quality/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "hierarchy/quality/evidence.hpp"

namespace strata {
namespace {

/// A level that divides less than this share of the nodes leaves the components nearly as they are.
constexpr double kLeastDividedShare = 0.1;

/// A few repeated edges make weights differ too, but cannot carry a structure.
bool weightsDiffer(const Adjacency& graph) {
    constexpr double kLeastRelativeDeviation = 0.1;
    if (hasUnitWeights(graph.arcs)) return false;
    double total = 0;
    for (const Arc arc : graph.arcs) total += arc.weight;
    const double mean = total / static_cast<double>(graph.arcs.size());
    double deviations = 0;
    for (const Arc arc : graph.arcs) deviations += std::abs(arc.weight - mean);
    return deviations > kLeastRelativeDeviation * total;
}

}  // namespace

std::vector<JudgedLevel> judgeLevels(const Adjacency& graph, const Hierarchy& hierarchy, MethodClaims claims,
                                     const Progress& progress) {
    const std::vector<Evidence> evidence = levelEvidence(graph, hierarchy, progress);
    const Verdict ifLow = !claims.denseGroups                          ? Verdict::None
                          : claims.usesWeights && weightsDiffer(graph) ? Verdict::WeightsUntested
                                                                       : Verdict::CouldBeChance;
    std::vector<JudgedLevel> levels(evidence.size());
    bool highest = true;
    for (LevelId level = hierarchy.topLevel(); level.index > 0; --level.index) {
        const double score = evidence[level.index].score;
        const double dividedShare = evidence[level.index].dividedShare;
        const auto verdict = [&] {
            if (hierarchy.tree().gathers(level)) return Verdict::OnlyGathers;
            if (score >= kWeakEvidence) return score >= kClearEvidence ? Verdict::Clear : Verdict::Weak;
            if (dividedShare == 0 || (highest && dividedShare < kLeastDividedShare))
                return claims.denseGroups && hierarchy.divides() ? Verdict::Components : Verdict::None;
            return ifLow;
        }();
        levels[level.index] = {score, verdict};
        highest = highest && verdict == Verdict::OnlyGathers;
    }
    return levels;
}

std::string_view wordsFor(Verdict verdict) {
    switch (verdict) {
        case Verdict::None: break;
        case Verdict::Clear: return "clear";
        case Verdict::Weak: return "weak";
        case Verdict::CouldBeChance: return "could be chance";
        case Verdict::OnlyGathers: return "only gathers";
        case Verdict::Components: return "the components";
        case Verdict::WeightsUntested: return "weights not tested";
    }
    return "";
}

std::string chanceWarning(std::span<const JudgedLevel> levels) {
    const auto has = [&](Verdict verdict) {
        return std::ranges::count(levels, verdict, &JudgedLevel::verdict) > 0;
    };
    if (!has(Verdict::CouldBeChance) || has(Verdict::Clear) || has(Verdict::Weak) || has(Verdict::Components))
        return "";
    // Rounded down, so that it never reads as 1.
    const double best = std::floor(100 * std::ranges::max(levels, {}, &JudgedLevel::evidence).evidence) / 100;
    return fmt::format("these clusters could be chance: their evidence is {:.2f} at best, and should reach 1",
                       best);
}

}  // namespace strata
