#include "cluster/linkage/linkage.hpp"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <limits>
#include <set>

#include "cluster/embedding/sample.hpp"
#include "cluster/embedding/scaling.hpp"
#include "cluster/linkage/vat.hpp"
#include "geometry/packing.hpp"
#include "hierarchy/quality/comparison.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::linkage_test {

using Group = std::set<NodeId>;

/// Point p is in blob p % blobs. The blobs lie along a line, 10 apart.
Embedding blobPoints(std::uint32_t count, std::uint32_t blobs, std::uint64_t seed) {
    Random random(seed);
    Embedding points;
    for (std::uint32_t at = 0; at < count; ++at)
        points.add({10.0 * (at % blobs) + 2 * random.unit(), random.unit()});
    return points;
}

double heightByDefinition(const Embedding& points, const Group& a, const Group& b, Linkage linkage) {
    const auto sizeA = static_cast<double>(a.size());
    const auto sizeB = static_cast<double>(b.size());
    double nearest = std::numeric_limits<double>::infinity();
    glm::dvec2 offsets(0);
    for (const NodeId u : a) {
        for (const NodeId v : b) {
            nearest = std::min(nearest, glm::distance(points[u], points[v]));
            offsets += points[u] - points[v];
        }
    }
    return linkage == Linkage::Single
               ? nearest
               : glm::length(offsets) * std::sqrt(2 / (sizeA * sizeB * (sizeA + sizeB)));
}

TEST_CASE("Agglomeration merges the cheapest pair of clusters at every step") {
    for (std::uint32_t seed = 0; seed < 8; ++seed) {
        const Linkage linkage = seed % 2 == 0 ? Linkage::Ward : Linkage::Single;
        Embedding points = blobPoints(30 + 12 * seed, 1 + seed / 2, seed);
        // Twins and ties.
        if (seed >= 6) std::ranges::for_each(points, [](glm::dvec2& p) { p = glm::round(p * 2.0); });
        const Dendrogram dendrogram = agglomerate(points, linkage);
        REQUIRE(dendrogram.merges.size() + 1 == points.size());

        std::vector<Group> branches;
        for (const NodeId node : points.ids()) branches.push_back({node});
        for (const Dendrogram::Merge& merge : dendrogram.merges) {
            double cheapest = std::numeric_limits<double>::infinity();
            for (std::size_t a = 0; a < branches.size(); ++a) {
                for (std::size_t b = 0; b < a && !branches[a].empty(); ++b) {
                    if (branches[b].empty()) continue;
                    cheapest =
                        std::min(cheapest, heightByDefinition(points, branches[a], branches[b], linkage));
                }
            }
            Group left = std::exchange(branches[merge.left], {});
            Group right = std::exchange(branches[merge.right], {});
            REQUIRE(merge.height == Approx(cheapest).margin(1e-9));
            REQUIRE(merge.height == Approx(heightByDefinition(points, left, right, linkage)).margin(1e-9));
            REQUIRE(left.contains(dendrogram.leaves[merge.span.begin]));
            left.merge(right);
            REQUIRE(left == Group(dendrogram.leaves.begin() + merge.span.begin,
                                  dendrogram.leaves.begin() + merge.span.end));
            branches.push_back(left);
        }
    }
}

TEST_CASE("The dendrogram is cut into as many clusters as asked") {
    const Dendrogram dendrogram = agglomerate(blobPoints(600, 12, 1), Linkage::Single);
    const Hierarchy twelve = cutDendrogram(dendrogram, 12, 6);
    CHECK(twelve.entries(LevelId(1)).size() == 12);
    CHECK(twelve.topLevel() > LevelId(1));
    for (const NodeId node : twelve.order())
        REQUIRE(twelve.parent(node) == twelve.parent(NodeId(node.index % 12)));
    for (const int clusters : {1, 2, 77, 600, 601}) {
        const Hierarchy cut = cutDendrogram(dendrogram, clusters, 2);
        CHECK(static_cast<int>(cut.entries(LevelId(1)).size()) == std::min(clusters, 600));
        CHECK(cut.topLevel() <= LevelId(2));
    }
}

TEST_CASE("The modularity of every cut is known, and the best one is chosen") {
    const Adjacency graph = withUnitWeights(test::adjacencyOf(600, test::plantedPairs(4, 150, 6, 1, 1)));
    Embedding points = blobPoints(600, 1, 1);
    for (const NodeId node : points.ids()) points[node].x += 1000 * std::floor(node.index / 150.0);
    const Dendrogram dendrogram = agglomerate(points, GENERATE(Linkage::Ward, Linkage::Single));
    const std::vector<float> found = cutModularities(dendrogram, graph);
    REQUIRE(found.size() == 500);
    for (const std::uint32_t clusters : {1, 2, 4, 9, 77, 500}) {
        const Partition cut = levelPartition(cutDendrogram(dendrogram, clusters, 1), LevelId(1));
        CHECK(found[clusters - 1] == Approx(modularity(graph, cut)).margin(1e-6));
    }
    CHECK(found[bestCut(found) - 1] == std::ranges::max(found));
    CHECK(found[bestCut(found) - 1] >= found[3]);
}

TEST_CASE("Scaling recovers points of the plane from their distances") {
    const Embedding points = blobPoints(400, 1, 2);
    const DistanceRows rows = [&](Vertex from) {
        std::vector<double> row;
        for (const glm::dvec2 point : points) row.push_back(glm::distance(point, points[NodeId(from)]));
        return row;
    };
    const auto exact = classicalScaling(400, rows, {});
    const auto estimate = pivotScaling(400, evenSample(400, 200), rows, {});
    const double scale = glm::distance(exact[0], exact[1]) / glm::distance(estimate[0], estimate[1]);
    const std::vector<double> due = rows(7);
    for (Vertex v = 0; v < 400; ++v) {
        REQUIRE(glm::distance(exact[7], exact[v]) == Approx(due[v]).margin(1e-6));
        REQUIRE(scale * glm::distance(estimate[7], estimate[v]) == Approx(due[v]).margin(0.15));
    }
}

TEST_CASE("A ring, whose leading eigenvalue repeats, is embedded as a circle") {
    test::Pairs ring;
    for (Vertex v = 0; v < 90; ++v) ring.emplace_back(v, (v + 1) % 90);
    for (const Distance distance : {Distance::Complement, Distance::Log}) {
        for (const glm::dvec2 point : embed(test::adjacencyOf(90, ring), distance)) {
            REQUIRE(glm::length(point) == Approx(1).margin(1e-3));
        }
    }
}

TEST_CASE("The automatic distance is the paper's, unless a few strays would pile up the other nodes") {
    test::Pairs pairs = test::plantedPairs(3, 30, 5, 1, 1);
    const Adjacency plain = test::adjacencyOf(90, pairs);
    CHECK(embed(plain, Distance::Auto) == embed(plain, Distance::Complement));
    // The ends of two tails are far more similar than any other neighbours.
    pairs.insert(pairs.end(), {{0, 90}, {90, 91}, {91, 92}, {40, 93}, {93, 94}, {94, 95}});
    const Adjacency tailed = test::adjacencyOf(96, pairs);
    CHECK(embed(tailed, Distance::Auto) == embed(tailed, Distance::Log));
}

TEST_CASE("Many small components leave the largest most of the embedding's width") {
    test::Pairs pairs = test::gridPairs(20, 20);
    for (Vertex v = 400; v < 1600; v += 2) pairs.emplace_back(v, v + 1);
    const Embedding points = embed(test::adjacencyOf(1600, pairs), Distance::Log);
    CHECK(glm::distance(points[NodeId(0)], points[NodeId(399)]) > 1.3);
}

TEST_CASE("Any graph is embedded in the unit disc, agglomerated and cut") {
    for (const test::NamedGraph& odd : test::oddGraphs()) {
        for (const std::uint32_t exactLimit : {kExactNodeLimit, 0U}) {
            CAPTURE(odd.name, exactLimit);
            const Embedding points = embed(odd.adjacency, Distance::Auto, {}, exactLimit);
            CHECK(
                std::ranges::all_of(points, [](glm::dvec2 point) { return glm::length(point) < 1 + 1e-9; }));
            for (const Linkage linkage : {Linkage::Ward, Linkage::Single}) {
                CHECK(cutDendrogram(agglomerate(points, linkage), 8, 6).nodeCount() ==
                      odd.adjacency.vertexCount());
            }
            CHECK(computeVat(points, 50).order.size() == std::min<std::size_t>(points.size(), 50));
        }
    }
}

TEST_CASE("The VAT image starts at an end of the longest distance and shows each blob as a block") {
    const Vat vat = computeVat(blobPoints(1000, 4, 3), 100);
    REQUIRE(vat.distances.size() == 100 * 100);
    CHECK(*std::max_element(vat.distances.begin(), vat.distances.begin() + 100) == 255);
    int borders = 0;
    for (std::size_t row = 1; row < 100; ++row) {
        const bool crosses = vat.order[row].index % 4 != vat.order[row - 1].index % 4;
        borders += crosses ? 1 : 0;
        CHECK((vat.distances[row * 100 + row - 1] > 40) == crosses);
    }
    CHECK(borders == 3);
}

}  // namespace strata::linkage_test
