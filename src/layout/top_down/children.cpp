#include "layout/top_down/children.hpp"

#include "geometry/convex.hpp"

namespace strata::division {
namespace {

/// Keeps sums of weights, and their squares, finite.
constexpr float kHeaviestLink = 1e12F;

/// Links are symmetric, so a row that was left empty can be read off the others.
void mirrorRow(Adjacency& links, Vertex empty) {
    std::vector<Arc> row;
    for (Vertex v = 0; v < links.vertexCount(); ++v) {
        for (const Arc arc : links[v]) {
            if (arc.to == empty) row.push_back({v, arc.weight});
        }
    }
    links.arcs.insert(links.arcs.begin() + links.offsets[empty], row.begin(), row.end());
    for (Vertex v = empty + 1; v < links.offsets.size(); ++v) links.offsets[v] += size32(row);
}

/// The child that holds a rank, by a binary search without branches.
Vertex childAt(std::span<const std::uint32_t> firstRanks, std::uint32_t rank) {
    Vertex child = 0;
    for (std::uint32_t left = size32(firstRanks); left > 1; left -= left / 2) {
        child += firstRanks[child + left / 2] <= rank ? left / 2 : 0;
    }
    return child;
}

/// `forEachLink(ranks, visit)` calls `visit(rank, weight)` for each link of the child that has these ranks,
/// with any rank of the other end.
Siblings summedLinks(const Hierarchy& hierarchy, ClusterId cluster, const Polygon& region,
                     std::span<const Point> anchors, const Progress& progress, auto&& forEachLink) {
    const auto children = hierarchy.children(cluster);
    const RankRange whole = hierarchy.range(cluster);
    const bool single = children.size() == whole.size();
    std::vector<std::uint32_t> firstRanks(children.size() + 1, whole.end);
    for (Vertex child = 0; child < children.size(); ++child) {
        firstRanks[child] = single ? whole.begin + child : hierarchy.range(children[child]).begin;
    }
    const Point centre = centroid(region);
    const float radius = radiusOf(region);

    Siblings siblings;
    siblings.pulls.reserve(children.size());
    siblings.links.offsets.reserve(children.size() + 1);
    std::vector<Arc>& arcs = siblings.links.arcs;
    if (single) arcs.reserve(8 * children.size());
    // Where in `arcs` each child last appeared.
    std::vector<std::uint32_t> slots(children.size(), kNoIndex);
    Vertex dominant = kNoIndex;
    for (Vertex child = 0; child < children.size(); ++child) {
        progress.throwIfCancelled();
        const RankRange own{firstRanks[child], firstRanks[child + 1]};
        const std::uint32_t rowStart = size32(arcs);
        if (dominates(hierarchy, children[child], cluster)) dominant = child;
        Point pull(0);
        const auto addLink = [&](std::uint32_t rank, float weight) {
            if (own.contains(rank)) return;
            weight = std::min(weight, kHeaviestLink);
            if (!whole.contains(rank)) {
                if (!anchors.empty()) pull += weight * pullTowards(anchors[rank] - centre, radius);
                return;
            }
            const Vertex other = single ? rank - whole.begin : childAt(firstRanks, rank);
            if (slots[other] == kNoIndex || slots[other] < rowStart) {
                slots[other] = size32(arcs);
                arcs.push_back({other, 0});
            }
            arcs[slots[other]].weight += weight;
        };
        if (child != dominant) forEachLink(own, addLink);
        siblings.pulls.push_back(pull);
        siblings.links.offsets.push_back(size32(arcs));
    }
    if (dominant != kNoIndex) mirrorRow(siblings.links, dominant);
    return siblings;
}

}  // namespace

Siblings linkedChildren(const Hierarchy& hierarchy, const CutGraph& below, ClusterId cluster,
                        const Polygon& region, std::span<const Point> anchors, const Progress& progress) {
    const bool ofNodes = below.size() == hierarchy.nodeCount();
    return summedLinks(hierarchy, cluster, region, anchors, progress, [&](RankRange ranks, auto&& visit) {
        const RankRange entries = below.entriesOver(ranks);
        for (std::uint32_t at = below.links.offsets[entries.begin]; at < below.links.offsets[entries.end];
             ++at) {
            const Arc arc = below.links.arcs[at];
            visit(ofNodes ? arc.to : below.firstRanks[arc.to], arc.weight);
        }
    });
}

Siblings linkedMembers(const Hierarchy& hierarchy, const Adjacency& graph, ClusterId cluster,
                       const Polygon& region, std::span<const Point> anchors, const Progress& progress) {
    // Each step reads memory at random. In loops without branches, the processor has many such reads under
    // way.
    const auto members = hierarchy.members(cluster);
    Adjacency rows;
    for (const NodeId node : members) rows.offsets.push_back(rows.offsets.back() + graph.degree(node.index));
    rows.arcs.reserve(rows.offsets.back());
    for (const NodeId node : members) __builtin_prefetch(graph[node.index].data());
    for (const NodeId node : members)
        rows.arcs.insert(rows.arcs.end(), graph[node.index].begin(), graph[node.index].end());
    for (Arc& arc : rows.arcs) arc.to = hierarchy.rank(NodeId(arc.to));
    for (const Arc arc : rows.arcs) __builtin_prefetch(&anchors[arc.to]);

    const std::uint32_t first = hierarchy.range(cluster).begin;
    return summedLinks(hierarchy, cluster, region, anchors, progress, [&](RankRange ranks, auto&& visit) {
        for (const Arc arc : rows[ranks.begin - first]) visit(arc.to, arc.weight);
    });
}

PerItem<Point> meanPositions(const Hierarchy& hierarchy, IdVector<NodeId, Point> nodes) {
    IdVector<ClusterId, glm::dvec2> sums(hierarchy.clusterCount(), glm::dvec2(0));
    for (const NodeId node : nodes.ids()) sums[hierarchy.parent(node)] += glm::dvec2(nodes[node]);
    PerItem<Point> means(0, hierarchy.clusterCount(), Point(0));
    means.nodes = std::move(nodes);
    const auto topDown = hierarchy.topDown();
    for (std::size_t at = topDown.size() - 1; at > 0; --at) {
        const ClusterId cluster = topDown[at];
        sums[hierarchy.parent(cluster)] += sums[cluster];
        means[cluster] = Point(sums[cluster] / static_cast<double>(hierarchy.size(cluster)));
    }
    return means;
}

}  // namespace strata::division
