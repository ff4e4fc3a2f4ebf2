// The JSON of d3, NetworkX (node-link and adjacency), Cytoscape, graphology, vis.js and the JSON Graph
// Format.
#include <algorithm>

#include "io/read/formats/formats.hpp"
#include "io/read/formats/json/json_parts.hpp"
#include "io/read/table/columns/column_name.hpp"
#include "io/read/text/scan.hpp"

#include <unordered_map>

namespace strata::io {
namespace {

class JsonReader {
public:
    JsonReader(Input& input, GraphBuilder& builder) : input_(input), builder_(builder) {}

    void read(Json root) {
        if (root["network"]["items"]) return readVosviewerNetwork(root["network"], input_, builder_);
        const Json graph = findGraph(root);
        checkColumnOrder(root["columns"].contents());
        // Only there does our own export keep direction and the edges' attributes.
        collect(graph, placesOnly_ && root["fileEdges"] ? root["fileEdges"] : graph["edges"]);
        const std::string_view type = graph["options"]["type"].text();
        const Json said = root["directed"] ? root["directed"] : graph["directed"];
        // Cytoscape's edges, and graphology's unless they say otherwise, have a direction.
        const bool isCytoscape = !links_.empty() && links_[0].body.key() == "data";
        if (links_.empty() && !placesOnly_) collectNeighbourLists();
        input_.clearPosition();
        if (links_.empty() && !linkList(graph) && !graph["adjacency"])
            input_.warn(R"(There are no "links" or "edges")");
        directed_ = said ? isOneOf(said.text(), {"true", "1"})
                         : isCytoscape || listsNeighbours_ || type == "directed" || type == "mixed";

        const bool byPlace = linksGivePlaces();
        for (const Json element : nodes_) readNode(element, byPlace);
        if (!byPlace) chooseAlias();
        for (const Link& link : links_) readLink(link, byPlace);
        if (byPlace) input_.note("Edges name their nodes by place in the list, from 0");
        readParents();
        input_.clearPosition();
        if (nodes_.empty()) builder_.warnOfSuspectIds();
        if ((graph["adjacency"] && !directed_) || (listsNeighbours_ && !(said && directed_)))
            builder_.mergeIfSymmetric();
        if (!placesOnly_) return;
        readExportedLevels(root["levels"].contents(), places_, input_, builder_);
        readExportedTypes(root, builder_);
    }

private:
    static Json linkList(Json graph) {
        return graph.firstOf({"links", "edges", "relationships", "connections", "arcs"});
    }

    struct Link {
        Json body;
        Json source;
        Json target;
        Json weight;
        /// In place of `source`: the place of the node that lists this neighbour.
        std::optional<std::size_t> owner;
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
            if (graph.kind() == JsonKind::Array || graph.firstOf({"nodes", "vertices"}).isContainer() ||
                linkList(graph).isContainer())
                return graph;
        }
        isNeighbourMap_ = looksLikeNeighbourMap(root);
        if (isNeighbourMap_) return root;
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
            const auto [source, target] = ends_.endsOf(body);
            return links_.push_back({body, source, target});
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
                const auto [source, target] = ends_.endsOf(jsonBody(element));
                const bool isLink =
                    element.kind() == JsonKind::Array || element["group"].text() == "edges" ||
                    (source && target) ||
                    ((source || target) && !jsonBody(element).firstOf({"id", "key", "name", "label"}));
                isLink ? addLink(element) : nodes_.push_back(element);
            }
            return;
        }
        nodes_ = (isNeighbourMap_ ? graph : graph.firstOf({"nodes", "vertices"})).contents();
        if (isNeighbourMap_) return;
        warnOfOtherLists(graph);
        for (const Json list :
             {graph["links"], edges, graph["relationships"], graph["connections"], graph["arcs"]}) {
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
    }

    void warnOfOtherLists(Json graph) {
        for (const Json member : graph.contents()) {
            if (member.kind() != JsonKind::Array ||
                isOneOf(member.key(), {"nodes", "vertices", "adjacency", "graph", "style", "links", "edges",
                                       "relationships", "connections", "arcs"}) ||
                member.contents().empty())
                continue;
            input_.moveTo(member.offset());
            input_.warnEach("Sections that Strata does not read, skipped", member.key());
        }
    }

    /// For files without a list of edges, in which each node lists its neighbours.
    void collectNeighbourLists() {
        StringTable names;
        for (const Json element : nodes_) {
            names.intern(ownId(element));
            names.intern(jsonId(element.firstOf({"name", "label"})));
        }
        const std::optional<std::string_view> key = isNeighbourMap_ ? "" : findNeighbourKey(nodes_, names);
        if (!key) return;
        listsNeighbours_ = true;
        neighbourKey_ = *key;
        if (!isNeighbourMap_) input_.note(fmt::format("Edges: from each node to its {}", quote(*key)));
        for (std::size_t owner = 0; owner < nodes_.size(); ++owner) {
            const Json list = isNeighbourMap_ ? nodes_[owner] : jsonBody(nodes_[owner])[*key];
            for (const Json entry : list.contents()) {
                // {"b": 2} and {"b": {"weight": 2}} name the neighbour by the key.
                const bool byKey = list.kind() == JsonKind::Object;
                const Json weight = byKey && !entry.isContainer() ? entry : Json();
                links_.push_back({entry, {}, byKey ? Json() : jsonIdValue(entry), weight, owner});
            }
        }
    }

    /// Links may name the nodes by another member than their ids. Takes the one that matches the most ends.
    void chooseAlias() {
        const auto countEnds = [&](auto&& isKnown) {
            std::size_t count = 0;
            for (const Link& link : links_)
                count += (isKnown(jsonId(link.source)) ? 1 : 0) + (isKnown(targetId(link)) ? 1 : 0);
            return count;
        };
        std::size_t best =
            nodes_.empty() ? 0 : countEnds([&](const std::string& id) { return builder_.find(id).valid(); });
        for (const std::string_view key : {"name", "label", "title", "value"}) {
            if (nodes_.empty() || best == links_.size() * (listsNeighbours_ ? 1 : 2)) break;
            std::unordered_map<std::string, NodeId> aliases;
            for (std::size_t place = 0; place < nodes_.size(); ++place)
                aliases.emplace(jsonId(jsonBody(nodes_[place])[key]), places_[place]);
            aliases.erase("");
            const std::size_t count = countEnds([&](const std::string& id) { return aliases.contains(id); });
            if (count <= best) continue;
            best = count;
            aliases_ = std::move(aliases);
            aliasKey_ = key;
        }
        if (!aliases_.empty()) input_.note(fmt::format("Edges name their nodes by {}", quote(aliasKey_)));
    }

    static std::string targetId(const Link& link) {
        return link.owner && !link.target && link.body.kind() != JsonKind::Null ? std::string(link.body.key())
                                                                                : jsonId(link.target);
    }

    /// Empty if it has none but its name or its place.
    [[nodiscard]] std::string ownId(Json element) const {
        if (isNeighbourMap_) return std::string(element.key());
        if (element.kind() != JsonKind::Object) return jsonId(element);
        const Json id = jsonBody(element).firstOf({"id", "key"});
        return id ? jsonId(id) : std::string(element.key());
    }

    /// d3's older files link nodes by their places in the list. Ids win where they would serve too.
    [[nodiscard]] bool linksGivePlaces() const {
        const auto allEnds = [&](auto&& holds) {
            return std::ranges::all_of(links_, [&](const Link& link) {
                return (link.owner || holds(link.source)) && holds(link.target);
            });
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
        if (isNeighbourMap_) return;
        builder_.drawing().setPosition(node, element["position"]["x"].text(), element["position"]["y"].text(),
                                       YAxis::Down);
        const bool nests = body.key() == "data" && body["parent"];
        if (nests) parents_.emplace_back(node, body["parent"]);
        forEachValue(
            body, {body["id"] ? "id" : "key", nests || placesOnly_ ? "parent" : "", neighbourKey_},
            [&](std::string_view name, std::string_view value) { builder_.setNodeValue(node, name, value); });
    }

    void readLink(const Link& link, bool byPlace) {
        input_.moveTo(link.body.offset());
        const auto nodeAt = [&](const std::string& id, std::string_view role) {
            if (id.empty()) input_.fail("this edge has no {}", role);
            if (byPlace) return places_[parseCount(id).value_or(0)];
            const auto alias = aliases_.find(id);
            return alias == aliases_.end() ? builder_.node(id) : alias->second;
        };
        const NodeId source = link.owner ? places_[*link.owner] : nodeAt(jsonId(link.source), "source");
        const Json own = link.body["directed"];
        const bool directed =
            own ? own.text() == "true" : directed_ && link.body["undirected"].text() != "true";
        builder_.addEdge(source, nodeAt(targetId(link), "target"), directed);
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
    EndFinder ends_;
    std::vector<Json> nodes_;
    std::vector<Link> links_;
    std::vector<NodeId> places_;
    std::vector<std::pair<NodeId, Json>> parents_;
    std::unordered_map<std::string, NodeId> aliases_;
    std::string_view aliasKey_;
    /// The nodes list their neighbours: under `neighbourKey_`, or as the values of one object.
    bool listsNeighbours_ = false;
    bool isNeighbourMap_ = false;
    std::string_view neighbourKey_;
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
