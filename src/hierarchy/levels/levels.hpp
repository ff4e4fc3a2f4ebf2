#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "hierarchy/levels/cut_graph.hpp"

namespace strata {

/// A graph with its hierarchy, seen level by level. A level's abstract edges are summed when first asked for,
/// so a tree of a thousand levels costs only those in use. Safe to share between threads.
class Levels {
public:
    /// `known` may hold cut graphs that are already summed, by level.
    Levels(std::shared_ptr<const Adjacency> graph, Hierarchy hierarchy,
           std::vector<std::shared_ptr<const CutGraph>> known = {});

    /// The graph as it was clustered, by NodeId.
    [[nodiscard]] const Adjacency& graph() const { return *graph_; }
    [[nodiscard]] const std::shared_ptr<const Adjacency>& sharedGraph() const { return graph_; }
    [[nodiscard]] const Hierarchy& hierarchy() const { return hierarchy_; }

    /// For any level up to the root's. The children of a cluster on level L are one run of cut graph L - 1.
    /// The first call costs the size of the nearest known level below; the frame loop must not make it.
    [[nodiscard]] std::shared_ptr<const CutGraph> cutGraph(LevelId level) const;
    /// The cut graphs summed so far, by level, with null for the others.
    [[nodiscard]] std::vector<std::shared_ptr<const CutGraph>> knownCutGraphs() const;

private:
    std::shared_ptr<const Adjacency> graph_;
    Hierarchy hierarchy_;
    mutable std::mutex mutex_;
    mutable std::vector<std::shared_ptr<const CutGraph>> cutGraphs_;
};

}  // namespace strata
