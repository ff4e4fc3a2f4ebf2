#include <cmath>

#include "graph/columns/column.hpp"
#include "io/write/columns.hpp"
#include "io/write/output.hpp"

namespace strata {
namespace io {
namespace {

void appendJsonOption(std::string& text, const ExportedOption& option) {
    appendJsonString(text, option.first);
    text += ": ";
    if (const auto* flag = std::get_if<bool>(&option.second)) text += *flag ? "true" : "false";
    if (const auto* count = std::get_if<std::int64_t>(&option.second)) append(text, *count);
    if (const auto* word = std::get_if<std::string>(&option.second)) appendJsonString(text, *word);
    if (const auto* number = std::get_if<double>(&option.second))
        std::isfinite(*number) ? append(text, *number) : append(text, "null");
}

void appendJsonAttributes(std::string& text, std::span<const Attribute> attributes, std::size_t row) {
    bool any = false;
    for (const Attribute& attribute : attributes) {
        if (attribute.code(row) == kNoIndex) continue;
        appendJsonString(text += std::exchange(any, true) ? "," : ",\"attributes\":{", attribute.name);
        appendJsonString(text += ':', attribute.text(row));
    }
    if (any) text += '}';
}

void appendJsonTypes(std::string& text, std::string_view key, std::span<const Attribute> attributes) {
    for (const Attribute& attribute : attributes) {
        &attribute == attributes.data() ? append(text, ",\n\"", key, "\": {") : append(text, ", ");
        appendJsonString(text, attribute.name);
        appendJsonString(text += ": ", nameOf(columnTypeOf(attribute)));
    }
    if (!attributes.empty()) text += '}';
}

void appendJsonPlace(std::string& text, const Placement& placement, Item item) {
    append(text, ",\"x\":", placement.positions[item].x, ",\"y\":", placement.positions[item].y);
    if (item.isNode() || item.cluster().index >= placement.regions.size()) return;
    bool any = false;
    for (const Point corner : placement.regions[item.cluster()])
        append(text, std::exchange(any, true) ? ",[" : ",\"region\":[[", corner.x, ',', corner.y, ']');
    if (any) text += ']';
}

/// Level 0 is in the file's order, and the others in tree order.
void writeJsonNodes(const Export& what, LevelId level, const Sink& sink) {
    const Hierarchy& hierarchy = what.levels.hierarchy();
    const bool isRoot = level == hierarchy.rootLevel();
    const std::vector<Item> entries = hierarchy.entries(level);
    const auto parents = isRoot
                             ? std::vector<std::uint32_t>()
                             : parentPlaces(hierarchy, entries, hierarchy.entries(LevelId(level.index + 1)));
    const auto& seeds = hierarchy.tree().seeds;
    writeRows(entries.size(), sink, [&](std::uint32_t row, std::string& text) {
        const std::uint32_t place = level.index == 0 ? hierarchy.rank(NodeId(row)) : row;
        const Item item = entries[place];
        text += row == 0 ? "\n{" : ",\n{";
        if (level.index == 0) {
            appendJsonString(text += "\"id\":", what.graph.id(item.node()));
            text += ',';
        }
        appendJsonString(text += "\"label\":", what.names.full(item));
        isRoot ? append(text, ",\"parent\":null") : append(text, ",\"parent\":", parents[place]);
        if (what.stability != nullptr) append(text, ",\"stability\":", what.stability->values[item]);
        if (what.placement != nullptr) appendJsonPlace(text, *what.placement, item);
        if (level.index == 0) appendJsonAttributes(text, what.graph.nodeAttributes, row);
        if (item.isCluster() && hierarchy.level(item) == level && seeds.contains(item.cluster()))
            appendJsonString(text += ",\"seed\":", what.graph.id(seeds.at(item.cluster())));
        text += '}';
    });
}

void writeJsonEdges(const Adjacency& links, const Sink& sink) {
    // Every edge is formatted with a comma in front, since no block knows whether it comes first.
    bool first = true;
    const Sink withoutFirstComma = [&](std::string_view text) {
        sink(text.substr(std::exchange(first, false) ? 1 : 0));
    };
    writeRows(links.vertexCount(), withoutFirstComma, [&](Vertex from, std::string& text) {
        for (const Arc arc : links[from]) {
            if (from < arc.to) append(text, ",\n[", from, ',', arc.to, ',', arc.weight, ']');
        }
    });
}

/// The levels' edges are merged and undirected, so direction and attributes need a list of their own.
void writeJsonFileEdges(const Graph& graph, const Sink& sink) {
    sink(",\n\"fileEdges\": [");
    writeRows(graph.edges.size(), sink, [&](std::uint32_t row, std::string& text) {
        const Edge& edge = graph.edges[row];
        append(text, row == 0 ? "" : ",", "\n{\"source\":", edge.source.index,
               ",\"target\":", edge.target.index);
        if (graph.weighted) append(text, ",\"weight\":", edge.weight);
        if (edge.directed) text += ",\"directed\":true";
        appendJsonAttributes(text, graph.edgeAttributes, row);
        text += '}';
    });
    sink("]");
}

}  // namespace
}  // namespace io

void writeJson(const Export& what, const Sink& sink) {
    std::string text = R"({"format": "strata-hierarchy", "version": 1, "options": {)";
    for (const ExportedOption& option : what.options)
        io::appendJsonOption(text += &option == what.options.data() ? "" : ", ", option);
    sink(text + "}, \"levels\": [");

    const Hierarchy& hierarchy = what.levels.hierarchy();
    for (const LevelId level : IdRange<LevelId>(hierarchy.rootLevel().index + 1)) {
        text = level.index == 0 ? "\n{" : ",\n{";
        const auto reach = hierarchy.tree().reach.find(level);
        if (reach != hierarchy.tree().reach.end())
            io::append(text, "\"k\": ",
                       reach->second == kUnlimitedReach ? "\"inf\"" : std::to_string(reach->second), ", ");
        if (hierarchy.tree().gathers(level)) {
            text += "\"gathers\": true, ";
        } else if (level.index > 0 && level.index < what.evidence.size()) {
            io::append(text, "\"evidence\": ", static_cast<float>(what.evidence[level.index].evidence), ", ");
        }
        sink(text + "\"nodes\": [");
        io::writeJsonNodes(what, level, sink);
        sink("],\n\"edges\": [");
        if (level.index == 0) {
            io::writeJsonEdges(what.levels.graph(), sink);
        } else if (level != hierarchy.rootLevel()) {
            io::writeJsonEdges(what.levels.cutGraph(level)->links, sink);
        }
        sink("]}");
    }
    text = "]";
    io::appendJsonTypes(text, "nodeTypes", what.graph.nodeAttributes);
    io::appendJsonTypes(text, "edgeTypes", what.graph.edgeAttributes);
    sink(text);
    const bool reweighted = what.graph.weighted && what.levels.graph() != what.graph.adjacency;
    if (what.graph.directed || !what.graph.edgeAttributes.empty() || reweighted)
        io::writeJsonFileEdges(what.graph, sink);
    sink("}\n");
}

}  // namespace strata
