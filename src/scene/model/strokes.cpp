#include "scene/model/strokes.hpp"

#include <algorithm>
#include <numeric>

#include "base/parallel.hpp"
#include "cluster/similarity/similarity.hpp"
#include "scene/model/model.hpp"
#include "scene/style.hpp"
#include "scene/view/easing.hpp"

namespace strata {
namespace {

/// The edges within clusters and, in a sparse graph, other short ones.
void appendLocalEdges(const Model& model, Plane& plane, std::size_t index, std::vector<Stroke>& edges) {
    constexpr float kSparseEdgesPerEntry = 4;
    constexpr float kUncrowdedEdgesPerEntry = 3;
    const CutGraph& cutGraph = *plane.cutGraph;
    const RankRange entries = plane.chunkEntries(index);
    const float edgesPerEntry =
        static_cast<float>(cutGraph.links.offsets[entries.end] - cutGraph.links.offsets[entries.begin]) / 2 /
        static_cast<float>(entries.size());
    const float crowding = std::max(edgesPerEntry / kUncrowdedEdgesPerEntry, 1.0F);
    Chunk& chunk = plane.chunks[index];
    chunk.edgeClearance = style::kLocalEdgeClearance * std::cbrt(crowding);
    // The edges of a near clique lie on top of each other, and together would be a solid patch.
    chunk.edgeOpacity = std::max(1 / (std::sqrt(std::sqrt(crowding)) * std::max(crowding / 3, 1.0F)),
                                 style::kCliqueEdgeOpacity);

    for (Vertex v = entries.begin; v < entries.end; ++v) {
        // The links among the largest clusters are left to the heavy links.
        if (plane.marks[v].radius == 0 || (cutGraph.entries[v].isCluster() && cutGraph.links.degree(v) > 3 &&
                                           model.isContainer(plane.parents[v])))
            continue;
        for (const Arc arc : cutGraph.links[v]) {
            const bool sameChunk = entries.contains(arc.to);
            if (sameChunk && arc.to < v) continue;
            const bool inner = plane.parents[v] == plane.parents[arc.to];
            if (!inner && edgesPerEntry >= kSparseEdgesPerEntry) continue;
            const float longest =
                chunk.spacing * (inner ? style::kLongestInnerEdge : style::kLongestOuterEdge);
            const float length = glm::distance(plane.marks[v].at, plane.marks[arc.to].at);
            if (!inner && length >= longest) continue;
            std::optional<Stroke> edge = strokeBetween(model, plane, v, arc.to);
            if (!edge) continue;
            const float shortness = 1 - smoothStep(style::kEdgeFadesFrom * longest, longest, length);
            edge->color.a = toByte(shortness * (inner ? 1 : style::kOuterEdgeOpacity));
            edge->nearOpacity = toByte(inner ? style::kLongEdgeOpacity : 0);
            if (!sameChunk) edge->flags |= Stroke::kNeedsFromInView;
            if (arc.to < v) edge->flags |= Stroke::kNeedsToOutOfView;
            edges.push_back(*edge);
            const float amount = plane.amountOf(arc.weight) * (sameChunk ? 1 : 0.5F);
            plane.edgeAmounts[index].near += amount;
            if (edge->color.a > 0) plane.edgeAmounts[index].far += amount;
        }
    }
}

void addLocalEdges(const Model& model, Plane& plane) {
    constexpr std::size_t kBlock = 64;
    std::vector<std::vector<Stroke>> blocks(plane.chunks.size() / kBlock + 1);
    plane.localEdgeOffsets.assign(plane.chunks.size() + 1, 0);
    forEachBlock(plane.chunks.size(), kBlock, [&](std::size_t begin, std::size_t end) {
        std::vector<Stroke>& edges = blocks[begin / kBlock];
        edges.reserve(plane.cutGraph->links.offsets[plane.chunkEntries(end - 1).end] -
                      plane.cutGraph->links.offsets[plane.chunkEntries(begin).begin]);
        for (std::size_t chunk = begin; chunk < end; ++chunk) {
            const std::uint32_t before = size32(edges);
            appendLocalEdges(model, plane, chunk, edges);
            plane.localEdgeOffsets[chunk + 1] = size32(edges) - before;
        }
    });
    std::partial_sum(plane.localEdgeOffsets.begin(), plane.localEdgeOffsets.end(),
                     plane.localEdgeOffsets.begin());
    plane.edges.reserve(plane.localEdgeOffsets.back());
    for (const std::vector<Stroke>& block : blocks)
        plane.edges.insert(plane.edges.end(), block.begin(), block.end());
    for (Plane::Link& link : plane.heavyLinks) {
        const std::uint32_t* offsets = &plane.localEdgeOffsets[link.from / Chunk::kSize];
        const auto edges = std::span(plane.edges).subspan(offsets[0], offsets[1] - offsets[0]);
        link.local = std::any_of(std::ranges::lower_bound(edges, link.from, {}, &Stroke::from),
                                 std::ranges::upper_bound(edges, link.from, {}, &Stroke::from),
                                 [&](const Stroke& edge) { return edge.to == link.to && edge.color.a > 0; });
    }
}

/// In interleaved rounds, so that any first part of the table is an even sample.
void addEveryEdge(const Model& model, Plane& plane) {
    constexpr Vertex kRounds = 32;
    const Adjacency& links = plane.cutGraph->links;
    plane.edges.reserve(links.edgeCount());
    for (Vertex round = 0; round < kRounds; ++round) {
        for (Vertex v = round; v < links.vertexCount(); v += kRounds) {
            for (const Arc arc : links[v]) {
                if (arc.to < v) continue;
                if (const auto edge = strokeBetween(model, plane, v, arc.to)) plane.edges.push_back(*edge);
            }
        }
    }
}

void countEdges(const Model& model, Plane& plane) {
    const bool hiding = model.request.options.minSimilarity > 0;
    const bool dived = !model.request.dived.empty();
    plane.edgeAmounts.resize(plane.chunks.size());
    double all = 1e-30;
    double dissimilar = 0;
    double weight = 0;
    for (Vertex v = 0; v < plane.cutGraph->size(); ++v) {
        if (plane.marks[v].radius == 0) continue;
        float own = 0;
        for (const Arc arc : plane.cutGraph->links[v]) {
            if (dived && plane.marks[arc.to].radius == 0) continue;
            own += plane.amountOf(arc.weight) / 2;
            weight += arc.weight / 2;
            if (hiding && !strokeBetween(model, plane, v, arc.to))
                dissimilar += plane.amountOf(arc.weight) / 2;
        }
        plane.edgeAmounts[v / Chunk::kSize].all += own;
        all += own;
    }
    plane.totalWeight = static_cast<float>(weight);
    plane.dissimilar = static_cast<float>(dissimilar / all);
}

void addEdges(const Model& model, Plane& plane) {
    constexpr std::size_t kFewEdges = 3000;
    const Options& options = model.request.options;
    countEdges(model, plane);
    if (options.edges == EdgeChoice::None) return;
    // The stack's planes are not seen in the flat view.
    plane.bundled = options.edges == EdgeChoice::Bundled &&
                    (options.view == View::Flat ? plane.isCut() : plane.level == model.stacked.front());
    if (plane.bundled) {
        plane.bundles = bundlePlane(model, plane);
        if (plane.bundles.merged) addLocalEdges(model, plane);
        return;
    }
    for (Plane::Link& link : plane.heavyLinks) link.stroke = strokeBetween(model, plane, link.from, link.to);
    if (plane.showsEveryLink()) return;
    // Seen from above, there is room for all the edges of a small, sparse graph.
    const bool roomy =
        plane.isCut() && plane.heavyLinks.empty() &&
        plane.cutGraph->links.edgeCount() <= std::min(kFewEdges, std::size_t{4} * plane.cutGraph->size());
    if (options.detail == Detail::Full || roomy ||
        (options.edges == EdgeChoice::All && model.isFinest(plane))) {
        addEveryEdge(model, plane);
    } else if (plane.heavyAtRest < plane.heavyLinks.size() || plane.heavyLinks.empty()) {
        if (model.request.nodeEdges || plane.level != LevelId(0)) addLocalEdges(model, plane);
    }
}

void addInclusionLinks(const Model& model, Plane& plane, const Plane& above) {
    const auto add = [&](Vertex v) {
        if (const auto link = inclusionLink(plane, v, above)) plane.inclusionLinks.push_back(*link);
    };
    if (model.request.options.detail == Detail::Full) {
        for (Vertex v = 0; v < plane.cutGraph->size(); ++v) add(v);
    } else {
        std::ranges::for_each(plane.prominent, add);
    }
}

void addRings(const Model& model, Plane& plane) {
    const Hierarchy& hierarchy = model.hierarchy();
    const Color ink = themeOf(model.request.options.theme).text;
    for (const auto& [cluster, seed] : hierarchy.tree().seeds) {
        const Vertex v = plane.cutGraph->entryAt(hierarchy.rank(seed));
        if (hierarchy.level(cluster) != LevelId(1) || plane.cutGraph->entries[v] != seed) continue;
        // Rings that would run together tell nothing, so they wait until the camera nears.
        const float across =
            plane.chunks[v / Chunk::kSize].spacing * std::sqrt(static_cast<float>(hierarchy.size(cluster)));
        plane.rings.push_back({v, ink.faded(style::kSeedRingOpacity), style::kSeedRingsFrom / across,
                               style::kThinRingWidth, style::kTightRingGap});
    }
    // The stack marks the members of a cut that mixes levels.
    const ModelRequest& request = model.request;
    if (!request.cut.exceptions.empty() && request.options.view == View::Stack) {
        for (const Item member : request.cut.members(model.clustering())) {
            const Vertex v = plane.cutGraph->entryAt(hierarchy.range(member).begin);
            if (plane.cutGraph->entries[v] != member || plane.marks[v].radius == 0) continue;
            plane.rings.push_back({v, ink.faded(style::kCutRingOpacity),
                                   style::kCutRingsFrom / plane.marks[v].radius, 1, style::kWideRingGap});
        }
    }
    std::ranges::stable_sort(plane.rings, {}, &Ring::leastScale);
}

}  // namespace

std::optional<Stroke> strokeBetween(const Model& model, const Plane& plane, Vertex from, Vertex to) {
    if (plane.marks[from].radius == 0 || plane.marks[to].radius == 0) return std::nullopt;
    Stroke stroke{from, to, rgb(0)};
    const Graph& graph = model.snapshot().graph();
    const double leastSimilarity = model.request.options.minSimilarity;
    const Adjacency* negative = model.clustering().negative.get();
    if (!graph.directed && leastSimilarity == 0 && negative == nullptr) return stroke;
    const Item first = plane.cutGraph->entries[from];
    const Item second = plane.cutGraph->entries[to];
    if (!first.isNode() || !second.isNode()) return stroke;

    const Vertex a = first.node().index;
    const Vertex b = second.node().index;
    if (leastSimilarity > 0 &&
        neighbourSimilarity(graph.adjacency.degree(a), graph.adjacency.degree(b)) < leastSimilarity)
        return std::nullopt;
    if (negative != nullptr && findArc(*negative, a, b) != nullptr) {
        stroke.color = kNegativeEdgeColor;
        stroke.tint = 0;
    }
    if (graph.directed) {
        const Adjacency& outgoing = model.snapshot().dataset->outgoing;
        const bool forward = findArc(outgoing, a, b) != nullptr;
        if (forward) stroke.flags |= Stroke::kArrowAtTo;
        if (!forward || findArc(outgoing, b, a) != nullptr) stroke.flags |= Stroke::kArrowAtFrom;
    }
    return stroke;
}

std::optional<Stroke> inclusionLink(const Plane& plane, Vertex child, const Plane& above) {
    const Vertex parent = above.cutGraph->entryAt(plane.cutGraph->firstRanks[child]);
    if (plane.marks[child].radius == 0 || above.marks[parent].radius == 0) return std::nullopt;
    return Stroke{child, parent, rgb(0)};
}

void addStrokes(const Model& model, Plane& plane, const Plane* above) {
    addEdges(model, plane);
    if (above != nullptr) addInclusionLinks(model, plane, *above);
    addRings(model, plane);
}

}  // namespace strata
