// XGMML 1.0 (Punin and Krishnamoorthy, 2001), as Cytoscape writes it.
#include "io/read/formats/formats.hpp"
#include "io/read/text/scan.hpp"
#include "io/read/text/xml.hpp"

namespace strata::io {
namespace {

class XgmmlReader {
public:
    XgmmlReader(Input& input, GraphBuilder& builder) : input_(input), builder_(builder) {}

    void read(pugi::xml_node root) {
        directed_ = isOneOf(attributeOf(root, "directed"), {"1", "true"});
        readGraph(root, {}, 0);
        // Edges may come before their nodes, and in a group.
        for (const pugi::xml_node edge : edges_) readEdge(edge);
    }

private:
    void readGraph(pugi::xml_node graph, NodeId parent, std::size_t depth) {
        input_.checkDepth(depth);
        for (const pugi::xml_node child : graph) {
            if (isNamed(child, "node")) readNode(child, parent, depth);
            if (isNamed(child, "edge") && attributeOf(child, "href").empty()) edges_.push_back(child);
            // A session keeps each network of a collection as an attribute of the collection.
            if (const pugi::xml_node inner = childNamed(child, "graph");
                !inner.empty() && isNamed(child, "att"))
                readGraph(inner, parent, depth + 1);
        }
        warnOfOtherChildren(input_, graph, {"node", "edge", "att", "graphics"});
    }

    /// Calls `set(name, type, value)`. A list's items are joined.
    static void forEachAtt(pugi::xml_node element, auto&& set) {
        forEachChild(element, "att", [&](pugi::xml_node att) {
            std::string value(attributeOf(att, "value"));
            forEachChild(att, "att",
                         [&](pugi::xml_node item) { appendItem(value, attributeOf(item, "value")); });
            const std::string_view name = attributeOf(att, "name");
            if (!name.empty() && !isOneOf(attributeOf(att, "hidden"), {"1", "true"}))
                set(name, attributeOf(att, "type"), value);
        });
    }

    void readNode(pugi::xml_node element, NodeId parent, std::size_t depth) {
        // A group may refer to its members, as "#12".
        const std::string_view link = attributeOf(element, "href");
        const std::string_view label = attributeOf(element, "label");
        const NodeId node = !link.empty()
                                ? builder_.node(link.substr(link.rfind('#') + 1))
                                : builder_.declareNode(requiredAttribute(
                                      input_, element,
                                      attributeOf(element, "id").empty() && !label.empty() ? "label" : "id"));
        if (parent.valid()) builder_.groups().nest(node, parent);
        builder_.setNodeValue(node, "label", label);
        builder_.setNodeValue(node, "weight", attributeOf(element, "weight"));
        forEachAtt(element, [&](std::string_view name, std::string_view type, std::string_view value) {
            builder_.declareNodeType(name, type);
            builder_.setNodeValue(node, name, value);
        });
        const pugi::xml_node graphics = childNamed(element, "graphics");
        builder_.drawing().setPosition(node, attributeOf(graphics, "x"), attributeOf(graphics, "y"),
                                       YAxis::Down);
        builder_.drawing().setColor(node, attributeOf(graphics, "fill"));
        forEachChild(element, "att", [&](pugi::xml_node att) {
            forEachChild(att, "graph", [&](pugi::xml_node inner) { readGraph(inner, node, depth + 1); });
        });
    }

    void readEdge(pugi::xml_node element) {
        const NodeId source = builder_.node(requiredAttribute(input_, element, "source"));
        const NodeId target = builder_.node(requiredAttribute(input_, element, "target"));
        const std::string_view own = attributeOf(element, "directed");
        builder_.addEdge(source, target, own.empty() ? directed_ : isOneOf(own, {"1", "true"}));
        builder_.setEdgeAttribute("label", attributeOf(element, "label"));
        if (const std::string_view weight = attributeOf(element, "weight"); !weight.empty())
            builder_.setWeight(weight);
        forEachAtt(element, [&](std::string_view name, std::string_view type, std::string_view value) {
            builder_.declareEdgeType(name, type);
            builder_.setEdgeValue(name, value);
        });
    }

    Input& input_;
    GraphBuilder& builder_;
    bool directed_ = false;
    std::vector<pugi::xml_node> edges_;
};

}  // namespace

bool looksLikeXgmml(std::string_view text) {
    return xmlRootName(text) == "graph";
}

void readXgmml(Input& input, GraphBuilder& builder) {
    pugi::xml_document document;
    XgmmlReader(input, builder).read(parseXml(input, document, "graph"));
}

}  // namespace strata::io
