#include "cluster/given/given.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "base/error.hpp"
#include "graph/lookup.hpp"

namespace strata {
namespace given {
namespace {

constexpr std::string_view kNoValue = "(none)";

/// Named groups, each after its parent. Group 0 holds everything.
class GroupTree {
public:
    GroupTree(std::uint32_t nodeCount, int mostLevels) : groupOf_(nodeCount, 0), mostDepth_(mostLevels) {}

    /// Moves a node into the subgroup of its group that `key` stands for, unless that would be too deep.
    void descend(NodeId node, std::uint32_t key, std::string_view name) {
        groupOf_[node] = subgroup(groupOf_[node], key, name);
    }

    std::uint32_t subgroup(std::uint32_t parent, std::uint32_t key, std::string_view name) {
        if (groups_[parent].depth == mostDepth_) return parent;
        const auto [entry, isNew] =
            children_.try_emplace(std::uint64_t{parent} << 32U | key, size32(groups_));
        if (isNew) groups_.push_back({name, parent, groups_[parent].depth + 1});
        return entry->second;
    }

    void place(NodeId node, std::uint32_t group) { groupOf_[node] = group; }
    void nameRoot(std::string_view name) { groups_.front().name = name; }

    /// Leaves out the groups that hold no node.
    Tree toTree() {
        if (groups_.size() > 1) gatherUngrouped();
        std::vector<bool> used(groups_.size(), false);
        used.front() = true;
        int depth = 0;
        for (std::uint32_t group : groupOf_) {
            depth = std::max(depth, groups_[group].depth);
            for (; !used[group]; group = groups_[group].parent) used[group] = true;
        }

        Tree tree;
        std::vector<ClusterId> clusters(groups_.size());
        for (std::size_t at = 0; at < groups_.size(); ++at) {
            if (!used[at]) continue;
            const Group& group = groups_[at];
            clusters[at] = tree.addCluster(LevelId(depth - group.depth + 1), clusters[group.parent]);
            if (!group.name.empty()) tree.names.emplace_hint(tree.names.end(), clusters[at], group.name);
        }
        for (const std::uint32_t group : groupOf_) tree.parent.nodes.add(clusters[group]);
        return tree;
    }

private:
    struct Group {
        std::string_view name;
        std::uint32_t parent = 0;
        int depth = 0;
    };

    void gatherUngrouped() {
        for (const NodeId node : groupOf_.ids()) {
            if (groupOf_[node] == 0) descend(node, kNoIndex, kNoValue);
        }
    }

    std::vector<Group> groups_ = std::vector<Group>(1);
    std::unordered_map<std::uint64_t, std::uint32_t> children_;
    IdVector<NodeId, std::uint32_t> groupOf_;
    int mostDepth_;
};

void groupAsInFile(const Graph& graph, GroupTree& tree) {
    const FileGroups& file = graph.fileGroups;
    if (file.groupOf.empty()) {
        throw Error(
            "the file has no groups: name the columns to group by with --by, or split labels with --split");
    }
    std::vector<std::uint32_t> groups;
    for (const FileGroups::Group& group : file.groups) {
        const std::uint32_t parent = group.parent == kNoIndex ? 0 : groups[group.parent];
        groups.push_back(tree.subgroup(parent, size32(groups), group.name));
    }
    for (const NodeId node : graph.nodes()) {
        if (file.groupOf[node] != kNoIndex) tree.place(node, groups[file.groupOf[node]]);
    }
}

void groupByColumn(const Graph& graph, const std::string& name, GroupTree& tree) {
    const Attribute* column = findAttribute(graph.nodeAttributes, name);
    if (column == nullptr) {
        std::string known;
        for (const Attribute& other : graph.nodeAttributes) known += (known.empty() ? "" : ", ") + other.name;
        throw Error(fmt::format("the nodes have no column \"{}\"; {}", name,
                                known.empty() ? "add a table of them with --nodes" : "they have " + known));
    }
    for (const NodeId node : graph.nodes()) {
        const std::uint32_t code = column->code(node.index);
        tree.descend(node, code, code == kNoIndex ? kNoValue : column->values[code]);
    }
}

/// Reads the pieces of a text that name its groups: all but the last, without empty ones or a URL's scheme.
class PathReader {
public:
    PathReader(std::string_view text, std::string_view separator) : text_(text), separator_(separator) {
        const std::size_t scheme = text_.find("://");
        if (separator == "/" && scheme != std::string_view::npos && scheme + 1 == text_.find('/')) {
            text_.remove_prefix(scheme + 3);
        }
    }

    /// Empty at the end.
    std::string_view next() {
        for (std::size_t end = 0; (end = text_.find(separator_, begin_)) != std::string_view::npos;) {
            const std::size_t begin = std::exchange(begin_, end + separator_.size());
            if (end > begin) return text_.substr(begin, end - begin);
        }
        return {};
    }

    /// The text up to the end of the piece just read.
    [[nodiscard]] std::string_view prefix() const { return text_.substr(0, begin_ - separator_.size()); }

private:
    std::string_view text_;
    std::string_view separator_;
    std::size_t begin_ = 0;
};

std::vector<PathReader> pathsOf(const Graph& graph, std::string_view separator) {
    for (const auto textOf : {&Graph::label, &Graph::id}) {
        std::vector<PathReader> paths;
        for (const NodeId node : graph.nodes()) paths.emplace_back((graph.*textOf)(node), separator);
        if (std::ranges::any_of(paths, [](PathReader path) { return !path.next().empty(); })) return paths;
    }
    throw Error(fmt::format("no label or id has a \"{}\" to split at", separator));
}

/// Reads past the pieces that all paths begin with, which would be levels of one cluster, and returns them.
std::string_view skipSharedPrefix(std::vector<PathReader>& paths) {
    for (std::string_view shared;; shared = paths.front().prefix()) {
        const std::string_view piece = PathReader(paths.front()).next();
        if (piece.empty() ||
            std::ranges::any_of(paths, [&](PathReader path) { return path.next() != piece; })) {
            return shared;
        }
        for (PathReader& path : paths) path.next();
    }
}

void groupByPath(const Graph& graph, std::string_view separator, GroupTree& tree) {
    std::vector<PathReader> paths = pathsOf(graph, separator);
    const std::string_view shared = skipSharedPrefix(paths);
    tree.nameRoot(shared);
    StringTable pieces;
    for (const NodeId node : graph.nodes()) {
        PathReader& path = paths[node.index];
        std::string_view piece = path.next();
        if (piece.empty() && !shared.empty()) tree.descend(node, pieces.intern({}), shared);
        for (; !piece.empty(); piece = path.next()) tree.descend(node, pieces.intern(piece), path.prefix());
    }
}

}  // namespace
}  // namespace given

Hierarchy clusterAsGiven(const Graph& graph, const ClusterOptions& options) {
    given::GroupTree tree(graph.nodeCount(), options.levels);
    if (graph.nodeCount() > 0) {
        for (const std::string& column : attributeList(graph, options.by))
            given::groupByColumn(graph, column, tree);
        if (!options.split.empty()) given::groupByPath(graph, options.split, tree);
        if (splitList(options.by).empty() && options.split.empty()) given::groupAsInFile(graph, tree);
    }
    return Hierarchy(tree.toTree());
}

}  // namespace strata
