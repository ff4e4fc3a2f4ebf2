#include "pipeline/compare/reference.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/text_format.hpp"
#include "base/text_match.hpp"
#include "graph/lookup.hpp"
#include "hierarchy/names/node_labels.hpp"
#include "hierarchy/quality/comparison.hpp"
#include "io/read/exported_levels.hpp"
#include "pipeline/files/kept.hpp"

namespace strata {
namespace {

/// By node of the graph: its place among `count` other ids, or kNoIndex. Counts those that the graph lacks.
std::vector<std::uint32_t> matchIds(const Graph& graph, std::uint32_t count, auto&& idAt,
                                    Reference& reference) {
    std::vector<std::uint32_t> places(graph.nodeCount(), kNoIndex);
    for (std::uint32_t place = 0; place < count; ++place) {
        if (const std::uint32_t node = graph.ids.find(idAt(place)); node != kNoIndex) {
            places[node] = place;
        } else {
            ++reference.foreignNodes;
        }
    }
    if (reference.foreignNodes == count) {
        const std::string example = count == 0 || graph.nodeCount() == 0
                                        ? ""
                                        : fmt::format(": its first id is '{}', and the graph's is '{}'",
                                                      truncated(idAt(0), 60), truncated(graph.ids[0], 60));
        throw Error(fmt::format("'{}' shares no node with the graph{}", reference.name, example));
    }
    return places;
}

std::vector<std::uint32_t> lookedUp(std::vector<std::uint32_t> places, std::span<const std::uint32_t> table) {
    for (std::uint32_t& place : places) place = place == kNoIndex ? kNoIndex : table[place];
    return places;
}

Reference requireLevels(Reference reference) {
    if (reference.groupings.empty())
        throw Error(fmt::format("'{}' has no clusters to compare with", reference.name));
    return reference;
}

/// A stored tree has only the names that were given, so its other groups are named after their hubs.
void nameByHubs(const Graph& graph, Grouping& grouping) {
    std::vector<NodeId> hubs(grouping.groupNames.size());
    std::vector<std::uint32_t> sizes(hubs.size(), 0);
    for (const NodeId node : graph.nodes()) {
        const std::uint32_t group = grouping.groupOf[node.index];
        if (group == kNoIndex) continue;
        if (sizes[group]++ == 0 ||
            graph.adjacency.degree(node.index) > graph.adjacency.degree(hubs[group].index))
            hubs[group] = node;
    }
    const NodeLabels labels(graph);
    for (std::size_t group = 0; group < hubs.size(); ++group) {
        std::string& name = grouping.groupNames[group];
        if (!name.empty() || sizes[group] == 0) continue;
        name = percentDecoded(labels.shortLabel(hubs[group]));
        if (sizes[group] > 1) name += fmt::format(" and {} more", withCommas(sizes[group] - 1));
    }
}

}  // namespace

Reference columnReference(const Graph& graph, std::string_view column) {
    const Attribute& attribute = requireAttribute(graph, column);
    Grouping grouping;
    for (const NodeId node : graph.nodes()) grouping.groupOf.push_back(attribute.code(node.index));
    if (std::ranges::count(grouping.groupOf, kNoIndex) == std::ssize(grouping.groupOf))
        throw Error(fmt::format("no node has a value in the column '{}'", attribute.name));
    for (std::uint32_t code = 0; code < attribute.values.size(); ++code)
        grouping.groupNames.emplace_back(attribute.values[code]);
    return {attribute.name, {std::move(grouping)}};
}

Reference storedReference(const Graph& graph, std::string name, const StoredClustering& stored) {
    Reference reference{std::move(name)};
    const auto places = matchIds(
        graph, stored.ids->size(), [&](std::uint32_t at) { return (*stored.ids)[at]; }, reference);
    const Hierarchy hierarchy(stored.tree);
    for (LevelId level(1); level < hierarchy.rootLevel(); ++level.index) {
        Grouping grouping{level, lookedUp(places, levelPartition(hierarchy, level).partOf)};
        for (const Item entry : hierarchy.entries(level)) {
            const bool named = entry.isCluster() && stored.tree.names.contains(entry.cluster());
            grouping.groupNames.push_back(named ? stored.tree.names.at(entry.cluster()) : "");
        }
        nameByHubs(graph, grouping);
        reference.groupings.push_back(std::move(grouping));
    }
    return requireLevels(std::move(reference));
}

Reference fileReference(const Graph& graph, const std::filesystem::path& path, const Progress& progress) {
    Source source = openSource(path, progress);
    Reference reference{path.filename().string()};
    if (isDocument(source))
        return storedReference(graph, reference.name,
                               *shownClustering(readDocument(source, progress)).clustering);

    ExportedLevels exported = readExportedLevels(std::move(source), progress);
    auto places = matchIds(
        graph, size32(exported.nodeIds),
        [&](std::uint32_t at) { return std::string_view(exported.nodeIds[at]); }, reference);
    for (ExportedLevels::Level& level : exported.levels) {
        places = lookedUp(std::move(places), level.parentOf);
        reference.groupings.push_back(
            {LevelId(reference.groupings.size() + 1), places, std::move(level.labels)});
    }
    return requireLevels(std::move(reference));
}

Reference findReference(const Graph& graph, const std::string& name, std::span<const KeptClustering> kept,
                        const Progress& progress) {
    if (findAttribute(graph.nodeAttributes, name) != nullptr) return columnReference(graph, name);
    if (const auto found = std::ranges::find(kept, name, &KeptClustering::name); found != kept.end())
        return storedReference(graph, name, *found->clustering);
    if (std::error_code unknown; std::filesystem::exists(name, unknown))
        return fileReference(graph, name, progress);

    std::vector<std::string_view> known;
    for (const Attribute& attribute : graph.nodeAttributes) known.emplace_back(attribute.name);
    for (const KeptClustering& entry : kept) known.emplace_back(entry.name);
    throw Error(fmt::format(
        "there is no column, kept clustering or file '{}'; {}", name,
        known.empty() ? "--nodes adds a table of columns"
                      : fmt::format("there are {}{}", fmt::join(known, ", "), didYouMean(name, known))));
}

}  // namespace strata
