#include "io/document/document.hpp"

#include <cmath>
#include <fstream>

#include "base/error.hpp"
#include "base/random.hpp"
#include "io/document/codec.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::document_test {
namespace {

namespace format = document_format;
using Texts = std::vector<std::string>;

Graph fullGraph() {
    Graph graph = test::graphOf(4, {{0, 1}, {1, 0}, {2, 2}, {2, 3}});
    graph.edges.set(1, {NodeId(1), NodeId(0), -2.5F, true});
    graph.directed = graph.weighted = true;
    graph.adjacency = undirectedAdjacency(4, graph.edges);
    graph.labels.set(1, "Zoë 東京");
    graph.nodeAttributes.push_back({"kind"});
    graph.nodeAttributes[0].set(2, std::string_view("a\0b", 3));
    graph.edgeAttributes.push_back({"year"});
    graph.edgeAttributes[0].set(3, "1999");
    graph.fileGroups = {{{"outer"}, {"inner", 0}}, {1, 1, 0, kNoIndex}};
    return graph;
}

/// What the version-1 fixture holds: something in every field.
Document fullDocument() {
    Tree tree = treeFromPartitions(4, std::vector<Partition>{{{0, 0, 1, 1}, 2}}, LoneChild::Keep);
    tree.names[ClusterId(1)] = "Second";
    tree.seeds[ClusterId(0)] = NodeId(1);
    tree.focus = NodeId(3);
    tree.reach[LevelId(1)] = kUnlimitedReach;
    tree.edited = true;

    Placement placement;
    placement.positions.nodes = {{-0.5F, 0.1F}, {-0.5F, 0.1F}, {0.5F, 0.25F}, {0.5F, -0.25F}};
    placement.positions.clusters = {{-0.5F, 0}, {0.5F, 0}, {0, 0}};
    placement.regions = {Box{{-1, -1}, {0, 1}}.corners(), {}, Box{{-1, -1}, {1, 1}}.corners()};
    placement.spread = placement.positions.nodes;
    placement.spread.front().y = 0.2F;
    placement.guides = {0.3F, 0.6F};
    return {std::make_shared<const Graph>(fullGraph()),
            std::make_shared<const Hierarchy>(tree),
            std::make_shared<const Placement>(placement),
            {{"method", "community"}, {"resolution", "1.5"}},
            {{"example", {0.1, -2, 1e-300}}},
            {ClusterId(2), ClusterId(0)},
            {3, 7, 0}};
}

std::string bytesOf(const Document& document) {
    std::string bytes;
    writeDocument(document, [&](std::string_view more) { bytes += more; });
    return bytes;
}

Document documentFrom(std::string bytes) {
    return readDocument({"work.strata", std::move(bytes)});
}

/// Every text of a graph.
Texts textsOf(const Graph& graph) {
    Texts texts;
    for (const NodeId node : graph.nodes())
        texts.push_back(std::string(graph.id(node)).append(graph.label(node)));
    for (const auto* columns : {&graph.nodeAttributes, &graph.edgeAttributes}) {
        for (const Attribute& column : *columns) {
            texts.push_back(column.name);
            for (std::size_t row = 0; row < column.codes.size(); ++row) texts.emplace_back(column.text(row));
        }
    }
    for (const auto& group : graph.fileGroups.groups)
        texts.push_back(group.name + std::to_string(group.parent));
    return texts;
}

void checkSame(const Document& a, const Document& b) {
    const auto graphFields = [](const Graph& graph) {
        return std::tie(graph.edges, graph.adjacency, graph.directed, graph.weighted,
                        graph.fileGroups.groupOf);
    };
    CHECK(textsOf(*a.graph) == textsOf(*b.graph));
    CHECK((graphFields(*a.graph) == graphFields(*b.graph)));
    CHECK(a.hierarchy->tree() == b.hierarchy->tree());
    CHECK((a.placement && b.placement ? *a.placement == *b.placement : a.placement == b.placement));
    CHECK((std::tie(a.options, a.view, a.openClusters, a.hues) ==
           std::tie(b.options, b.view, b.openClusters, b.hues)));
}

/// The full document with one section replaced or added, under a right checksum.
std::string withSection(std::string_view tag, std::string_view payload) {
    const std::string whole = bytesOf(fullDocument());
    format::Sections sections = format::splitSections(whole, {});
    sections[tag] = payload;
    std::string bytes;
    const Sink sink = [&](std::string_view more) { bytes += more; };
    format::writeHeader(sink);
    for (const auto& [name, content] : sections) format::writeSection(name, content, sink);
    format::writeEnd(sink);
    return bytes;
}

TEST_CASE("A document opens exactly as it was saved") {
    checkSame(documentFrom(bytesOf(fullDocument())), fullDocument());
    for (const std::uint32_t nodeCount : {0U, 1U, 500U}) {
        const Document bare{std::make_shared<const Graph>(
                                test::graphOf(nodeCount, test::randomPairs(nodeCount, 3 * nodeCount, 1))),
                            std::make_shared<const Hierarchy>(test::randomHierarchy(nodeCount, 4, 2))};
        checkSame(documentFrom(bytesOf(bare)), bare);
    }
}

TEST_CASE("A document keeps declared types, the weights' name, and the file's positions and colours") {
    Document document = fullDocument();
    Graph graph = *document.graph;
    graph.nodeAttributes.front().declared = DeclaredType::String;
    graph.weightName = "length";
    graph.fileDrawing.y.set(1, "2.5");
    graph.fileDrawing.color.set(0, "#102030");
    document.graph = std::make_shared<const Graph>(graph);
    const auto back = documentFrom(bytesOf(document)).graph;
    CHECK(back->nodeAttributes.front().declared == DeclaredType::String);
    CHECK(back->weightName == "length");
    CHECK((back->fileDrawing.y.text(1) == "2.5" && back->fileDrawing.color.text(0) == "#102030"));
}

TEST_CASE("A version-1 document still opens") {
    std::ifstream file(STRATA_FIXTURES "/documents/version-1.strata", std::ios::binary);
    checkSame(documentFrom({std::istreambuf_iterator<char>(file), {}}), fullDocument());
}

TEST_CASE("A newer document is refused, unless what is new may be skipped") {
    std::string bytes = bytesOf(fullDocument());
    bytes[9] = 2;
    CHECK_THROWS_WITH(documentFrom(bytes),
                      mentions("work.strata") && mentions("version 2") && mentions("newer"));
    CHECK_THROWS_WITH(documentFrom(withSection("NOTE", "x")), mentions("newer") && mentions("NOTE"));
    checkSame(documentFrom(withSection("note", "x")), fullDocument());
}

TEST_CASE("A document that is cut or changed anywhere is refused") {
    const std::string whole = bytesOf(fullDocument());
    CHECK_FALSE(isDocument({"", "STRATA,b\n"}));
    CHECK_THROWS_WITH(documentFrom(whole + "x"), mentions("damaged"));
    for (std::size_t at = 2; at < whole.size(); ++at) {
        REQUIRE(isDocument({"", whole.substr(0, at)}));
        REQUIRE_THROWS_WITH(documentFrom(whole.substr(0, at)), mentions("cut short"));
        std::string changed = whole;
        changed[at] = static_cast<char>(changed[at] ^ (1 << at % 8));
        REQUIRE_THROWS_AS(documentFrom(changed), Error);
    }
}

TEST_CASE("Right checksums do not make wrong content pass") {
    const auto refuses = [](std::string_view tag, const std::string& payload, const std::string& reason) {
        CHECK_THROWS_WITH(documentFrom(withSection(tag, payload)), mentions("damaged") && mentions(reason));
    };
    const auto edgeSection = [](Edge edge) { return format::encode(false, false, std::vector{edge}, 0U); };
    refuses("EDGE", edgeSection({NodeId(0), NodeId(4)}), "unknown node");
    refuses("EDGE", format::encode(false, false, 1U, 0U, 1U, 0x7FC00000U, false, 0U), "not finite");
    refuses("EDGE", format::encode(false, false, 4000000000U), "cut short");
    refuses("EDGE", edgeSection({NodeId(0), NodeId(1), 3e38F}), "weight is beyond the limit");
    refuses("EDGE", format::encode(false, false, 0U, std::vector<Attribute>(20'001)),
            "attributes than the limit");
    refuses("EDGE", format::encode(std::uint8_t{2}, false, 0U, 0U), "flag");
    refuses("NODE", format::encode(Texts{"a", "a"}), "twice");
    refuses("OPTS", format::encode(1U, 1U, std::uint8_t{0xFF}, 0U), "UTF-8");
    refuses("VIEW", format::encode(0U, std::vector{3U}, 0U), "is open");
    refuses("VIEW", format::encode(0U, 0U, std::vector<std::uint8_t>(2)), "hues");
    refuses("PLAC", format::encode(Placement()), "positions");

    Tree tree = fullDocument().hierarchy->tree();
    tree.focus = NodeId(4);
    refuses("TREE", format::encode(tree), "focus");
    tree.parent[ClusterId(0)] = ClusterId(0);
    refuses("TREE", format::encode(tree), "not a tree");
}

TEST_CASE("Whatever a section holds, the document is refused or can be saved again") {
    const std::string whole = bytesOf(fullDocument());
    Random random(1);
    int refused = 0;
    for (const auto& [tag, payload] : format::splitSections(whole, {})) {
        for (std::size_t at = 0; at < payload.size(); ++at) {
            std::string changed(payload);
            changed[at] = static_cast<char>(random.below(2) == 0 ? random.below(6) : random.below(256));
            Document opened;
            try {
                opened = documentFrom(withSection(tag, changed));
            } catch (const Error&) {
                ++refused;
                continue;
            }
            checkSame(documentFrom(bytesOf(opened)), opened);
        }
    }
    CHECK(refused > 100);
}

TEST_CASE("What would not read back is not written") {
    Document document = fullDocument();
    document.view["example"] = {std::nan("")};
    CHECK_THROWS_WITH(bytesOf(document), mentions("not finite"));
}

}  // namespace
}  // namespace strata::document_test
