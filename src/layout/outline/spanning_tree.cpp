#include "layout/outline/spanning_tree.hpp"

#include <algorithm>

#include "base/random.hpp"

namespace strata::outline {
namespace {

using TreeVertex = SpanningTree::TreeVertex;

/// Grows the layers and sums the sizes, but leaves each layer in the order found.
SpanningTree growTree(const CutGraph& cutGraph, Vertex centre, std::vector<std::uint32_t>& placeOf) {
    SpanningTree tree{{}, {0}};
    // By vertex: the weight of the link to its parent.
    std::vector<float> parentWeights;
    const auto add = [&](Vertex entry, std::uint32_t parent, float parentWeight) {
        placeOf[entry] = size32(tree.vertices);
        tree.vertices.push_back({entry, parent, cutGraph.ranks(entry).size(), cutGraph.ranks(entry).size()});
        parentWeights.push_back(parentWeight);
    };
    for (add(centre, kNoIndex, 0); tree.starts.back() < tree.vertices.size();) {
        const std::uint32_t end = size32(tree.vertices);
        for (std::uint32_t place = tree.starts.back(); place < end; ++place) {
            for (const Arc arc : cutGraph.links[tree.vertices[place].entry]) {
                const std::uint32_t other = placeOf[arc.to];
                if (other == kNoIndex) {
                    add(arc.to, place, arc.weight);
                } else if (other >= end && arc.weight > parentWeights[other]) {
                    tree.vertices[other].parent = place;
                    parentWeights[other] = arc.weight;
                }
            }
        }
        tree.starts.push_back(end);
    }
    for (std::size_t place = tree.vertices.size() - 1; place > 0; --place) {
        const TreeVertex& vertex = tree.vertices[place];
        TreeVertex& parent = tree.vertices[vertex.parent];
        parent.subtreeSize += vertex.subtreeSize;
        parent.height = std::max(parent.height, vertex.height + 1);
    }
    return tree;
}

/// Assigns siblings to the two sides of the trunk, largest first and each to the lighter side. Their distance
/// from the trunk is random, and smaller for deep subtrees. This balances the tree and gives it a round
/// outline.
void orderSiblings(const SpanningTree& tree, std::span<TreeVertex> siblings) {
    std::vector<std::pair<float, TreeVertex>> sides;
    std::int64_t lean = 0;
    for (const TreeVertex& vertex : siblings) {
        if (tree.isTrunk(vertex)) {
            sides.emplace_back(0.0F, vertex);
            continue;
        }
        const float distance =
            (Random(vertex.entry).unit() + 1e-6F) / std::max(1.0F, 0.7F * static_cast<float>(vertex.height));
        sides.emplace_back(lean > 0 ? -distance : distance, vertex);
        lean += lean > 0 ? -std::int64_t{vertex.subtreeSize} : vertex.subtreeSize;
    }
    std::sort(sides.begin(), sides.end(), [](const auto& a, const auto& b) {
        return std::pair(a.first, a.second.entry) < std::pair(b.first, b.second.entry);
    });
    for (std::size_t at = 0; at < siblings.size(); ++at) siblings[at] = sides[at].second;
}

void orderLayers(SpanningTree& tree, std::vector<std::uint32_t>& placeOf) {
    const std::vector<TreeVertex> found = tree.vertices;
    for (std::uint32_t depth = 1; depth < tree.layerCount(); ++depth) {
        const std::span layer(tree.vertices.data() + tree.starts[depth], tree.layer(depth).size());
        for (TreeVertex& vertex : layer) vertex.parent = placeOf[found[vertex.parent].entry];
        std::sort(layer.begin(), layer.end(), [](const TreeVertex& a, const TreeVertex& b) {
            return std::tuple(a.parent, b.subtreeSize, a.entry) <
                   std::tuple(b.parent, a.subtreeSize, b.entry);
        });
        for (std::size_t first = 0, last = 0; first < layer.size(); first = last) {
            while (last < layer.size() && layer[last].parent == layer[first].parent) ++last;
            orderSiblings(tree, layer.subspan(first, last - first));
        }
        for (std::uint32_t at = 0; at < layer.size(); ++at)
            placeOf[layer[at].entry] = tree.starts[depth] + at;
    }
}

}  // namespace

std::vector<SpanningTree> spanningTrees(const CutGraph& cutGraph, std::span<const Vertex> centres) {
    std::vector<SpanningTree> trees;
    std::vector<std::uint32_t> placeOf(cutGraph.size(), kNoIndex);
    for (const Vertex centre : centres) {
        if (placeOf[centre] != kNoIndex) continue;
        trees.push_back(growTree(cutGraph, centre, placeOf));
        orderLayers(trees.back(), placeOf);
    }
    return trees;
}

}  // namespace strata::outline
