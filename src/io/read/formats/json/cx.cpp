// Cytoscape's and NDEx's CX and CX2: a list of fragments, each of which holds part of one aspect, such as the
// nodes or their attributes. Fragments may come in any order.
#include <map>

#include "io/read/formats/formats.hpp"
#include "io/read/text/json_document.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

class CxReader {
public:
    CxReader(Input& input, GraphBuilder& builder) : input_(input), builder_(builder) {}

    void read(Json root) {
        for (const Json fragment : root.contents()) {
            if (fragment.kind() != JsonKind::Object) continue;
            for (const Json aspect : fragment.contents()) aspects_[aspect.key()].push_back(aspect);
        }
        input_.clearPosition();
        if (!aspects_.contains("nodes")) input_.fail(R"(this is no CX network: it has no "nodes")");
        forEachIn("status", [&](Json status) {
            if (status["success"].text() == "false")
                input_.fail("the program that wrote it failed: {}", quote(status["error"].text()));
        });
        forEachIn("attributeDeclarations", [&](Json all) { declare(all); });
        forEachIn("nodes", [&](Json node) { readNode(node); });
        forEachIn("edges", [&](Json edge) { readEdge(edge); });
        forEachIn("nodeAttributes", [&](Json value) { readNodeValue(value); });
        forEachIn("edgeAttributes", [&](Json value) { readEdgeValue(value); });
        forEachIn("cartesianLayout", [&](Json place) { setPosition(knownNode(place["node"]), place); });
        forEachIn("cyGroups", [&](Json group) { readGroup(group); });
        warnOfOtherAspects();
    }

private:
    /// CX2 declares attributes, each perhaps with a short alias and a default.
    struct Declarations {
        std::map<std::string_view, std::string_view> names;
        std::vector<std::pair<std::string_view, Json>> defaults;
    };

    void forEachIn(std::string_view aspect, auto&& visit) {
        const auto found = aspects_.find(aspect);
        if (found == aspects_.end()) return;
        for (const Json fragment : found->second) {
            for (const Json element : fragment.contents()) {
                input_.moveTo(element.offset());
                visit(element);
            }
        }
        aspects_.erase(found);
    }

    void declare(Json all) {
        for (const bool ofNodes : {true, false}) {
            Declarations& declared = ofNodes ? nodeKeys_ : edgeKeys_;
            for (const Json key : all[ofNodes ? "nodes" : "edges"].contents()) {
                if (key["a"]) declared.names[key["a"].text()] = key.key();
                if (key["v"]) declared.defaults.emplace_back(key.key(), key["v"]);
                ofNodes ? builder_.declareNodeType(key.key(), key["d"].text())
                        : builder_.declareEdgeType(key.key(), key["d"].text());
            }
        }
    }

    /// The defaults come first, so that the element's own values replace them.
    static void forEachValue(Json element, const Declarations& declared, auto&& set) {
        for (const auto& [name, value] : declared.defaults) set(name, value.flatText());
        for (const Json value : element["v"].contents()) {
            const auto full = declared.names.find(value.key());
            set(full == declared.names.end() ? value.key() : full->second, value.flatText());
        }
    }

    std::string_view required(Json value, std::string_view what) const {
        if (value.text().empty()) input_.fail("this element has no {}", what);
        return value.text();
    }

    NodeId knownNode(Json id) const {
        const NodeId node = builder_.find(id.text());
        if (!node.valid()) input_.fail("there is no node {}", quote(id.text()));
        return node;
    }

    void setPosition(NodeId node, Json place) {
        builder_.drawing().setPosition(node, place["x"].text(), place["y"].text(), YAxis::Down);
    }

    void readNode(Json element) {
        const NodeId node = builder_.declareNode(required(element.firstOf({"@id", "id"}), "id"));
        builder_.setNodeValue(node, "name", element["n"].text());
        builder_.setNodeValue(node, "represents", element["r"].text());
        builder_.countImplied(nodeKeys_.defaults.size());
        forEachValue(element, nodeKeys_,
                     [&](auto name, const auto& value) { builder_.setNodeValue(node, name, value); });
        setPosition(node, element);
    }

    void readEdge(Json element) {
        edges_[element.firstOf({"@id", "id"}).text()] = builder_.edges().size();
        const NodeId source = builder_.node(required(element["s"], "source"));
        builder_.addEdge(source, builder_.node(required(element["t"], "target")), true);
        builder_.setEdgeAttribute("interaction", element["i"].text());
        builder_.countImplied(edgeKeys_.defaults.size());
        forEachValue(element, edgeKeys_,
                     [&](auto name, const auto& value) { builder_.setEdgeValue(name, value); });
    }

    /// One id, or a list of them.
    static std::vector<Json> ownersOf(Json value) {
        return value["po"].isContainer() ? value["po"].contents() : std::vector{value["po"]};
    }

    void readNodeValue(Json value) {
        const std::string text = value["v"].flatText();
        builder_.declareNodeType(value["n"].text(), value["d"].text());
        for (const Json owner : ownersOf(value))
            builder_.setNodeValue(knownNode(owner), required(value["n"], "name"), text);
    }

    void readEdgeValue(Json value) {
        const std::string text = value["v"].flatText();
        builder_.declareEdgeType(value["n"].text(), value["d"].text());
        for (const Json owner : ownersOf(value)) {
            const auto edge = edges_.find(owner.text());
            if (edge == edges_.end()) input_.fail("there is no edge {}", quote(owner.text()));
            builder_.returnToEdge(edge->second);
            builder_.setEdgeValue(required(value["n"], "name"), text);
        }
    }

    void readGroup(Json element) {
        const std::uint32_t group = builder_.groups().add(element["n"].text(), kNoIndex);
        if (const NodeId own = builder_.find(element.firstOf({"@id", "id"}).text()); own.valid())
            builder_.groups().markGroupNode(own);
        for (const Json member : element["nodes"].contents()) builder_.groups().put(knownNode(member), group);
    }

    /// Styles and the file's own bookkeeping hold nothing of the graph.
    void warnOfOtherAspects() {
        input_.clearPosition();
        for (const auto& [name, fragments] : aspects_) {
            const bool isStyle = contains(lowercase(name), "visual") || name.ends_with("Bypasses");
            if (!isStyle && !isOneOf(name, {"numberVerification", "metaData", "CXVersion", "hasFragments",
                                            "@context", "networkAttributes", "cyHiddenAttributes",
                                            "cyTableColumn", "cyViews", "ndexStatus", "provenanceHistory"}))
                input_.warnEach("Sections that Strata does not read, skipped", name);
        }
    }

    Input& input_;
    GraphBuilder& builder_;
    std::map<std::string_view, std::vector<Json>> aspects_;
    Declarations nodeKeys_;
    Declarations edgeKeys_;
    std::map<std::string_view, std::size_t> edges_;
};

}  // namespace

bool looksLikeCx(std::string_view text) {
    std::string opening = openingOf(text).substr(0, 400);
    std::erase_if(opening, isSpace);
    const auto beginsWith = [&](std::string_view key) {
        return opening.starts_with("[{\"" + std::string(key));
    };
    return beginsWith("numberverification\":") || beginsWith("cxversion\":") ||
           beginsWith("hasfragments\":") || beginsWith("metadata\":[") || beginsWith("nodes\":[");
}

void readCx(Input& input, GraphBuilder& builder) {
    const JsonDocument json(input);
    CxReader(input, builder).read(json.root());
}

}  // namespace strata::io
