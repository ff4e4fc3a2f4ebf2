#pragma once

#include "io/read/text/input.hpp"

namespace strata::io {

/// Collects a file's groups. DOT and TLP declare them apart from nodes. The other formats put nodes inside
/// nodes, and such a parent stays a node only if an edge ends at it.
class GroupBuilder {
public:
    explicit GroupBuilder(Input& input) : input_(input) {}

    /// `parent` is an earlier group, or kNoIndex.
    std::uint32_t add(std::string_view name, std::uint32_t parent);
    void rename(std::uint32_t group, std::string_view name);
    /// The innermost group wins; of groups that merely overlap, the first.
    void put(NodeId node, std::uint32_t group);

    /// The first parent wins.
    void nest(NodeId child, NodeId parent);
    /// Marks a node that only stands for a group, and is removed unless an edge ends at it.
    void markGroupNode(NodeId node) { groupNodes_.push_back(node); }

    /// Says that the groups are an earlier result, which `--method auto` does not pick.
    void markAsResult() { groups_.isResult = true; }

    /// Fills `graph.fileGroups`, without empty groups, and renumbers the nodes if some were only groups.
    void finish(Graph& graph);

private:
    [[nodiscard]] bool encloses(std::uint32_t outer, std::uint32_t inner) const;
    void groupByParents(const Graph& graph);
    void dropGroupNodes(Graph& graph);
    void dropEmptyGroups();

    Input& input_;
    FileGroups groups_;
    std::vector<std::uint32_t> depths_;
    IdVector<NodeId, NodeId> parents_;
    std::vector<NodeId> groupNodes_;
};

}  // namespace strata::io
