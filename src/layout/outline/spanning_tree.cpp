#include "layout/outline/spanning_tree.hpp"

#include <algorithm>

#include "base/random.hpp"

namespace strata::outline {
namespace {

using Knot = SpanningTree::Knot;

/// Grows the layers and sums the masses, but leaves each layer in the order found.
SpanningTree growTree(const CutGraph& cutGraph, Vertex centre, std::vector<std::uint32_t>& placeOf) {
    SpanningTree tree{{}, {0}};
    // By knot: the weight of the link to its parent.
    std::vector<float> holds;
    const auto add = [&](Vertex entry, std::uint32_t parent, float hold) {
        placeOf[entry] = size32(tree.knots);
        tree.knots.push_back({entry, parent, cutGraph.ranks(entry).size(), cutGraph.ranks(entry).size()});
        holds.push_back(hold);
    };
    for (add(centre, kNoIndex, 0); tree.starts.back() < tree.knots.size();) {
        const std::uint32_t end = size32(tree.knots);
        for (std::uint32_t place = tree.starts.back(); place < end; ++place) {
            for (const Arc arc : cutGraph.links[tree.knots[place].entry]) {
                const std::uint32_t other = placeOf[arc.to];
                if (other == kNoIndex) {
                    add(arc.to, place, arc.weight);
                } else if (other >= end && arc.weight > holds[other]) {
                    tree.knots[other].parent = place;
                    holds[other] = arc.weight;
                }
            }
        }
        tree.starts.push_back(end);
    }
    for (std::size_t place = tree.knots.size() - 1; place > 0; --place) {
        const Knot& knot = tree.knots[place];
        Knot& parent = tree.knots[knot.parent];
        parent.mass += knot.mass;
        parent.height = std::max(parent.height, knot.height + 1);
    }
    return tree;
}

/// Deals siblings to the two sides of the trunk, largest first and each to the lighter side, at random
/// distances from it that shrink with their height. That balances the tree and rounds its crown.
void orderSiblings(const SpanningTree& tree, std::span<Knot> siblings) {
    std::vector<std::pair<float, Knot>> dealt;
    std::int64_t lean = 0;
    for (const Knot& knot : siblings) {
        if (tree.isTrunk(knot)) {
            dealt.emplace_back(0.0F, knot);
            continue;
        }
        const float distance =
            (Random(knot.entry).unit() + 1e-6F) / std::max(1.0F, 0.7F * static_cast<float>(knot.height));
        dealt.emplace_back(lean > 0 ? -distance : distance, knot);
        lean += lean > 0 ? -std::int64_t{knot.mass} : knot.mass;
    }
    std::sort(dealt.begin(), dealt.end(), [](const auto& a, const auto& b) {
        return std::pair(a.first, a.second.entry) < std::pair(b.first, b.second.entry);
    });
    for (std::size_t at = 0; at < siblings.size(); ++at) siblings[at] = dealt[at].second;
}

void orderLayers(SpanningTree& tree, std::vector<std::uint32_t>& placeOf) {
    const std::vector<Knot> found = tree.knots;
    for (std::uint32_t depth = 1; depth < tree.layerCount(); ++depth) {
        const std::span layer(tree.knots.data() + tree.starts[depth], tree.layer(depth).size());
        for (Knot& knot : layer) knot.parent = placeOf[found[knot.parent].entry];
        std::sort(layer.begin(), layer.end(), [](const Knot& a, const Knot& b) {
            return std::tuple(a.parent, b.mass, a.entry) < std::tuple(b.parent, a.mass, b.entry);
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
