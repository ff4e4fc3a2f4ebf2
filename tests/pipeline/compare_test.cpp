#include <fstream>

#include "pipeline/compare/flow.hpp"
#include "pipeline/compare/scores.hpp"
#include "pipeline/files/write_file.hpp"
#include "pipeline/pipeline.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"
#include "support/scratch_folder.hpp"

namespace strata::compare_test {
namespace {

using namespace test;

/// Planted groups of 20 nodes, clustered.
Snapshot groupsOf(std::uint32_t groups) {
    Graph graph = graphOf(20 * groups, plantedPairs(groups, 20, 6, 1, 3));
    graph.nodeAttributes = {{"half"}, {"empty"}};
    for (std::uint32_t node = 5; node < graph.nodeCount(); ++node)
        graph.nodeAttributes[0].set(node, node < 10 * groups ? "a" : "b");
    const auto dataset = std::make_shared<Dataset>();
    dataset->graph = std::make_shared<const Graph>(std::move(graph));
    Snapshot snapshot{.dataset = dataset, .options = resolved({}, *dataset->graph)};
    snapshot.clustering = Pipeline(dataset, Pipeline::Purpose::Export).cluster(snapshot.options, {}, {});
    return snapshot;
}

TEST_CASE("A column is scored without the nodes that lack a value, and the flow holds the others once") {
    const Snapshot snapshot = groupsOf(6);
    const Reference half = findReference(snapshot.graph(), "half", {}, {});
    const Scores scores = scoreLevels(snapshot.hierarchy(), half, {});
    CHECK(scores.rows.at(0).mojo == 4);
    CHECK(coverageOf(scores, half) == "115 nodes compared; left out: 5 without a value");

    const Flow flow = flowBetween(snapshot.hierarchy(), snapshot.names(), LevelId(1), half.groupings[0], 4);
    CHECK(flow.left.back().name == "3 others");
    std::vector<std::uint32_t> sizes(2, 0);
    for (const Flow::Band& band : flow.bands) sizes.at(band.to) += size32(band.nodes);
    CHECK(sizes == std::vector{flow.right[0].size, flow.right[1].size});
    CHECK(sizes[0] + sizes[1] == 115);

    CHECK_THROWS_WITH(findReference(snapshot.graph(), "halv", {}, {}), mentions("did you mean 'half'"));
    CHECK_THROWS_WITH(findReference(snapshot.graph(), "empty", {}, {}), mentions("no node has a value"));
}

TEST_CASE("A document or a JSON export is matched by id") {
    const ScratchFolder folder;
    const std::string ending = GENERATE(".json", ".strata");
    const std::filesystem::path path = folder.path / ("other" + ending);
    const Snapshot larger = groupsOf(8);
    {
        std::ofstream file(path, std::ios::binary);
        writeData(ending, larger, documentOf(larger, larger.options, {}),
                  [&](std::string_view bytes) { file << bytes; });
    }
    const Snapshot snapshot = groupsOf(6);
    const Reference other = findReference(snapshot.graph(), path.string(), {}, {});
    const Scores scores = scoreLevels(snapshot.hierarchy(), other, {});
    CHECK(scores.rows.at(0).ari == 1);
    CHECK(other.foreignNodes == 40);

    Graph strangers;
    strangers.ids.intern("x");
    CHECK_THROWS_WITH(fileReference(strangers, path, {}), mentions("shares no node"));
    std::ofstream(path) << "a,b\n";
    CHECK_THROWS_WITH(fileReference(strangers, path, {}), mentions("neither a .strata document nor"));
    std::ofstream(path)
        << R"({"format": "strata-hierarchy", "levels": [{"nodes": [{"id": "x", "parent": 1}]}, {"nodes": [{}]}, {}]})";
    CHECK_THROWS_WITH(fileReference(strangers, path, {}), mentions("must be a place on level 1"));
}

}  // namespace
}  // namespace strata::compare_test
