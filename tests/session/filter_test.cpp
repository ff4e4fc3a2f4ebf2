#include "pipeline/filter.hpp"

#include "pipeline/files/extract.hpp"
#include "session/details/item_table.hpp"
#include "support/catch.hpp"
#include "support/scratch_folder.hpp"
#include "support/sessions.hpp"

namespace strata::test {
namespace {

NodeId nodeWithId(const Session& session, std::string_view id) {
    return NodeId(session.snapshot()->graph().ids.find(id));
}

OpenedFile savedAndOpened(const Session& session, const OptionTexts& overrides = {}) {
    const ScratchFolder folder;
    writeAtomically(folder.path / "saved.strata",
                    [&](const Sink& sink) { writeDocument(session.document(), sink); });
    OpenedFile opened = openFile({folder.path / "saved.strata", {}, overrides}, Options());
    prepareForViewing(*opened.dataset);
    return opened;
}

std::string exportOf(std::string_view ending, const Session& session, const ExportChoices& choices) {
    std::string text;
    writeChosen(ending, *session.snapshot(), session.document(), choices,
                [&](std::string_view part) { text += part; });
    return text;
}

}  // namespace

TEST_CASE("a filter is checked without typing a large column, unless it is refused") {
    Dataset dataset{.graph = std::make_shared<const Graph>(graphOf(50'001, {}))};
    Options options;
    options.filter = "id < 10";
    checkFilters(options, dataset);
    CHECK_FALSE(dataset.columns().ready(RowKind::Nodes, "id"));
    options.filter = "id < \"ten\"";
    CHECK_THROWS_AS(checkFilters(options, dataset), Error);
}

TEST_CASE("a filter is one undo step, and its measures are those of the whole graph") {
    BlockingSession session(openedOf(teamsGraph()));
    const Snapshot whole = *session.snapshot();
    for (const char* filter : {"degree > 9", "degree > 10", "degree > 11"})
        session.apply(command::Set{"filter", filter, true});
    const Snapshot part = session.run(command::EndGesture());
    for (const NodeId node : whole.graph().nodes())
        REQUIRE(sameNode(node, whole.graph(), part.graph()).valid() ==
                (whole.graph().adjacency.degree(node.index) > 11));
    CHECK(session.run(command::Undo()).hierarchy().tree() == whole.hierarchy().tree());
    CHECK(session.run(command::Redo()).hierarchy().tree() == part.hierarchy().tree());
}

TEST_CASE("a wrong filter changes nothing, and one that leaves nothing says so") {
    BlockingSession session(openedOf(teamsGraph()));
    for (const char* filter : {"age >", "aeg > 3", "age > \"old\"", "team > 3", "participation > 0"})
        CHECK_THROWS_WITH(session.apply(command::Set{"filter", filter}), mentions("at character"));
    CHECK(session.history().steps().size() == 1);
    for (const char* method : {"community", "similarity", "focus", "linkage", "given"}) {
        session.apply(command::Set{"method", method});
        session.run(command::Set{"filter", "age > 99"});
        CHECK(session.takeNotices().at(0).text == "the filter leaves no nodes");
        CHECK(session.run(command::Set{"filter", ""}).graph().nodeCount() == 180);
    }
}

TEST_CASE("corrections and names come back when a filter is lifted, also after saving") {
    BlockingSession session(openedOf(teamsGraph()));
    session.run(command::Correct{{EditKind::Group, {NodeId(0), NodeId(100)}}});
    const Tree corrected =
        session
            .run(command::Correct{
                {EditKind::Rename, {session.snapshot()->hierarchy().parent(NodeId(0))}, {}, "Pair"}})
            .hierarchy()
            .tree();
    const Tree filtered = session.run(command::Set{"filter", "team != \"team 0\""}).hierarchy().tree();
    CHECK_FALSE(filtered.edited);

    BlockingSession later(savedAndOpened(session));
    CHECK(later.snapshot()->hierarchy().tree() == filtered);
    CHECK(*later.snapshot()->placement == *session.snapshot()->placement);
    for (BlockingSession* each : {&session, &later})
        CHECK(each->run(command::Set{"filter", ""}).hierarchy().tree() == corrected);
}

TEST_CASE("corrections made under a filter come back with it") {
    BlockingSession session(openedOf(teamsGraph()));
    session.run(command::Set{"filter", "age < 30"});
    const Tree corrected =
        session
            .run(command::Correct{{EditKind::Group, {nodeWithId(session, "0"), nodeWithId(session, "100")}}})
            .hierarchy()
            .tree();
    CHECK(BlockingSession(savedAndOpened(session, {{"filter", ""}})).snapshot()->graph().nodeCount() == 180);
    CHECK_FALSE(session.run(command::Set{"filter", ""}).clustering->edited());
    CHECK(session.run(command::Set{"filter", "age < 30"}).hierarchy().tree() == corrected);
}

TEST_CASE("the focus and the selection follow their nodes through a filter") {
    BlockingSession session(openedOf(teamsGraph(), {{"method", GENERATE("community", "focus")}}));
    session.run(command::Focus{NodeId(60)});
    session.run(command::Select{{NodeId(5), NodeId(70)}});
    session.run(command::Set{"filter", "id >= 50"});
    CHECK(session.focus() == Item(nodeWithId(session, "60")));
    CHECK(session.navigation().selection == std::vector<Item>{nodeWithId(session, "70")});
    CHECK(session.run(command::Set{"filter", "id >= 100"}).clustering->problem.empty());
}

TEST_CASE("a measure groups and places nodes as a column does, unless it needs the clusters") {
    BlockingSession session(openedOf(teamsGraph(), {{"by", "degree"}, {"x", "age"}, {"y", "degree"}}));
    const Snapshot& snapshot = *session.snapshot();
    for (const NodeId node : snapshot.graph().nodes()) {
        const std::uint32_t degree = snapshot.graph().adjacency.degree(node.index);
        const bool same = degree == snapshot.graph().adjacency.degree(0);
        REQUIRE((snapshot.hierarchy().parent(node) == snapshot.hierarchy().parent(NodeId(0))) == same);
        REQUIRE((snapshot.placement->positions[node].y == snapshot.placement->positions[NodeId(0)].y) ==
                same);
    }
    for (const char* option : {"by", "x"})
        CHECK_THROWS_WITH(session.apply(command::Set{option, "participation"}),
                          mentions("depends on the clusters"));
}

TEST_CASE("an exported part has its nodes, the edges among them, and measures of the whole") {
    BlockingSession session(openedOf(teamsGraph()));
    const Snapshot& snapshot = *session.snapshot();
    const ClusterId cluster = snapshot.hierarchy().parent(NodeId(0));
    const ExportChoices choices{{snapshot.clustering, {cluster, NodeId(179)}}, {"degree"}};
    const Graph part = readGraph(sourceFromMemory("part", exportOf(".graphml", session, choices)), {}).graph;
    REQUIRE(part.nodeCount() == snapshot.hierarchy().size(cluster) + 1);
    const auto inPart = [&](NodeId node) { return sameNode(node, snapshot.graph(), part).valid(); };
    CHECK(std::ssize(part.edges) == std::ranges::count_if(snapshot.graph().edges, [&](const Edge& edge) {
              return inPart(edge.source) && inPart(edge.target);
          }));
    CHECK(findAttribute(part.nodeAttributes, "degree")->text(part.ids.find("179")) ==
          std::to_string(snapshot.graph().adjacency.degree(179)));
    CHECK(readDocument({"part", exportOf(".strata", session, choices)}).graph->nodeCount() ==
          part.nodeCount());
}

TEST_CASE("a table sorts with missing values last, sums up clusters, and copies no formula") {
    Graph graph = teamsGraph();
    graph.nodeAttributes[1].set(3, "NA");
    graph.labels.set(49, "=1+1");
    BlockingSession session(openedOf(std::move(graph)));
    const ItemTable nodes(session.snapshot(), {.sortBy = "age", .descending = GENERATE(false, true)}, {});
    CHECK(nodes.itemAt(179) == Item(NodeId(3)));
    CHECK(nodes.rowOf(NodeId(3)) == 179);

    const ItemTable some(session.snapshot(),
                         {.within = {NodeId(2), NodeId(49), NodeId(10)}, .sortBy = "age", .descending = true},
                         {});
    REQUIRE(some.rowCount() == 3);
    CHECK(some.itemAt(1) == Item(NodeId(10)));
    CHECK_THAT(some.spreadsheetText({true, false, false}),
               Catch::Matchers::StartsWith("label\tid\tteam\tage\ttop cluster\n'=1+1\t49\tteam 2\t49\t"));

    const ItemTable clusters(session.snapshot(), {.level = LevelId(99)}, {});
    double members = 0;
    double edges = 0;
    for (std::size_t row = 0; row < clusters.rowCount(); ++row) {
        members += std::stod(clusters.cell(row, 1));
        edges += std::stod(clusters.cell(row, 2)) + std::stod(clusters.cell(row, 3)) / 2;
    }
    CHECK(members == 180);
    CHECK(edges == static_cast<double>(session.snapshot()->graph().adjacency.edgeCount()));
    CHECK(clusters.cell(clusters.rowOf(NodeId(45)).value(), 4) == "team 2");
}

TEST_CASE("new values of a filtered column leave no pin on a node that is gone") {
    BlockingSession session(openedOf(teamsGraph(), {{"layout", "spring"}, {"filter", "age < 40"}}));
    session.run(command::Pin{NodeId(session.snapshot()->graph().nodeCount() - 1), {0, 0}});
    Graph older = teamsGraph();
    for (std::uint32_t node = 20; node < 180; ++node) older.nodeAttributes[1].set(node, "60");
    const Snapshot& after = session.run(command::ReplaceData{openedOf(std::move(older)).dataset, "Add ages"});
    REQUIRE(after.graph().nodeCount() == 20);
    CHECK(session.pinnedNodes().empty());
}

}  // namespace strata::test
