#include "cluster/focus/focus.hpp"

#include <algorithm>

#include "base/disjoint_sets.hpp"
#include "base/error.hpp"

namespace strata {
namespace {

/// The vertices in breadth-first order, one component after another, so that each layer is a run of places.
struct FocusLayers {
    std::vector<Vertex> vertexAt;
    std::vector<std::uint32_t> placeOf;
    /// Where each layer begins, and last the vertex count.
    std::vector<std::uint32_t> starts{0};

    [[nodiscard]] std::uint32_t count() const { return size32(starts) - 1; }

    void addComponent(const Adjacency& graph, Vertex focus, const Progress& progress) {
        const auto reach = [&](Vertex v) {
            placeOf[v] = size32(vertexAt);
            vertexAt.push_back(v);
        };
        for (reach(focus); starts.back() < vertexAt.size();) {
            progress.throwIfCancelled();
            const std::uint32_t end = size32(vertexAt);
            for (std::uint32_t place = starts.back(); place < end; ++place) {
                for (const Arc arc : graph[vertexAt[place]]) {
                    if (placeOf[arc.to] == kNoIndex) reach(arc.to);
                }
            }
            starts.push_back(end);
        }
    }
};

FocusLayers layersAround(const Adjacency& graph, Vertex focus, const Progress& progress) {
    FocusLayers layers{{}, std::vector<std::uint32_t>(graph.vertexCount(), kNoIndex)};
    layers.vertexAt.reserve(graph.vertexCount());
    layers.addComponent(graph, focus, progress);

    // By falling degree, the first vertex met of each other component is its focus.
    std::vector<Vertex> rest;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        if (layers.placeOf[v] == kNoIndex) rest.push_back(v);
    }
    std::stable_sort(rest.begin(), rest.end(),
                     [&](Vertex a, Vertex b) { return graph.degree(a) > graph.degree(b); });
    for (const Vertex v : rest) {
        if (layers.placeOf[v] == kNoIndex) layers.addComponent(graph, v, progress);
    }
    return layers;
}

/// Two places of one layer, which a path joins that goes `reach` layers deeper and no less.
struct LayerJoin {
    std::uint32_t a;
    std::uint32_t b;
    std::uint32_t reach;
};

/// A minimum spanning forest of each layer under `reach`. Going up from the deepest layer, all that lies
/// below is summed up by the last forest, so Kruskal's algorithm sees each edge once, and already in order.
std::vector<LayerJoin> spanLayers(const Adjacency& graph, const FocusLayers& layers,
                                  const Progress& progress) {
    std::vector<LayerJoin> joins;
    joins.reserve(graph.vertexCount());
    std::vector<std::pair<std::uint32_t, std::uint32_t>> descents;
    DisjointSets sets(graph.vertexCount());
    std::size_t forestBelow = 0;
    for (std::uint32_t layer = layers.count(); layer-- > 0;) {
        progress.throwIfCancelled();
        const std::uint32_t end = layers.starts[layer + 1];
        sets.separate(end, layers.starts[std::min(layer + 2, layers.count())]);
        // A set is named by its first place, which is in this layer if any of its places is.
        const auto link = [&](std::uint32_t from, std::uint32_t to, std::uint32_t reach) {
            const std::uint32_t a = sets.find(from);
            const std::uint32_t b = sets.find(to);
            if (a == b) return;
            if (a < end && b < end) joins.push_back({a, b, reach});
            sets.unite(a, b);
        };

        const std::size_t forestHere = joins.size();
        descents.clear();
        for (std::uint32_t place = layers.starts[layer]; place < end; ++place) {
            for (const Arc arc : graph[layers.vertexAt[place]]) {
                const std::uint32_t other = layers.placeOf[arc.to];
                if (other >= end) {
                    descents.emplace_back(place, other);
                } else if (other > place) {
                    link(place, other, 0);
                }
            }
        }
        for (const auto& descent : descents) link(descent.first, descent.second, 1);
        for (std::size_t at = forestBelow; at < forestHere; ++at)
            link(joins[at].a, joins[at].b, joins[at].reach + 1);
        forestBelow = forestHere;
    }
    return joins;
}

/// The joins of each level, lowest first, and the levels' k in `tree`. The last level takes all that remain.
std::vector<std::vector<LayerJoin>> joinsByLevel(const std::vector<LayerJoin>& joins,
                                                 std::uint32_t layerCount, int mostLevels, Tree& tree) {
    std::vector<std::uint32_t> counts(layerCount, 0);
    for (const LayerJoin& join : joins) ++counts[join.reach];
    std::vector<std::uint32_t> levelOf(layerCount, 0);
    std::uint32_t levelCount = 0;
    for (std::uint32_t reach = 0; reach < layerCount; ++reach) {
        if (counts[reach] == 0) continue;
        if (static_cast<int>(levelCount) < std::max(mostLevels, 1)) tree.reach[LevelId(++levelCount)] = reach;
        levelOf[reach] = levelCount - 1;
    }
    levelCount = std::max(levelCount, 1U);
    tree.reach[LevelId(levelCount)] = kUnlimitedReach;

    std::vector<std::vector<LayerJoin>> byLevel(levelCount);
    for (const LayerJoin& join : joins) byLevel[levelOf[join.reach]].push_back(join);
    return byLevel;
}

/// Builds the clusters level by level, at a cost that follows the joins and not the entries carried along.
void stackJoins(const FocusLayers& layers, const std::vector<std::vector<LayerJoin>>& byLevel, Tree& tree) {
    const std::uint32_t count = size32(layers.vertexAt);
    std::vector<Item> entryOf(count);
    for (std::uint32_t place = 0; place < count; ++place) entryOf[place] = NodeId(layers.vertexAt[place]);

    DisjointSets sets(count);
    std::vector<std::uint32_t> absorbed;
    LevelId level(0);
    for (const std::vector<LayerJoin>& joins : byLevel) {
        ++level.index;
        absorbed.clear();
        for (const LayerJoin& join : joins) {
            const std::uint32_t a = sets.find(join.a);
            const std::uint32_t b = sets.find(join.b);
            sets.unite(a, b);
            absorbed.push_back(std::max(a, b));
        }
        for (const std::uint32_t set : absorbed) {
            Item& holder = entryOf[sets.find(set)];
            if (holder.isNode() || tree.level[holder.cluster()] != level) {
                const ClusterId cluster = tree.addCluster(level);
                tree.parent[holder] = cluster;
                holder = cluster;
            }
            tree.parent[std::exchange(entryOf[set], Item())] = holder.cluster();
        }
    }

    const ClusterId centre = tree.addCluster(level);
    tree.parent[std::exchange(entryOf[0], centre)] = centre;
    const ClusterId root = tree.addCluster(LevelId(level.index + 1));
    for (const Item entry : entryOf) {
        if (entry.valid()) tree.parent[entry] = root;
    }
}

}  // namespace

Hierarchy clusterByFocus(const Adjacency& graph, NodeId focus, int levels, const Progress& progress) {
    if (graph.vertexCount() == 0) return Hierarchy(treeFromPartitions(0, {}, LoneChild::Carry));
    Tree tree;
    tree.focus = focus.valid() ? focus : NodeId(highestDegreeVertex(graph));
    if (tree.focus.index >= graph.vertexCount()) throw Error("the focus is not a node of this graph");
    tree.parent.nodes.resize(graph.vertexCount());

    const FocusLayers layers = layersAround(graph, tree.focus.index, progress);
    progress.report(0.3F);
    const std::vector<LayerJoin> joins = spanLayers(graph, layers, progress);
    progress.report(0.7F);
    stackJoins(layers, joinsByLevel(joins, layers.count(), levels, tree), tree);
    return Hierarchy(std::move(tree));
}

}  // namespace strata
