// GEXF 1.0 to 1.3 (gexf.net). Time is flattened: all that ever exists is there, with its last value.
#include "io/read/formats/formats.hpp"
#include "io/read/formats/xml/declared_keys.hpp"
#include "io/read/text/scan.hpp"
#include "io/read/text/xml.hpp"

namespace strata::io {
namespace {

/// Version 1.0 says "dir" where later ones say "directed".
bool isGexfArrow(std::string_view type) {
    return isOneOf(type, {"directed", "dir"});
}

class GexfReader {
public:
    GexfReader(Input& input, GraphBuilder& builder) : input_(input), builder_(builder) {}

    void read(pugi::xml_node root) {
        const pugi::xml_node graph = childNamed(root, "graph");
        if (!graph) input_.fail("there is no <graph>");
        directed_ = isGexfArrow(attributeOf(graph, "defaultedgetype"));
        if (attributeOf(graph, "mode") == "dynamic")
            input_.note("A graph over time: every node and edge is kept, with its last values");
        forEachChild(graph, "attributes", [&](pugi::xml_node list) { readKeys(list); });
        readContents(graph, {}, 0);
        warnOfOtherChildren(input_, graph, {"attributes", "nodes", "edges", "meta"});
        forEachChild(root, "graph", [&](pugi::xml_node other) {
            if (other != graph) input_.warnEach("Further graphs in the file, skipped");
        });
        input_.clearPosition();
        for (const auto& [child, parent] : parents_) {
            // Early files give top-level nodes the parent 0.
            if (parent != "0" || builder_.find(parent).valid())
                builder_.groups().nest(child, builder_.node(parent));
        }
    }

private:
    void readKeys(pugi::xml_node list) {
        const bool ofEdges = equalIgnoringCase(attributeOf(list, "class"), "edge");
        forEachChild(list, "attribute", [&](pugi::xml_node key) {
            const std::string_view id = requiredAttribute(input_, key, "id");
            const std::string_view title = attributeOf(key, "title");
            (ofEdges ? edgeKeys_ : nodeKeys_).declare(id, title, textOf(childNamed(key, "default")));
            ofEdges ? builder_.declareEdgeType(title, attributeOf(key, "type"))
                    : builder_.declareNodeType(title, attributeOf(key, "type"));
        });
    }

    static void readValues(pugi::xml_node element, DeclaredKeys& keys, const DeclaredKeys::Setter& set) {
        forEachChild(childNamed(element, "attvalues"), "attvalue", [&](pugi::xml_node value) {
            const std::string_view key = attributeOf(value, "for");
            keys.give(key.empty() ? attributeOf(value, "id") : key, attributeOf(value, "value"), set);
        });
        keys.giveDefaults(set);
        for (const std::string_view name : {"label", "kind", "start", "end", "timestamp"})
            set(name, attributeOf(element, name));
    }

    void readContents(pugi::xml_node holder, NodeId parent, std::size_t depth) {
        input_.checkDepth(depth);
        for (const pugi::xml_node list : holder) {
            builder_.expectImplied(nodeKeys_.defaultCells(list, "node") +
                                   edgeKeys_.defaultCells(list, "edge"));
            if (isNamed(list, "nodes"))
                forEachChild(list, "node", [&](pugi::xml_node node) { readNode(node, parent, depth); });
            if (isNamed(list, "edges"))
                forEachChild(list, "edge", [&](pugi::xml_node edge) { readEdge(edge); });
        }
    }

    void readNode(pugi::xml_node element, NodeId parent, std::size_t depth) {
        const NodeId node = builder_.declareNode(requiredAttribute(input_, element, "id"));
        readValues(element, nodeKeys_,
                   [&](auto name, auto value) { builder_.setNodeValue(node, name, value); });
        readLook(element, node);
        if (parent.valid()) builder_.groups().nest(node, parent);
        if (const std::string_view id = attributeOf(element, "pid"); !id.empty())
            parents_.emplace_back(node, id);
        forEachChild(childNamed(element, "parents"), "parent", [&](pugi::xml_node link) {
            parents_.emplace_back(node, requiredAttribute(input_, link, "for"));
        });
        readContents(element, node, depth + 1);
    }

    void readLook(pugi::xml_node element, NodeId node) {
        const pugi::xml_node position = childNamed(element, "position");
        builder_.drawing().setPosition(node, attributeOf(position, "x"), attributeOf(position, "y"),
                                       YAxis::Up);
        const pugi::xml_node color = childNamed(element, "color");
        if (!color) return;
        builder_.drawing().setColor(node, fmt::format("{},{},{}", attributeOf(color, "r"),
                                                      attributeOf(color, "g"), attributeOf(color, "b")));
        builder_.drawing().setColor(node, attributeOf(color, "hex"));
    }

    void readEdge(pugi::xml_node element) {
        const NodeId source = builder_.node(requiredAttribute(input_, element, "source"));
        const NodeId target = builder_.node(requiredAttribute(input_, element, "target"));
        const std::string_view type = attributeOf(element, "type");
        builder_.addEdge(source, target, type.empty() ? directed_ : isGexfArrow(type));
        for (const std::string_view name : {"cardinal", "weight"}) {
            const std::string_view weight = attributeOf(element, name);
            if (weight.empty()) continue;
            builder_.setWeight(weight);
            edgeKeys_.markGiven("weight");
        }
        readValues(element, edgeKeys_, [&](auto name, auto value) { builder_.setEdgeValue(name, value); });
    }

    Input& input_;
    GraphBuilder& builder_;
    DeclaredKeys nodeKeys_;
    DeclaredKeys edgeKeys_;
    bool directed_ = false;
    std::vector<std::pair<NodeId, std::string_view>> parents_;
};

}  // namespace

void readGexf(Input& input, GraphBuilder& builder) {
    pugi::xml_document document;
    GexfReader(input, builder).read(parseXml(input, document, "gexf"));
}

}  // namespace strata::io
