#pragma once

#include <concepts>
#include <tuple>

#include "io/document/document.hpp"

/// The fields of each record, in the order of the file. Reading and writing share these lists, and a change
/// to one is a change of format.
namespace strata::document_format {

/// `Record`, whether const or not.
template <class Value, class Record>
concept Is = std::same_as<std::remove_const_t<Value>, Record>;

auto fields(Is<Attribute> auto& attribute) {
    return std::tie(attribute.name, attribute.values, attribute.codes);
}

auto fields(Is<Edge> auto& edge) {
    return std::tie(edge.source, edge.target, edge.weight, edge.directed);
}

auto fields(Is<FileGroups::Group> auto& group) {
    return std::tie(group.name, group.parent);
}

auto fields(Is<FileGroups> auto& file) {
    return std::tie(file.groups, file.groupOf);
}

auto fields(Is<Tree> auto& tree) {
    return std::tie(tree.parent.nodes, tree.parent.clusters, tree.level, tree.names, tree.seeds, tree.focus,
                    tree.reach, tree.edited);
}

auto fields(Is<Placement> auto& placement) {
    return std::tie(placement.positions.nodes, placement.positions.clusters, placement.regions,
                    placement.spread, placement.guides);
}

/// A UserName in the file.
struct NameRecord {
    std::string text;
    LevelId level;
    ClusterId cluster;
    std::vector<NodeId> members;
};

auto fields(Is<NameRecord> auto& name) {
    return std::tie(name.text, name.level, name.cluster, name.members);
}

/// A KeptClustering in the file. `ids` and `placement` are lists of one entry or none.
struct KeptRecord {
    std::string name;
    StoredOptions options;
    /// None if its nodes are the document's.
    std::vector<StringTable> ids;
    Tree tree;
    std::vector<Placement> placement;
    Hues hues;
    std::vector<NodeId> pins;
    std::vector<NameRecord> names;
};

auto fields(Is<KeptRecord> auto& kept) {
    return std::tie(kept.name, kept.options, kept.ids, kept.tree, kept.placement, kept.hues, kept.pins,
                    kept.names, kept.tree.gatheringLevels);
}

auto fields(Is<StoredItem> auto& item) {
    return std::tie(item.id, item.level);
}

auto fields(Is<Bookmark> auto& bookmark) {
    return std::tie(bookmark.name, bookmark.note, bookmark.camera, bookmark.options, bookmark.focus,
                    bookmark.cutLevel, bookmark.opened, bookmark.closed, bookmark.dived);
}

/// Calls `visit(tag, fields...)` for each section that every document has.
void forEachSection(Is<Document> auto& document, Is<Graph> auto& graph, Is<Tree> auto& tree, auto&& visit) {
    visit("NODE", graph.ids, graph.labels, graph.nodeAttributes, graph.fileGroups);
    visit("EDGE", graph.directed, graph.weighted, graph.edges, graph.edgeAttributes);
    visit("TREE", tree);
    visit("OPTS", document.options);
    visit("VIEW", document.view, document.openClusters, document.hues);
}

inline constexpr std::string_view kPlacementTag = "PLAC";
inline constexpr std::string_view kShownTag = "SHOW";
inline constexpr std::string_view kGatheringTag = "gath";
inline constexpr std::string_view kBookmarksTag = "book";
inline constexpr std::string_view kResultGroupsTag = "rslt";
inline constexpr std::string_view kSiteTag = "site";

}  // namespace strata::document_format
