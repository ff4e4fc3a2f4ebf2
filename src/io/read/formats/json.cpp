// The JSON of d3, NetworkX (node-link and adjacency), Cytoscape, graphology, vis.js and the JSON Graph
// Format.
#include <algorithm>

#include "io/read/formats/formats.hpp"
#include "io/read/table/header.hpp"
#include "io/read/text/json_document.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

using Json = JsonDocument::Value;
using JsonKind = JsonDocument::Kind;

/// Cytoscape keeps all that matters under "data". Others keep only attributes there.
Json jsonBody(Json element) {
    const Json data = element["data"];
    return data.firstOf({"id", "source"}) && !element.firstOf({"id", "key", "source", "from"}) ? data
                                                                                               : element;
}

Json jsonSource(Json edge) {
    return edge.firstOf({"source", "from", "src"});
}

Json jsonTarget(Json edge) {
    return edge.firstOf({"target", "to", "dst"});
}

/// An edge's end may be the whole node.
Json jsonIdValue(Json end) {
    return end.kind() == JsonKind::Object ? end.firstOf({"id", "key", "index", "name"}) : end;
}

/// 1.0 is the same number as 1, and NetworkX writes a tuple as an array.
std::string jsonId(Json value) {
    value = jsonIdValue(value);
    std::string id(trim(value.flatText()));
    if (value.kind() == JsonKind::Number && id.ends_with(".0")) id.resize(id.size() - 2);
    return id;
}

class JsonReader {
public:
    JsonReader(Input& input, GraphBuilder& builder) : input_(input), builder_(builder) {}

    void read(Json root) {
        const Json graph = findGraph(root);
        checkColumnOrder(root["columns"].contents());
        // Only there does our own export keep direction and the edges' attributes.
        collect(graph, placesOnly_ && root["fileEdges"] ? root["fileEdges"] : graph["edges"]);
        const std::string_view type = graph["options"]["type"].text();
        const Json said = root["directed"] ? root["directed"] : graph["directed"];
        // Cytoscape's edges, and graphology's unless they say otherwise, have a direction.
        const bool isCytoscape = !links_.empty() && links_[0].body.key() == "data";
        directed_ =
            said ? isOneOf(said.text(), {"true", "1"}) : isCytoscape || type == "directed" || type == "mixed";

        const bool byPlace = linksGivePlaces();
        for (const Json element : nodes_) readNode(element, byPlace);
        for (const Link& link : links_) readLink(link, byPlace);
        if (byPlace) input_.note("Edges name their nodes by place in the list, from 0");
        readParents();
        if (graph["adjacency"] && !directed_) builder_.mergeIfSymmetric();
    }

private:
    struct Link {
        Json body;
        Json source;
        Json target;
        Json weight;
    };

    Json findGraph(Json root) {
        input_.clearPosition();
        if (root["format"].text() == "strata-hierarchy") {
            const std::vector<Json> levels = root["levels"].contents();
            placesOnly_ = true;
            if (!levels.empty()) return levels[0];
        }
        const std::vector<Json> graphs = root["graphs"].contents();
        if (graphs.size() > 1)
            input_.warn(fmt::format("Further graphs in the file, skipped: {}", graphs.size() - 1));
        for (const Json graph :
             {root, root["elements"], root["graph"], root["data"], graphs.empty() ? Json() : graphs[0]}) {
            if (graph.kind() == JsonKind::Array ||
                graph.firstOf({"nodes", "vertices", "links", "edges"}).isContainer())
                return graph;
        }
        input_.fail(R"(this JSON has no "nodes", "links", "edges" or "elements")");
    }

    /// pandas may name the columns apart from rows that are plain arrays.
    void checkColumnOrder(const std::vector<Json>& columns) const {
        std::vector<std::string> names(columns.size());
        std::ranges::transform(columns, names.begin(), &Json::flatText);
        const auto ends = findEndColumns(names);
        if (ends && (ends->source != 0 || ends->target != 1))
            input_.fail(R"("columns" must begin with the source and the target, but is {})", quoteAll(names));
    }

    void addLink(Json element) {
        input_.moveTo(element.offset());
        if (element.kind() != JsonKind::Array) {
            const Json body = jsonBody(element);
            return links_.push_back({body, jsonSource(body), jsonTarget(body)});
        }
        std::vector<Json> parts = element.contents();
        if (parts.size() > 3)
            input_.fail("an edge is a source, a target and perhaps a weight, but this has {} parts",
                        parts.size());
        parts.resize(3);
        const bool hasBody = parts[2].kind() == JsonKind::Object;
        links_.push_back({hasBody ? parts[2] : element, parts[0], parts[1], hasBody ? Json() : parts[2]});
    }

    void collect(Json graph, Json edges) {
        if (graph.kind() == JsonKind::Array) {
            for (const Json element : graph.contents()) {
                const bool isLink = element.kind() == JsonKind::Array || element["group"].text() == "edges" ||
                                    (jsonSource(jsonBody(element)) && jsonTarget(jsonBody(element)));
                isLink ? addLink(element) : nodes_.push_back(element);
            }
            return;
        }
        nodes_ = graph.firstOf({"nodes", "vertices"}).contents();
        for (const Json list : {graph["links"], edges}) {
            for (const Json element : list.contents()) addLink(element);
        }
        const std::vector<Json> rows = graph["adjacency"].contents();
        if (rows.size() > nodes_.size()) input_.fail(R"("adjacency" has more rows than there are nodes)");
        for (std::size_t row = 0; row < rows.size(); ++row) {
            const Json source = jsonIdValue(nodes_[row]);
            const std::vector<Json> entries = rows[row].contents();
            builder_.countImplied(0, entries.size() * jsonId(source).size());
            for (const Json entry : entries) links_.push_back({entry, source, entry["id"]});
        }
        input_.clearPosition();
        if (!graph.firstOf({"links", "edges", "adjacency"}))
            input_.warn(R"(There are no "links" or "edges")");
    }

    /// Empty if it has none but its name or its place.
    static std::string ownId(Json element) {
        if (element.kind() != JsonKind::Object) return jsonId(element);
        const Json id = jsonBody(element).firstOf({"id", "key"});
        return id ? jsonId(id) : std::string(element.key());
    }

    /// d3's older files link nodes by their places in the list. Ids win where they would serve too.
    [[nodiscard]] bool linksGivePlaces() const {
        const auto allEnds = [&](auto&& holds) {
            return std::ranges::all_of(
                links_, [&](const Link& link) { return holds(link.source) && holds(link.target); });
        };
        const auto isPlace = [&](Json end) {
            return end.kind() != JsonKind::String &&
                   parseCount(jsonId(end)).value_or(nodes_.size()) < nodes_.size();
        };
        if (links_.empty() || !allEnds(isPlace)) return false;
        StringTable ids;
        for (const Json element : nodes_) ids.intern(ownId(element));
        return placesOnly_ || !allEnds([&](Json end) { return ids.find(jsonId(end)) != kNoIndex; });
    }

    /// Members of "attributes" and the like count as the element's own. Other objects give `outer.inner`.
    void forEachValue(Json body, std::initializer_list<std::string_view> used, auto&& set) {
        if (body.kind() != JsonKind::Object) return;
        for (const Json member : body.contents()) {
            if (member.kind() != JsonKind::Object) {
                if (!isOneOf(member.key(), used)) set(member.key(), member.flatText());
            } else if (!isOneOf(member.key(), used)) {
                const bool isWrapper =
                    isOneOf(member.key(), {"attributes", "data", "metadata", "properties"});
                const std::string prefix = isWrapper ? "" : std::string(member.key()) + '.';
                for (const Json inner : member.contents()) {
                    builder_.countImplied(0, prefix.size());
                    set(prefix + std::string(inner.key()), inner.flatText());
                }
            }
        }
    }

    void readNode(Json element, bool byPlace) {
        input_.moveTo(element.offset());
        const Json body = jsonBody(element);
        std::string id = ownId(element);
        if (id.empty())
            id = byPlace ? std::to_string(places_.size()) : jsonId(body.firstOf({"name", "label"}));
        if (id.empty()) input_.fail(R"(this node has no "id", "key" or "name")");
        const NodeId node = places_.emplace_back(builder_.declareNode(id));
        const bool nests = body.key() == "data" && body["parent"];
        if (nests) parents_.emplace_back(node, body["parent"]);
        forEachValue(
            body, {body["id"] ? "id" : "key", nests || placesOnly_ ? "parent" : ""},
            [&](std::string_view name, std::string_view value) { builder_.setNodeValue(node, name, value); });
    }

    void readLink(const Link& link, bool byPlace) {
        input_.moveTo(link.body.offset());
        const auto nodeAt = [&](Json end, std::string_view role) {
            const std::string id = jsonId(end);
            if (id.empty()) input_.fail("this edge has no {}", role);
            return byPlace ? places_[parseCount(id).value_or(0)] : builder_.node(id);
        };
        const NodeId source = nodeAt(link.source, "source");
        const Json own = link.body["directed"];
        const bool directed =
            own ? own.text() == "true" : directed_ && link.body["undirected"].text() != "true";
        builder_.addEdge(source, nodeAt(link.target, "target"), directed);
        if (link.weight) builder_.setWeight(link.weight.flatText());
        forEachValue(
            link.body, {link.source.key(), link.target.key(), "id", "key", "directed", "undirected"},
            [&](std::string_view name, std::string_view value) { builder_.setEdgeValue(name, value); });
    }

    void readParents() {
        for (const auto& [child, parent] : parents_) {
            input_.moveTo(parent.offset());
            if (const std::string id = jsonId(parent); !id.empty())
                builder_.groups().nest(child, builder_.node(id));
        }
    }

    Input& input_;
    GraphBuilder& builder_;
    std::vector<Json> nodes_;
    std::vector<Link> links_;
    std::vector<NodeId> places_;
    std::vector<std::pair<NodeId, Json>> parents_;
    bool directed_ = false;
    /// Our own export always links by place.
    bool placesOnly_ = false;
};

}  // namespace

void readJson(Input& input, GraphBuilder& builder) {
    const JsonDocument json(input);
    JsonReader(input, builder).read(json.root());
}

}  // namespace strata::io
