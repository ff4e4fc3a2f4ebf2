#include "pipeline/compare/scores.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/parallel.hpp"
#include "base/text_format.hpp"
#include "hierarchy/quality/comparison.hpp"

namespace strata {

Scores scoreLevels(const Hierarchy& hierarchy, const Reference& reference, const Progress& progress) {
    if (hierarchy.topLevel().index == 0) throw Error("the graph has no clusters to compare");
    const std::size_t groupings = reference.groupings.size();
    Scores scores{std::vector<LevelScore>(hierarchy.topLevel().index * groupings)};
    scores.leftOut =
        static_cast<std::uint32_t>(std::ranges::count(reference.groupings.front().groupOf, kNoIndex));
    scores.compared = hierarchy.nodeCount() - scores.leftOut;

    forEachBlock(hierarchy.topLevel().index, 1, [&](std::size_t below, std::size_t /*end*/) {
        const LevelId level(below + 1);
        const Partition ours = levelPartition(hierarchy, level);
        for (std::size_t at = 0; at < groupings; ++at) {
            progress.throwIfCancelled();
            const Agreement found = comparePartitions(ours.partOf, reference.groupings[at].groupOf);
            scores.rows[below * groupings + at] = {level, at, found.nmi, found.ari, found.mojo};
        }
    });
    return scores;
}

std::string coverageOf(const Scores& scores, const Reference& reference) {
    std::string text = counted(scores.compared, "node") + " compared";
    const bool isColumn = !reference.groupings.front().level.valid();
    if (scores.leftOut > 0)
        text += fmt::format("; left out: {} {}", withCommas(scores.leftOut),
                            isColumn ? "without a value" : "only in this graph");
    if (reference.foreignNodes > 0)
        text += fmt::format("{} {} only in the other",
                            scores.leftOut > 0 ? "," : "; left out:", withCommas(reference.foreignNodes));
    return text;
}

}  // namespace strata
