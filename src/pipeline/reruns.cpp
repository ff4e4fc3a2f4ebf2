#include "pipeline/reruns.hpp"

#include <algorithm>
#include <limits>

#include "cluster/methods.hpp"
#include "pipeline/summaries.hpp"

namespace strata {

bool colorsByStability(const Options& options, const Graph& graph) {
    return options.colorBy == "stability" && findAttribute(graph.nodeAttributes, options.colorBy) == nullptr;
}

std::shared_ptr<const Stability> stabilityOf(const Snapshot& snapshot, int runs, const Progress& progress) {
    const Clustering& clustering = *snapshot.clustering;
    const std::vector<LevelSummary> summaries =
        clustering.summaries.empty()
            ? summariseLevels(*clustering.levels, clustering.evidence, NodeTraits(clustering.levels->graph()))
            : clustering.summaries;
    const LevelId best(std::ranges::max_element(summaries, {}, &LevelSummary::modularity) -
                       summaries.begin());

    const NodeId focus = clustering.hierarchy().tree().focus;
    GraphCache cache(clustering.graph);
    const auto rerun = [&](int index, const Progress& runProgress) {
        Options options = snapshot.options;
        // The option may name a node that a filter has left out, or none where the tree has one.
        options.focus = focus.valid() ? clustering.graph->id(focus) : "";
        options.seed =
            static_cast<int>((std::int64_t{options.seed} + index + 1) % std::numeric_limits<int>::max());
        return options.method->run(cache, options, runProgress);
    };
    return std::make_shared<const Stability>(
        measureStability(clustering.hierarchy(), best, runs, rerun, progress));
}

}  // namespace strata
