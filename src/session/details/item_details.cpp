#include "session/details/item_details.hpp"

#include <algorithm>
#include <unordered_map>

#include "graph/traversal.hpp"

namespace strata {
namespace {

constexpr std::size_t kListLength = 8;

void sumNeighbours(const Snapshot& snapshot, ItemDetails& details) {
    const Hierarchy& hierarchy = snapshot.hierarchy();
    const Adjacency& outgoing = snapshot.dataset->outgoing;
    const auto directedWeight = [&](Vertex from, Vertex to) {
        const Arc* arc = snapshot.graph().directed ? findArc(outgoing, from, to) : nullptr;
        return arc != nullptr ? arc->weight : 0.0F;
    };
    // A top cluster may be carried up from a lower level; its peers are still the other top clusters.
    const LevelId level = details.item.isNode() || details.item == hierarchy.root()
                              ? LevelId(0)
                              : LevelId(hierarchy.level(hierarchy.parent(details.item)).index - 1);
    std::unordered_map<std::uint32_t, ItemDetails::Neighbour> sums;
    for (const NodeId member : hierarchy.members(details.item)) {
        for (const Arc arc : snapshot.graph().adjacency[member.index]) {
            if (hierarchy.contains(details.item, NodeId(arc.to))) {
                details.innerEdges += member.index < arc.to ? 1 : 0;
                continue;
            }
            const Item other = hierarchy.entryOn(level, NodeId(arc.to));
            ItemDetails::Neighbour& sum = sums[other.key()];
            sum.item = other;
            sum.weight += arc.weight;
            sum.outgoing += directedWeight(member.index, arc.to);
            sum.incoming += directedWeight(arc.to, member.index);
        }
    }
    for (const auto& [key, sum] : sums) details.neighbours.push_back(sum);
    std::ranges::sort(details.neighbours, {}, [&](const ItemDetails::Neighbour& neighbour) {
        const std::uint32_t degree =
            snapshot.graph().adjacency.degree(snapshot.names().hub(neighbour.item).index);
        return std::tuple(-neighbour.outgoing, -neighbour.weight, ~degree, neighbour.item);
    });
}

std::uint32_t countPieces(const Snapshot& snapshot, Item cluster) {
    std::vector<Vertex> members;
    for (const NodeId member : snapshot.hierarchy().members(cluster)) members.push_back(member.index);
    return connectedComponents(inducedSubgraph(snapshot.graph().adjacency, members)).partCount;
}

/// The similarity of paths favours neighbours of low degree, so for a hub it would list only its leaves.
bool isHub(const Adjacency& graph, NodeId node) {
    constexpr std::size_t kLeastDegree = 10;
    constexpr std::size_t kTimesTheMean = 2;
    const std::size_t degree = graph.degree(node.index);
    return degree >= kLeastDegree && degree * graph.vertexCount() >= kTimesTheMean * graph.arcs.size();
}

std::vector<SimilarNode> mostSharedNeighbours(const Adjacency& graph, NodeId node, std::size_t count) {
    std::vector<std::uint32_t> shared(graph.vertexCount(), 0);
    std::vector<Vertex> reached;
    for (const Arc first : graph[node.index]) {
        for (const Arc second : graph[first.to]) {
            if (second.to != node.index && shared[second.to]++ == 0) reached.push_back(second.to);
        }
    }
    std::vector<Vertex> best(std::min(count, reached.size()));
    const auto order = [&](Vertex v) { return std::tuple(~shared[v], graph.degree(v), v); };
    std::ranges::partial_sort_copy(reached, best, {}, order, order);
    std::vector<SimilarNode> similar;
    similar.reserve(best.size());
    for (const Vertex v : best) similar.push_back({NodeId(v), static_cast<double>(shared[v])});
    return similar;
}

}  // namespace

ItemDetails gatherDetails(const Snapshot& snapshot, Item item) {
    const Graph& graph = snapshot.graph();
    ItemDetails details{snapshot.clustering, item};
    sumNeighbours(snapshot, details);
    if (item.isNode()) {
        details.byNeighbours = isHub(graph.adjacency, item.node());
        details.similar = (details.byNeighbours ? mostSharedNeighbours : mostSimilar)(
            graph.adjacency, item.node(), kListLength);
        return details;
    }
    const auto members = snapshot.hierarchy().members(item);
    const auto size = static_cast<double>(members.size());
    if (size > 1) details.density = static_cast<double>(details.innerEdges) / (size * (size - 1) / 2);
    details.pieces = countPieces(snapshot, item);
    if (const TermIndex* index = snapshot.names().terms()) {
        for (const ScoredTerm& scored : snapshot.names().overRepresented(item.cluster(), kListLength)) {
            const Term& term = index->terms()[scored.term];
            details.distinctive.push_back(
                {term.text(), explanationOf(term, scored), scored.inside, scored.around});
        }
    }
    details.topMembers.resize(std::min(members.size(), kListLength));
    const auto prominence = [&](NodeId node) { return std::pair(~graph.adjacency.degree(node.index), node); };
    std::ranges::partial_sort_copy(members, details.topMembers, {}, prominence, prominence);
    for (const Attribute& attribute : graph.nodeAttributes) {
        // Names and the like, which hardly repeat, say nothing of a cluster.
        if (attribute.values.size() * 2 > graph.nodeCount()) continue;
        auto shares = commonestValues(attribute, members, 4);
        const bool telling =
            !shares.empty() && shares.front().count > 1 && shares.front().count * 50 >= members.size();
        if (telling) details.mixes.push_back({attribute.name, std::move(shares)});
    }
    return details;
}

std::vector<ItemDetails::Share> commonestValues(const Attribute& attribute, std::span<const NodeId> nodes,
                                                std::size_t most) {
    std::vector<std::uint32_t> counts(attribute.values.size(), 0);
    std::vector<std::uint32_t> seen;
    for (const NodeId node : nodes) {
        const std::uint32_t code = attribute.code(node.index);
        if (code != kNoIndex && counts[code]++ == 0) seen.push_back(code);
    }
    most = std::min(most, seen.size());
    std::ranges::partial_sort(seen, seen.begin() + static_cast<std::ptrdiff_t>(most), {},
                              [&](std::uint32_t code) { return std::pair(~counts[code], code); });
    std::vector<ItemDetails::Share> shares;
    for (const std::uint32_t code : std::span(seen).first(most))
        shares.push_back({std::string(attribute.values[code]), counts[code]});
    return shares;
}

bool isWebAddress(std::string_view text) {
    const std::size_t schemeEnd = text.find("://");
    if (schemeEnd == std::string_view::npos || schemeEnd + 3 == text.size()) return false;
    const std::string_view scheme = text.substr(0, schemeEnd);
    return (equalIgnoringCase(scheme, "http") || equalIgnoringCase(scheme, "https")) &&
           std::ranges::none_of(text, [](unsigned char c) { return c <= ' ' || c == 0x7F; });
}

}  // namespace strata
