#include "pipeline/carry_over.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/text_format.hpp"
#include "cluster/community/community.hpp"
#include "geometry/scatter.hpp"
#include "hierarchy/edit/tree_draft.hpp"
#include "pipeline/hues.hpp"

namespace strata {
namespace {

/// The cluster among a node's placed neighbours that it has the most weight to. The root is the last resort.
ClusterId heaviestCluster(const Adjacency& links, NodeId node, const Tree& tree, ClusterId root) {
    std::map<ClusterId, double> weights;
    for (const Arc arc : links[node.index]) {
        if (const ClusterId cluster = tree.parent[NodeId(arc.to)]; cluster.valid())
            weights[cluster] += arc.weight;
    }
    if (weights.size() > 1) weights.erase(root);
    return std::ranges::max_element(weights, {}, [](const auto& entry) { return entry.second; })->first;
}

/// One hop at a time. A node sees only those of earlier hops, so the order of the file does not matter.
void joinNeighbours(const Adjacency& links, Tree& tree, ClusterId root) {
    IdVector<NodeId, bool> reached(links.vertexCount(), false);
    std::vector<NodeId> frontier;
    for (const NodeId node : tree.parent.nodes.ids()) {
        reached[node] = tree.parent[node].valid();
        if (reached[node]) frontier.push_back(node);
    }
    while (!frontier.empty()) {
        std::vector<NodeId> next;
        std::vector<ClusterId> parents;
        for (const NodeId placed : frontier) {
            for (const Arc arc : links[placed.index]) {
                if (reached[NodeId(arc.to)]) continue;
                reached[NodeId(arc.to)] = true;
                next.emplace_back(arc.to);
                parents.push_back(heaviestCluster(links, next.back(), tree, root));
            }
        }
        for (std::size_t at = 0; at < next.size(); ++at) tree.parent[next[at]] = parents[at];
        frontier = std::move(next);
    }
}

/// New nodes without edges join the largest lowest cluster that holds only such nodes, if there is one.
void joinUnlinked(const Adjacency& links, Tree& tree) {
    IdVector<ClusterId, std::int64_t> unlinked(tree.level.size(), 0);
    for (const NodeId node : tree.parent.nodes.ids()) {
        const ClusterId parent = tree.parent[node];
        if (!parent.valid() || unlinked[parent] < 0) continue;
        unlinked[parent] = links.degree(node.index) == 0 ? unlinked[parent] + 1 : -1;
    }
    const ClusterId largest(std::ranges::max_element(unlinked) - unlinked.begin());
    if (unlinked[largest] < 2) return;
    for (const NodeId node : tree.parent.nodes.ids()) {
        if (!tree.parent[node].valid() && links.degree(node.index) == 0) tree.parent[node] = largest;
    }
}

/// Clusters the nodes that are still unplaced, and hangs their top clusters under the root.
void addComponents(const Adjacency& links, const Hierarchy& old, ClusterOptions options, TreeDraft& draft,
                   const Progress& progress) {
    std::vector<Vertex> rest;
    for (const NodeId node : draft.tree.parent.nodes.ids()) {
        if (!draft.tree.parent[node].valid()) rest.push_back(node.index);
    }
    if (rest.empty()) return;
    if (old.topLevel().index == 0) draft.insertLevels(LevelId(1), 1);
    options.levels = static_cast<int>(std::max(old.topLevel().index, 1U));
    const Hierarchy added = clusterByCommunity(inducedSubgraph(links, rest), options, progress);

    IdVector<ClusterId, ClusterId> newIds(added.clusterCount());
    newIds[added.root()] = old.root();
    for (const ClusterId cluster : added.topDown().subspan(1))
        newIds[cluster] = draft.addCluster(added.level(cluster), newIds[added.parent(cluster)]);
    // Nodes that the method left undivided still need a cluster of their own.
    newIds[added.root()] = draft.addCluster(LevelId(1), old.root());
    for (std::uint32_t at = 0; at < rest.size(); ++at)
        draft.tree.parent[NodeId(rest[at])] = newIds[added.parent(NodeId(at))];
}

Hues carriedHues(const Hues& old, const IdVector<ClusterId, ClusterId>& origin, const Hierarchy& hierarchy) {
    if (old.empty()) return {};
    Hues hues(hierarchy.clusterCount());
    for (const ClusterId cluster : hierarchy.topDown()) {
        const ClusterId parent = hierarchy.parent(cluster);
        hues[cluster] = origin[cluster].valid()      ? old[origin[cluster]]
                        : parent == hierarchy.root() ? static_cast<std::uint8_t>(cluster.index % kHueCount)
                                                     : hues[parent];
    }
    return hues;
}

}  // namespace

StoredClustering carriedOver(const StoredClustering& old, const std::shared_ptr<const Graph>& graph,
                             const Adjacency& links, const ClusterOptions& options,
                             const Progress& progress) {
    const Hierarchy before(old.tree);
    const auto now = [&](NodeId node) {
        return node.valid() ? NodeId(graph->ids.find((*old.ids)[node.index])) : node;
    };
    TreeDraft draft(before);
    Tree& tree = draft.tree;
    tree.parent.nodes.assign(graph->nodeCount(), ClusterId());
    for (const NodeId node : old.tree.parent.nodes.ids()) {
        if (const NodeId known = now(node); known.valid()) tree.parent[known] = before.parent(node);
    }
    for (auto& [cluster, seed] : tree.seeds) seed = now(seed);
    std::erase_if(tree.seeds, [](const auto& entry) { return !entry.second.valid(); });
    tree.focus = now(tree.focus);
    tree.edited = true;

    joinNeighbours(links, tree, before.root());
    joinUnlinked(links, tree);
    addComponents(links, before, options, draft, progress);
    draft.compact();

    const Hierarchy after(std::move(draft.tree));
    StoredClustering carried{idsOf(graph), after.tree(), nullptr, carriedHues(old.hues, draft.origin, after),
                             old.names};
    updateUserNames(
        carried.names, draft.origin, [](ClusterId) { return true; }, after, carried.ids);
    if (old.placement) {
        Placement rough;
        rough.positions.nodes = roughPositions(old.placement->positions.nodes, *old.ids, *graph);
        carried.placement = std::make_shared<const Placement>(std::move(rough));
    }
    return carried;
}

IdVector<NodeId, Point> roughPositions(const IdVector<NodeId, Point>& old, const StringTable& oldIds,
                                       const Graph& graph) {
    if (&oldIds == &graph.ids) return old;
    const float step = 0.5F / std::sqrt(static_cast<float>(graph.nodeCount() + 1));
    IdVector<NodeId, Point> positions(graph.nodeCount());
    IdVector<NodeId, bool> placed(graph.nodeCount(), false);
    std::vector<NodeId> queue;
    const auto place = [&](NodeId node, Point at) {
        positions[node] = at;
        placed[node] = true;
        queue.push_back(node);
    };
    for (const NodeId node : graph.nodes()) {
        if (const NodeId was(oldIds.find(graph.id(node))); was.valid()) place(node, old[was]);
    }
    NodeId unplaced(0);
    for (std::size_t head = 0; head < graph.nodeCount(); ++head) {
        if (head == queue.size()) {
            // A new component starts at the rim of the map.
            while (placed[unplaced]) ++unplaced.index;
            place(unplaced, goldenDirection(unplaced.index));
        }
        const NodeId node = queue[head];
        for (const Arc arc : graph.adjacency[node.index]) {
            if (const NodeId next(arc.to); !placed[next])
                place(next, positions[node] + step * goldenDirection(next.index));
        }
    }
    return positions;
}

std::vector<std::string> copyMissingColumns(const Graph& old, Graph& graph) {
    const auto copyOf = [&](const Attribute& column) {
        Attribute copy = column;
        copy.values = {};
        copy.codes.clear();
        for (const NodeId node : graph.nodes()) {
            if (const NodeId was = sameNode(node, graph, old); was.valid())
                copy.set(node.index, column.text(was.index));
        }
        return copy;
    };
    std::vector<std::string> copied;
    if (graph.labels.values.size() == 0 && old.labels.values.size() > 0) {
        graph.labels = copyOf(old.labels);
        copied.emplace_back("the labels");
    }
    for (const Attribute& column : old.nodeAttributes) {
        if (findAttribute(graph.nodeAttributes, column.name) != nullptr) continue;
        graph.nodeAttributes.push_back(copyOf(column));
        copied.push_back(column.name);
    }
    return copied;
}

std::string describeNodeChanges(const Graph& old, const Graph& graph) {
    std::size_t stayed = 0;
    for (const NodeId node : graph.nodes()) stayed += sameNode(node, graph, old).valid() ? 1 : 0;
    if (stayed == 0) throw Error("it shares no node id with the older graph");
    return fmt::format("{} came, {} went and {} stayed", counted(graph.nodeCount() - stayed, "node"),
                       withCommas(old.nodeCount() - stayed), withCommas(stayed));
}

}  // namespace strata
