#include "graph/weights.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/text_match.hpp"

namespace strata {
namespace {

void distancesToStrengths(EdgeList& edges) {
    // Sums of strengths must stay finite.
    constexpr double kStrongest = 1e12;
    std::vector<float> sizes;
    for (const Edge& edge : edges) {
        if (edge.weight != 0) sizes.push_back(std::abs(edge.weight));
    }
    if (sizes.empty()) return;
    const auto middle = sizes.begin() + std::ssize(sizes) / 2;
    std::ranges::nth_element(sizes, middle);
    edges.update([&](Edge& edge) {
        if (edge.weight != 0)
            edge.weight =
                static_cast<float>(std::clamp(double{*middle} / edge.weight, -kStrongest, kStrongest));
    });
}

/// The sum of the weights of one sign. Its rows do not depend on the sign.
Adjacency weightsOfSign(std::uint32_t nodeCount, EdgeList edges, float sign) {
    edges.update([&](Edge& edge) { edge.weight = std::max(sign * edge.weight, 0.0F); });
    return undirectedAdjacency(nodeCount, edges);
}

std::shared_ptr<const Adjacency> withoutZeros(const std::shared_ptr<const Adjacency>& graph) {
    if (std::ranges::count(graph->arcs, 0.0F, &Arc::weight) == 0) return graph;
    auto kept = std::make_shared<Adjacency>();
    for (Vertex v = 0; v < graph->vertexCount(); ++v) {
        std::ranges::copy_if((*graph)[v], std::back_inserter(kept->arcs),
                             [](Arc arc) { return arc.weight > 0; });
        kept->offsets.push_back(size32(kept->arcs));
    }
    return kept;
}

}  // namespace

bool weightsAreDistances(const Graph& graph, WeightMeaning meaning) {
    if (meaning != WeightMeaning::Auto) return meaning == WeightMeaning::Distance;
    const std::string name = folded(graph.weightName);
    const auto hasWord = [&](std::string_view word) {
        const std::size_t at = name.find(word);
        const auto isLetter = [&](std::size_t place) {
            return place < name.size() && name[place] >= 'a' && name[place] <= 'z';
        };
        return at != std::string::npos && !isLetter(at - 1) && !isLetter(at + word.size());
    };
    constexpr std::array kParts{"distance", "length", "cost", "dissimilarity"};
    constexpr std::array kWords{"dist", "len", "km", "miles"};
    return std::ranges::any_of(kParts,
                               [&](const char* part) { return name.find(part) != std::string::npos; }) ||
           std::ranges::any_of(kWords, hasWord);
}

bool negativesRepel(const Graph& graph, NegativeWeights rule) {
    if (!graph.weighted || rule == NegativeWeights::Size) return false;
    return std::ranges::any_of(graph.edges, [](const Edge& edge) { return edge.weight < 0; }) &&
           (rule == NegativeWeights::Apart ||
            std::ranges::any_of(graph.edges, [](const Edge& edge) { return edge.weight > 0; }));
}

Bonds bondsOf(const std::shared_ptr<const Graph>& graph, WeightMeaning meaning, NegativeWeights rule) {
    Bonds bonds{{graph, &graph->adjacency}};
    const bool distances = graph->weighted && weightsAreDistances(*graph, meaning);
    const bool repel = negativesRepel(*graph, rule);
    EdgeList edges;
    if (distances || repel) edges = graph->edges;
    if (distances) distancesToStrengths(edges);
    if (repel) {
        const auto positive = std::make_shared<Adjacency>(weightsOfSign(graph->nodeCount(), edges, 1));
        const auto negative =
            std::make_shared<Adjacency>(weightsOfSign(graph->nodeCount(), std::move(edges), -1));
        for (std::size_t arc = 0; arc < positive->arcs.size(); ++arc) {
            const float cancelled = std::min(positive->arcs[arc].weight, negative->arcs[arc].weight);
            positive->arcs[arc].weight -= cancelled;
            negative->arcs[arc].weight -= cancelled;
        }
        bonds.pairs = positive;
        bonds.repelling = withoutZeros(negative);
        if (bonds.repelling->arcs.empty()) bonds.repelling = nullptr;
    } else if (distances) {
        bonds.pairs = std::make_shared<const Adjacency>(undirectedAdjacency(graph->nodeCount(), edges));
    }
    bonds.attracting = withoutZeros(bonds.pairs);
    return bonds;
}

}  // namespace strata
