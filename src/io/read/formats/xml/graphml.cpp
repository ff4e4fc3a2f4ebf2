// GraphML 1.1 (graphml.graphdrawing.org), with the labels that yEd keeps among its graphics.
#include "io/read/formats/formats.hpp"
#include "io/read/formats/xml/declared_keys.hpp"
#include "io/read/text/scan.hpp"
#include "io/read/text/xml.hpp"

namespace strata::io {
namespace {

class GraphmlReader {
public:
    GraphmlReader(Input& input, GraphBuilder& builder) : input_(input), builder_(builder) {}

    void read(pugi::xml_node root) {
        readKeys(root);
        warnOfOtherChildren(input_, root, {"graph", "key", "data", "desc"});
        const pugi::xml_node first = childNamed(root, "graph");
        if (!first) input_.fail("there is no <graph>");
        readGraph(first, {}, true, 0);
        input_.clearPosition();
        forEachChild(root, "graph", [&](pugi::xml_node graph) {
            if (graph != first) input_.warnEach("Further graphs in the file, skipped");
        });
    }

private:
    void readKeys(pugi::xml_node parent) {
        forEachChild(parent, "key", [&](pugi::xml_node key) {
            const std::string_view id = requiredAttribute(input_, key, "id");
            const std::string_view domain = attributeOf(key, "for");
            const std::string_view name = attributeOf(key, "attr.name");
            const std::string fallback = textOf(childNamed(key, "default"));
            if (isOneOf(domain, {"node", "all", ""})) {
                nodeKeys_.declare(id, name, fallback);
                builder_.declareNodeType(name, attributeOf(key, "attr.type"));
            }
            if (isOneOf(domain, {"edge", "all", ""})) {
                edgeKeys_.declare(id, name, fallback);
                builder_.declareEdgeType(name, attributeOf(key, "attr.type"));
            }
        });
    }

    static void readData(pugi::xml_node element, DeclaredKeys& keys, const DeclaredKeys::Setter& set) {
        forEachChild(element, "data", [&](pugi::xml_node data) {
            const pugi::xml_node drawn = data.find_node([](pugi::xml_node inner) {
                return (isNamed(inner, "NodeLabel") || isNamed(inner, "EdgeLabel") ||
                        isNamed(inner, "Label.Text")) &&
                       !textOf(inner).empty();
            });
            if (!drawn.empty()) {
                set("label", textOf(drawn));
                keys.markGiven("label");
            }
            keys.give(attributeOf(data, "key"), textOf(data), set);
        });
        keys.giveDefaults(set);
    }

    void readGraph(pugi::xml_node graph, NodeId parent, bool directed, std::size_t depth) {
        input_.checkDepth(depth);
        // The specification wants keys before the graph, but some files have them inside.
        readKeys(graph);
        warnOfOtherChildren(input_, graph, {"node", "edge", "hyperedge", "locator", "key", "data", "desc"});
        builder_.expectImplied(nodeKeys_.defaultCells(graph, "node") + edgeKeys_.defaultCells(graph, "edge"));
        if (const std::string_view kind = attributeOf(graph, "edgedefault"); !kind.empty())
            directed = !equalIgnoringCase(kind, "undirected");
        for (const pugi::xml_node child : graph) {
            NodeId inner = parent;
            if (isNamed(child, "node")) {
                inner = readNode(child, parent);
            } else if (isNamed(child, "edge")) {
                readEdge(child, directed);
            } else if (isNamed(child, "hyperedge")) {
                readHyperedge(child);
            } else if (isNamed(child, "locator")) {
                input_.warnEach("Graphs kept in other files, not read");
            }
            forEachChild(child, "graph",
                         [&](pugi::xml_node nested) { readGraph(nested, inner, directed, depth + 1); });
        }
    }

    NodeId readNode(pugi::xml_node element, NodeId parent) {
        const NodeId node = builder_.declareNode(requiredAttribute(input_, element, "id"));
        if (parent.valid()) builder_.groups().nest(node, parent);
        readData(element, nodeKeys_,
                 [&](auto name, auto value) { builder_.setNodeValue(node, name, value); });
        readYedLook(element, node);
        return node;
    }

    /// yEd gives the corner and the size of a node's box.
    void readYedLook(pugi::xml_node element, NodeId node) {
        forEachChild(element, "data", [&](pugi::xml_node data) {
            const pugi::xml_node box = childNamed(data.first_child(), "Geometry");
            if (!box) return;
            const auto middle = [&](std::string_view corner, std::string_view size) {
                return fmt::format("{}", parseNumber(attributeOf(box, corner)).value_or(0) +
                                             parseNumber(attributeOf(box, size)).value_or(0) / 2);
            };
            builder_.drawing().setPosition(node, middle("x", "width"), middle("y", "height"), YAxis::Down);
            builder_.drawing().setColor(node, attributeOf(childNamed(box.parent(), "Fill"), "color"));
        });
    }

    void readEdge(pugi::xml_node element, bool directed) {
        const NodeId source = builder_.node(requiredAttribute(input_, element, "source"));
        const NodeId target = builder_.node(requiredAttribute(input_, element, "target"));
        const std::string_view own = attributeOf(element, "directed");
        builder_.addEdge(source, target, own.empty() ? directed : isOneOf(own, {"true", "1"}));
        readData(element, edgeKeys_, [&](auto name, auto value) { builder_.setEdgeValue(name, value); });
    }

    void readHyperedge(pugi::xml_node element) {
        const NodeId hub = builder_.declareNode(fmt::format("hyperedge {}", ++hyperedges_));
        builder_.setNodeValue(hub, "label", attributeOf(element, "id"));
        forEachChild(element, "endpoint", [&](pugi::xml_node end) {
            builder_.addEdge(hub, builder_.node(requiredAttribute(input_, end, "node")), false);
        });
        input_.warnEach("Hyperedges, each read as a node that is linked to its ends");
    }

    Input& input_;
    GraphBuilder& builder_;
    DeclaredKeys nodeKeys_;
    DeclaredKeys edgeKeys_;
    std::size_t hyperedges_ = 0;
};

}  // namespace

void readGraphml(Input& input, GraphBuilder& builder) {
    pugi::xml_document document;
    GraphmlReader(input, builder).read(parseXml(input, document, "graphml"));
}

}  // namespace strata::io
