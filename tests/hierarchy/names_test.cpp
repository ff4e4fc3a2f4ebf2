#include "hierarchy/names/names.hpp"

#include <functional>
#include <set>

#include "base/error.hpp"
#include "base/random.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::names_test {
namespace {

using namespace test;
using Texts = std::vector<std::string>;
using TextOf = std::function<std::string(std::uint32_t node)>;

/// A path whose runs of equal length are the clusters.
struct Runs {
    Runs(std::uint32_t count, std::uint32_t length)
        : graph(graphOf(count * length, gridPairs(count * length, 1))) {
        Partition runs{{}, count};
        for (std::uint32_t node = 0; node < count * length; ++node) runs.partOf.push_back(node / length);
        tree = treeFromPartitions(count * length, std::vector{runs}, LoneChild::Keep);
    }

    void label(const TextOf& textOf) {
        for (const NodeId node : graph.nodes()) graph.labels.set(node.index, textOf(node.index));
    }
    void addColumn(const std::string& name, const TextOf& textOf) {
        graph.nodeAttributes.push_back({name});
        for (const NodeId node : graph.nodes())
            graph.nodeAttributes.back().set(node.index, textOf(node.index));
    }
    Names names(std::string_view nameBy = "auto") {
        hierarchy.emplace(tree);
        return {graph, *hierarchy, std::make_shared<const TermIndex>(graph, nameBy)};
    }
    Texts clusterNames(std::string_view nameBy = "auto") {
        const Names all = names(nameBy);
        Texts found;
        for (const Item cluster : hierarchy->entries(LevelId(1))) found.push_back(all.full(cluster));
        return found;
    }

    Graph graph;
    Tree tree;
    std::optional<Hierarchy> hierarchy;
};

Texts briefLabels(const Texts& labels) {
    Runs runs(1, size32(labels));
    runs.label([&](std::uint32_t node) { return labels[node]; });
    const Names names = runs.names();
    Texts found;
    for (const NodeId node : runs.graph.nodes()) found.push_back(names.brief(node));
    return found;
}

TEST_CASE("A cluster is named after its package, with the reason, or else after its members") {
    Runs runs(3, 20);
    runs.label([](std::uint32_t node) {
        const char* package = node < 16 ? "a.io" : node >= 20 && node < 40 ? "a.ui" : "a";
        return std::string(package) + ".C" + std::to_string(node);
    });
    const Names names = runs.names();
    CHECK(names.full(ClusterId(0)) == "a.io");
    CHECK(names.reasons(ClusterId(0)) == Texts{"80% are in a.io, against 27% around it"});
    CHECK(names.full(ClusterId(1)) == "a.ui");
    CHECK(names.brief(NodeId(0)) == "C0");
    CHECK(names.full(NodeId(0)) == "a.io.C0");
    CHECK(runs.clusterNames("hub")[0] == "C1, C2 and 18 more");
}

TEST_CASE("A column names clusters only where it is no accident") {
    Runs runs(4, 40);
    Random random(1);
    runs.addColumn("kind", [&](std::uint32_t) {
        return "k" + std::string(2, static_cast<char>('a' + random.below(6)));
    });
    CHECK(runs.clusterNames()[1] == "40, 41 and 38 more");

    runs.addColumn("habitat", [](std::uint32_t node) {
        return Texts{"marsh", "dune", "reef", "heath"}[node % 10 == 0 ? 0 : node / 40];
    });
    runs.addColumn("floor", [](std::uint32_t node) { return std::to_string(node / 40); });
    CHECK(runs.clusterNames() == Texts{"marsh", "dune", "reef", "heath"});
    CHECK(runs.clusterNames("floor") == Texts{"floor 0", "floor 1", "floor 2", "floor 3"});
    CHECK_THROWS_WITH(runs.names("habitats"), Catch::Contains("did you mean 'habitat'"));

    runs.tree.names[ClusterId(1)] = "Mine";
    CHECK(runs.clusterNames()[1] == "Mine");
    CHECK(runs.names().reasons(ClusterId(1)).empty());
}

TEST_CASE("Titles give phrases, in their usual spelling and without function words") {
    Runs runs(4, 30);
    runs.addColumn("Title", [](std::uint32_t node) {
        const Texts subjects{"volume rendering", "the treemaps", "vector fields", "x"};
        return "On " + (node == 3 ? "Volume Renderings" : subjects[node / 30]) + " with " +
               std::to_string(node);
    });
    CHECK(runs.clusterNames() ==
          Texts{"volume rendering", "treemaps", "vector fields", "On x with 90, On x with 91 and 28 more"});
    CHECK(runs.names().brief(ClusterId(3)) == "On x with 90 and 29 more");
}

TEST_CASE("Siblings never share a name") {
    Runs runs(8, 20);
    runs.addColumn("type", [](std::uint32_t node) { return node < 60 ? "state" : ""; });
    runs.addColumn("land", [](std::uint32_t node) { return node < 10 ? "Peru" : ""; });
    runs.label([](std::uint32_t) { return "n"; });
    const Texts found = runs.clusterNames();
    CHECK(found[0] == "state: Peru");
    CHECK(std::set(found.begin(), found.end()).size() == 8);
}

TEST_CASE("Clusters of small components and of nodes without links are named for that") {
    // A path of 20, ten pairs and 20 nodes alone.
    Runs runs(3, 20);
    Pairs pairs = gridPairs(20, 1);
    for (Vertex v = 20; v < 40; v += 2) pairs.emplace_back(v, v + 1);
    runs.graph = graphOf(60, pairs);
    CHECK(runs.clusterNames() == Texts{"1, 2 and 18 more", "20 in small components", "20 without links"});
}

TEST_CASE("Labels are decoded and shortened for display only") {
    CHECK(briefLabels({"https://www.x.org/wiki/Caf%C3%A9", "https://www.x.org/wiki/Tea",
                       "http://x.org/wiki/Milk/", "https://x.org/wiki/a/Beer"}) ==
          Texts{"Café", "Tea", "Milk", "Beer"});
    CHECK(briefLabels({"http://x.org/a/index.html", "http://x.org/b/index.html", "http://x.org/c/index.html",
                       "http://x.org/"}) == Texts{"a/index.html", "b/index.html", "c/index.html", "x.org"});
    CHECK(briefLabels({"http://www.one.org/", "http://two.org"}) == Texts{"one.org", "two.org"});
    for (const char* kept : {"100%", "5%20 off", "%FF", "a%00b", "a%0Ab"})
        CHECK(percentDecoded(kept) == kept);
    CHECK(shortenedAtWord("Zürich Airport, Terminal One", 20) == "Zürich Airport…");
    CHECK(shortenedAtWord("Donaudampfschifffahrt", 10) == "Donaudamp…");
}

TEST_CASE("a weak term names a cluster only where its members' titles are long") {
    // A fifth of the first cluster mention terrain, and nobody else: 0.8 * 0.2 * ln(8) = 0.33.
    const auto firstName = [](const std::string& ending) {
        Runs runs(8, 100);
        runs.addColumn("Paper Title", [&](std::uint32_t node) {
            return (node < 100 && node % 5 == 4 ? "terrain of " : "study of ") + std::to_string(node) +
                   ending;
        });
        return runs.clusterNames().front();
    };
    CHECK(firstName(" and of what has come to be known about it") == "terrain");
    CHECK_THAT(firstName(""), mentions("and 98 more"));
}

}  // namespace
}  // namespace strata::names_test
