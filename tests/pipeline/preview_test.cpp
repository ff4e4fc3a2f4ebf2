#include <map>

#include "pipeline/hues.hpp"
#include "pipeline/pipeline.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::test {
namespace {

/// Groups of 20 nodes within groups of 100 within groups of 500, and a few nodes without links.
std::shared_ptr<Dataset> nestedGroups() {
    Pairs pairs = plantedPairs(100, 20, 4, 0, 1);
    std::ranges::copy(plantedPairs(20, 100, 2, 0, 2), std::back_inserter(pairs));
    std::ranges::copy(plantedPairs(4, 500, 1, 0, 3), std::back_inserter(pairs));
    std::ranges::copy(randomPairs(2000, 200, 4), std::back_inserter(pairs));
    auto dataset = std::make_shared<Dataset>();
    dataset->graph = std::make_shared<const Graph>(graphOf(2005, pairs));
    return dataset;
}

struct Previewing {
    explicit Previewing(const char* layout = "nested") {
        Options options;
        options.layout = layoutNamed(layout);
        options = resolved(options, *pipeline.dataset()->graph);
        const auto clustering = pipeline.cluster(options, {}, {});
        const auto placement = pipeline.placementOf(nullptr, *clustering, options, {});
        const Hues hues = assignHues(*clustering->graph, *clustering->levels, *placement, nullptr);
        known = {0, pipeline.dataset(), clustering, placement, std::make_shared<const Hues>(hues), options};
    }
    std::optional<Snapshot> with(std::string_view name, std::string_view value) {
        Options options = known.options;
        setOption(options, name, value);
        return pipeline.preview(known, options, {});
    }

    Pipeline pipeline{nestedGroups(), Pipeline::Purpose::View};
    Snapshot known;
};

double bestModularity(const Clustering& clustering, double resolution) {
    const Hierarchy& hierarchy = clustering.hierarchy();
    double best = -1;
    for (LevelId level(1); level <= hierarchy.topLevel(); ++level.index) {
        Partition parts{std::vector<std::uint32_t>(hierarchy.nodeCount())};
        for (const Item entry : hierarchy.entries(level)) {
            for (const NodeId node : hierarchy.members(entry)) parts.partOf[node.index] = parts.partCount;
            ++parts.partCount;
        }
        best = std::max(best, modularity(clustering.graph->adjacency, parts, resolution));
    }
    return best;
}

std::map<std::pair<Vertex, Vertex>, float> linksOf(const CutGraph& cutGraph) {
    std::map<std::pair<Vertex, Vertex>, float> links;
    for (Vertex v = 0; v < cutGraph.size(); ++v) {
        for (const Arc arc : cutGraph.links[v]) links[{v, arc.to}] = arc.weight;
    }
    return links;
}

}  // namespace

TEST_CASE("a preview splits and merges communities as the resolution asks") {
    Previewing previewing;
    Options options = previewing.known.options;
    for (const double resolution : {0.15, 0.5, 1.3}) {
        options.resolution = resolution;
        const auto preview = previewing.pipeline.preview(previewing.known, options, {});
        REQUIRE(preview);
        const double exact = bestModularity(*previewing.pipeline.cluster(options, {}, {}), resolution);
        CHECK(bestModularity(*preview->clustering, resolution) > 0.99 * exact);
    }

    // From four large communities, which only splitting can turn into the twenty.
    const auto few = previewing.with("resolution", "0.15");
    options.resolution = 1;
    const auto many = previewing.pipeline.preview(*few, options, {});
    REQUIRE(many);
    CHECK(bestModularity(*many->clustering, 1) > 0.99 * bestModularity(*previewing.known.clustering, 1));
}

TEST_CASE("what a preview reuses is what would be computed anew") {
    const auto preview = Previewing().with("resolution", "0.15");
    const Hierarchy& hierarchy = preview->hierarchy();
    const Clustering fresh(preview->dataset->graph, levelsOf(preview->graph().adjacency, hierarchy));
    for (LevelId level(0); level <= hierarchy.topLevel(); ++level.index) {
        const auto cutGraph = preview->clustering->levels->cutGraph(level);
        CHECK(cutGraph->entries == fresh.levels->cutGraph(level)->entries);
        CHECK((linksOf(*cutGraph) == linksOf(*fresh.levels->cutGraph(level))));
        CHECK(preview->clustering->summaries[level.index].count == cutGraph->size());
        CHECK(preview->clustering->summaries[level.index].verdict == Verdict::None);
    }
    for (const ClusterId cluster : hierarchy.clusters())
        CHECK(preview->names().full(cluster) == fresh.names.full(cluster));
}

TEST_CASE("in a preview every item lies in its parent's region") {
    const auto preview =
        Previewing(GENERATE("nested", "enclosure", "circular", "mds")).with("resolution", "0.15");
    const Hierarchy& hierarchy = preview->hierarchy();
    std::size_t outside = 0;
    for (const ClusterId cluster : hierarchy.clusters()) {
        for (const Item child : hierarchy.children(cluster))
            outside +=
                contains(preview->placement->regions[cluster], preview->placement->positions[child]) ? 0 : 1;
    }
    // Stretching bends the lowest regions' borders a little.
    CHECK(outside <= hierarchy.nodeCount() / 100);
}

TEST_CASE("there is no preview of a change that the method cannot estimate") {
    Previewing previewing;
    CHECK_FALSE(previewing.with("resolution", "1"));
    CHECK_FALSE(previewing.with("resolution", "500"));
    CHECK_FALSE(previewing.with("seed", "2"));
    CHECK_FALSE(previewing.with("method", "similarity"));
    CHECK_FALSE(previewing.with("layout", "spring"));
}

}  // namespace strata::test
