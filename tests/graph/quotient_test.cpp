#include "graph/quotient.hpp"

#include <map>

#include "base/random.hpp"
#include "graph/row_buffer.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::quotient_test {
namespace {

/// Has empty rows, repeated edges, and a row that is longer than a RowBuffer's usual filling.
Adjacency unevenGraph() {
    test::Pairs pairs = test::randomPairs(6000, 9000, 1);
    for (const auto& pair : test::randomPairs(40, 900, 2)) pairs.push_back(pair);
    for (Vertex v = 0; v < 5000; ++v) pairs.emplace_back(5500, v);
    return test::adjacencyOf(6100, pairs);
}

TEST_CASE("A row buffer holds exactly the rows that were asked for") {
    const Adjacency graph = unevenGraph();
    std::vector<Vertex> vertices;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) vertices.push_back(v * 7 % graph.vertexCount());
    RowBuffer rows;
    for (std::span<const Vertex> rest = vertices; !rest.empty();) {
        const std::size_t count = rows.fill(graph, rest);
        REQUIRE(count > 0);
        for (std::size_t row = 0; row < count; ++row) {
            const auto copied = rows.arcs().first(rows.start(row + 1)).subspan(rows.start(row));
            REQUIRE(std::ranges::equal(copied, graph[rest[row]]));
        }
        rest = rest.subspan(count);
    }
}

TEST_CASE("A quotient sums the weights, or counts the arcs, between each two parts") {
    const Adjacency graph = unevenGraph();
    const ArcSum sum = GENERATE(ArcSum::Weights, ArcSum::Count);
    Partition parts{{}, GENERATE(1U, 3U, 700U)};
    Random random(parts.partCount);
    for (Vertex v = 0; v < graph.vertexCount(); ++v)
        parts.partOf.push_back(v < parts.partCount ? v : random.below(parts.partCount));

    using Sums = std::map<std::pair<Vertex, Vertex>, float>;
    Sums expected;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        for (const Arc arc : graph[v]) {
            if (parts.partOf[v] != parts.partOf[arc.to])
                expected[{parts.partOf[v], parts.partOf[arc.to]}] += sum == ArcSum::Count ? 1 : arc.weight;
        }
    }
    const Adjacency summed = quotient(graph, parts, sum);
    Sums found;
    for (Vertex part = 0; part < summed.vertexCount(); ++part) {
        for (const Arc arc : summed[part]) found[{part, arc.to}] = arc.weight;
    }
    CHECK(summed.arcs.size() == expected.size());
    CHECK((found == expected));
}

}  // namespace
}  // namespace strata::quotient_test
