#include "cluster/given/given.hpp"

#include "support/catch.hpp"

namespace strata::given_test {
namespace {

using Texts = std::vector<std::string>;

Graph graphWithIds(const Texts& ids) {
    Graph graph;
    for (const std::string& id : ids) graph.ids.intern(id);
    return graph;
}

Attribute column(std::string name, const Texts& cells) {
    Attribute attribute{std::move(name)};
    for (std::size_t row = 0; row < cells.size(); ++row) attribute.set(row, cells[row]);
    return attribute;
}

/// For each node, the names of its clusters from the top down.
Texts addresses(const Graph& graph, const ClusterOptions& options) {
    const Hierarchy hierarchy = clusterAsGiven(graph, options);
    Texts found;
    for (const NodeId node : graph.nodes()) {
        std::string address;
        for (ClusterId above = hierarchy.parent(node); above != hierarchy.root();
             above = hierarchy.parent(above)) {
            address.insert(0, hierarchy.tree().names.at(above) + (address.empty() ? "" : " > "));
        }
        found.push_back(address);
    }
    return found;
}

TEST_CASE("Columns group from coarse to fine") {
    Graph graph = graphWithIds({"a", "b", "c", "d"});
    graph.nodeAttributes = {column("Land", {"fr", "us", "fr"}), column("Town", {"Paris", "Paris", "", "Oz"})};
    CHECK(addresses(graph, {.by = "land,Town"}) ==
          Texts{"fr > Paris", "us > Paris", "fr > (none)", "(none) > Oz"});
    CHECK(addresses(graph, {.by = "Land,Town", .levels = 1}) == Texts{"fr", "us", "fr", "(none)"});
    CHECK(clusterAsGiven(graph, {.by = "Land,Town"}).entries(LevelId(1)).size() == 4);
    CHECK_THROWS_WITH(clusterAsGiven(graph, {.by = "Age"}), mentions("\"Age\"") && mentions("Land, Town"));
}

TEST_CASE("Labels split into their prefixes") {
    Graph graph = graphWithIds({"java.awt.Frame", "java.awt.event.Key", "javax.Box", "Main"});
    CHECK(addresses(graph, {.split = "."}) ==
          Texts{"java > java.awt", "java > java.awt > java.awt.event", "javax", "(none)"});
    CHECK(addresses(graph, {.split = ".", .levels = 1}) == Texts{"java", "java", "javax", "(none)"});
    CHECK_THROWS_WITH(clusterAsGiven(graph, {.split = "/"}), mentions("\"/\""));

    graph.labels = column("label", {"a::x", "b::x", "a::y", "b::y"});
    CHECK(addresses(graph, {.split = "::"}) == Texts{"a", "b", "a", "b"});
    CHECK(addresses(graph, {.split = ".", .levels = 1}).front() == "java");
}

TEST_CASE("A scheme and a prefix that all share take no level") {
    const Graph graph =
        graphWithIds({"https://x.org/a/1", "http://x.org/a//2", "https://x.org/b/", "x.org/top"});
    CHECK(addresses(graph, {.split = "/", .levels = 1}) == Texts{"x.org/a", "x.org/a", "x.org/b", "x.org"});
}

TEST_CASE("A file's groups become clusters, without the empty ones") {
    Graph graph = graphWithIds({"a", "b", "c"});
    CHECK_THROWS_WITH(clusterAsGiven(graph, {}), mentions("--by"));

    graph.fileGroups = {{{"outer"}, {"inner", 0}, {"empty", 1}}, {1, 0, kNoIndex}};
    CHECK(addresses(graph, {}) == Texts{"outer > inner", "outer", "(none)"});
    CHECK(addresses(graph, {.levels = 1}) == Texts{"outer", "outer", "(none)"});
    CHECK(clusterAsGiven(graph, {}).topLevel() == LevelId(2));
    CHECK(clusterAsGiven({}, {}).clusterCount() == 1);
}

}  // namespace
}  // namespace strata::given_test
