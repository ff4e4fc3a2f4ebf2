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

}  // namespace

Siblings linkedChildren(const Hierarchy& hierarchy, const CutGraph& nodeGraph, ClusterId cluster,
                        const Polygon& region, std::span<const Point> anchors, const Progress& progress) {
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
    const std::vector<std::uint32_t>& rows = nodeGraph.links.offsets;
    if (single) arcs.reserve(rows[whole.end] - rows[whole.begin]);
    // Where in `arcs` each child last appeared.
    std::vector<std::uint32_t> slots(children.size(), kNoIndex);
    Vertex dominant = kNoIndex;
    for (Vertex child = 0; child < children.size(); ++child) {
        progress.throwIfCancelled();
        const RankRange own{firstRanks[child], firstRanks[child + 1]};
        const std::uint32_t rowStart = size32(arcs);
        if (dominates(hierarchy, children[child], cluster)) dominant = child;
        Point pull(0);
        for (std::uint32_t at = rows[own.begin]; child != dominant && at < rows[own.end]; ++at) {
            const std::uint32_t rank = nodeGraph.links.arcs[at].to;
            if (own.contains(rank)) continue;
            const float weight = std::min(nodeGraph.links.arcs[at].weight, kHeaviestLink);
            if (!whole.contains(rank)) {
                if (!anchors.empty()) pull += weight * pullTowards(anchors[rank] - centre, radius);
                continue;
            }
            const Vertex other = single ? rank - whole.begin : childAt(firstRanks, rank);
            if (slots[other] == kNoIndex || slots[other] < rowStart) {
                slots[other] = size32(arcs);
                arcs.push_back({other, 0});
            }
            arcs[slots[other]].weight += weight;
        }
        siblings.pulls.push_back(pull);
        siblings.links.offsets.push_back(size32(arcs));
    }
    if (dominant != kNoIndex) mirrorRow(siblings.links, dominant);
    return siblings;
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
