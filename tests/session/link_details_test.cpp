#include "session/details/link_details.hpp"

#include <set>

#include "graph/traversal.hpp"
#include "session/details/item_details.hpp"
#include "support/catch.hpp"
#include "support/sessions.hpp"

namespace strata::test {
namespace {

/// The teams, with directed edges of many weights and an attribute that needs quoting.
Graph flightsGraph() {
    Graph graph = teamsGraph();
    graph.directed = graph.weighted = true;
    graph.edgeAttributes = {{"note"}};
    for (std::size_t row = 0; row < graph.edges.size(); ++row) {
        Edge edge = graph.edges[row];
        if (row % 3 == 0) std::swap(edge.source, edge.target);
        graph.edges.set(row, {edge.source, edge.target, static_cast<float>(1 + row * 7 % 11), true});
        graph.edgeAttributes[0].set(row, "a, " + std::to_string(row % 5));
    }
    graph.adjacency = undirectedAdjacency(graph.nodeCount(), graph.edges);
    return graph;
}

}  // namespace

TEST_CASE("a link's details are the file's edges between its ends") {
    BlockingSession session(openedOf(flightsGraph(), {{"by", "team"}}));
    const Snapshot& snapshot = *session.snapshot();
    const Graph& graph = snapshot.graph();
    const auto team = [&](std::uint32_t number) { return snapshot.hierarchy().parent(NodeId(20 * number)); };
    const std::vector<LinkShare> partners = linksOf(*snapshot.clustering, team(0), LevelId(1));
    REQUIRE(partners.size() > 3);
    CHECK(std::ranges::is_sorted(partners, std::greater(),
                                 [](const LinkShare& share) { return share.total.weight; }));

    for (const LinkShare& partner : partners) {
        const std::uint32_t other = snapshot.hierarchy().members(partner.item).front().index / 20;
        std::set<std::uint32_t> rows;
        std::map<NodeId, double> carried;
        EdgeTotal forward;
        EdgeTotal both;
        for (std::uint32_t row = 0; row < graph.edges.size(); ++row) {
            const Edge& edge = graph.edges[row];
            if (std::set{edge.source.index / 20, edge.target.index / 20} != std::set{0U, other}) continue;
            rows.insert(row);
            both.add(edge);
            if (edge.source.index < 20) forward.add(edge);
            carried[std::min(edge.source, edge.target)] += edge.weight;
        }
        const LinkDetails details = gatherLink(snapshot.clustering, {team(0), partner.item});
        CHECK(std::set(details.edges.begin(), details.edges.end()) == rows);
        CHECK(std::pair(details.forward.count, details.forward.weight) ==
              std::pair(forward.count, forward.weight));
        CHECK(details.backward.weight == both.weight - forward.weight);
        CHECK(std::pair(partner.total.count, partner.total.weight) == std::pair(both.count, both.weight));
        CHECK(std::ranges::is_sorted(details.edges, std::greater(),
                                     [&](std::uint32_t row) { return graph.edges[row].weight; }));
        for (const auto& [node, weight] : carried) CHECK(weight <= details.carriers[0].front().total.weight);
        CHECK(carried.at(details.carriers[0].front().item.node()) ==
              details.carriers[0].front().total.weight);
    }

    const LinkDetails bySource =
        gatherLink(snapshot.clustering, {team(0), partners[0].item}, {EdgeOrder::kSource, false});
    CHECK(std::ranges::is_sorted(bySource.edges, {},
                                 [&](std::uint32_t row) { return graph.edges[row].source; }));
    std::string table;
    writeLinkEdges(bySource, ',', 1, [&](std::string_view text) { table += text; });
    const Edge& first = graph.edges[bySource.edges[0]];
    CHECK(table == "source,target,weight,note\n" + std::string(graph.id(first.source)) + "," +
                       std::string(graph.id(first.target)) + "," +
                       std::to_string(static_cast<int>(first.weight)) + ",\"a, " +
                       std::to_string(bySource.edges[0] % 5) + "\"\n");
}

TEST_CASE("a link needs two ends that do not hold each other, and gives way to a focus") {
    BlockingSession session(openedOf(teamsGraph(), {{"by", "team"}}));
    const Hierarchy& hierarchy = session.snapshot()->hierarchy();
    const ItemLink link{hierarchy.parent(NodeId(0)), hierarchy.parent(NodeId(20))};
    CHECK_THROWS_WITH(session.apply(command::SelectLink{{link.first, NodeId(0)}}),
                      mentions("lies inside 'team 0'"));
    CHECK_THROWS_WITH(session.apply(command::SelectLink{{link.first, link.first}}), mentions("needs two"));
    session.run(command::SelectLink{link});
    CHECK(session.navigation().link == link);
    session.run(command::Focus{NodeId(3)});
    CHECK_FALSE(session.navigation().link.valid());
    session.run(command::SelectLink{link});
    session.run(command::Correct{{EditKind::Join, {link.first, link.second}}});
    CHECK_FALSE(session.navigation().link.valid());
}

TEST_CASE("a directed path is as short as a plain search along the arcs finds") {
    const Graph graph = flightsGraph();
    const Adjacency outgoing = outgoingAdjacency(graph.nodeCount(), graph.edges);
    for (Vertex from = 0; from < graph.nodeCount(); from += 13) {
        std::vector<std::size_t> nodesOnPath(graph.nodeCount(), 0);
        nodesOnPath[from] = 1;
        std::vector<Vertex> queue{from};
        for (std::size_t head = 0; head < queue.size(); ++head) {
            for (const Arc arc : outgoing[queue[head]]) {
                if (nodesOnPath[arc.to] != 0) continue;
                nodesOnPath[arc.to] = nodesOnPath[queue[head]] + 1;
                queue.push_back(arc.to);
            }
        }
        for (Vertex to = 0; to < graph.nodeCount(); ++to) {
            const std::vector<Vertex> path = shortestPath(graph.adjacency, from, to, &outgoing);
            REQUIRE(path.size() == nodesOnPath[to]);
            for (std::size_t step = 1; step < path.size(); ++step)
                REQUIRE(findArc(outgoing, path[step - 1], path[step]) != nullptr);
        }
    }
}

TEST_CASE("a hub's most similar node is the one that shares most of its neighbours") {
    // Node 0 has 30 neighbours. Node 1 shares 12 of them, and the rest are leaves.
    Pairs pairs;
    for (std::uint32_t other = 2; other < 32; ++other) pairs.emplace_back(0, other);
    for (std::uint32_t other = 2; other < 14; ++other) pairs.emplace_back(1, other);
    BlockingSession session(openedOf(graphOf(32, pairs)));
    const ItemDetails hub = gatherDetails(*session.snapshot(), NodeId(0));
    REQUIRE(hub.byNeighbours);
    CHECK(hub.similar.at(0).node == NodeId(1));
    CHECK(hub.similar.at(0).similarity == 12);
    CHECK_FALSE(gatherDetails(*session.snapshot(), NodeId(5)).byNeighbours);
}

}  // namespace strata::test
