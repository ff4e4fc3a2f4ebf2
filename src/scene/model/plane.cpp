#include "scene/model/plane.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "scene/style.hpp"
#include "scene/view/easing.hpp"

namespace strata {
namespace {

/// The median distance from a few of the nodes to their nearest, which tells a ring from a filled cell.
float sampledSpacing(std::span<const NodeId> nodes, const Placement& placement) {
    std::array<float, 3> nearest{};
    for (std::size_t sample = 0; sample < nearest.size(); ++sample) {
        const NodeId from = nodes[(2 * sample + 1) * nodes.size() / (2 * nearest.size())];
        nearest[sample] = INFINITY;
        for (const NodeId other : nodes) {
            const Point step = placement.drawnAt(other) - placement.drawnAt(from);
            if (other != from) nearest[sample] = std::min(nearest[sample], glm::dot(step, step));
        }
    }
    std::ranges::sort(nearest);
    return std::sqrt(nearest[1]);
}

/// Each entry's place when all are ordered by falling weight, give or take 4% of the weight. A histogram over
/// the floats' leading bits does that without a sort.
std::vector<float> importanceRanks(const std::vector<float>& weights, std::span<const NodeId> hubs) {
    const auto bucketOf = [](float weight) { return std::bit_cast<std::uint32_t>(weight) >> 19U; };
    std::vector<std::uint32_t> counts(1U << 12U, 0);
    for (const float weight : weights) {
        if (weight >= 0) ++counts[bucketOf(weight)];
    }
    std::vector<std::uint32_t> above(counts.size(), 0);
    for (std::size_t bucket = counts.size() - 1; bucket > 0; --bucket)
        above[bucket - 1] = above[bucket] + counts[bucket];

    std::vector<float> ranks(weights.size(), INFINITY);
    for (std::size_t v = 0; v < weights.size(); ++v) {
        if (weights[v] < 0) continue;
        const std::uint32_t bucket = bucketOf(weights[v]);
        ranks[v] = static_cast<float>(above[bucket] + Random(hubs[v].index).below(counts[bucket]));
    }
    return ranks;
}

/// An entry's mark, and the distance to its neighbours.
std::pair<Mark, float> markOf(const PlaneSources& sources, Item item, const DiveTransform::Piece& piece,
                              float weightInView) {
    const Hierarchy& hierarchy = sources.snapshot.hierarchy();
    const Placement& placement = *sources.snapshot.placement;
    Mark mark{piece.shown(placement.drawnAt(item)), 0, sources.itemStyles.color(item)};
    if (item.isNode()) {
        const float spacing = sources.nodeSpacing[hierarchy.parent(item)] * piece.scale;
        const float widestSpacing =
            style::kNodeWidestSpacing +
            style::kTinyGraphExtraSpacing *
                (1 - smoothStep(10, 100, static_cast<float>(sources.diveTransform.nodeCount())));
        mark.radius =
            std::min(sources.itemStyles.sizedByColumn() ? sources.medianSpacing * piece.scale : spacing,
                     widestSpacing) *
            (style::kNodeLeastRadius + style::kNodeRadiusRange * sources.itemStyles.prominence(item.node()));
        return {mark, spacing};
    }
    const auto size = static_cast<float>(hierarchy.size(item));
    const float spacing = sources.nodeSpacing[item.cluster()] * std::sqrt(size) * piece.scale;
    const float share = sources.itemStyles.weight(item) / weightInView;
    const float emphasis = sources.itemStyles.hasCategories() ? style::kPieEnlargement : 1;
    mark.radius = std::min(
        style::kClusterLargestRadius * spacing,
        emphasis * style::kClusterRadius * std::pow(std::max(share, 1e-9F), style::kClusterRadiusExponent));
    return {mark, spacing};
}

Pie pieOf(const Shares& shares) {
    const int total = std::max(std::accumulate(shares.begin(), shares.end(), 0), 1);
    Pie pie{};
    int sum = 0;
    for (std::size_t category = 0; category < pie.size(); ++category) {
        sum += category < shares.size() ? shares[category] : 0;
        pie[category] = static_cast<std::uint8_t>(255 * sum / total);
    }
    return pie;
}

void placeMarks(const PlaneSources& sources, Plane& plane) {
    const CutGraph& cutGraph = *plane.cutGraph;
    const Hierarchy& hierarchy = sources.snapshot.hierarchy();
    float weightInView = 1e-20F;
    for (const DiveTransform::Piece& piece : sources.diveTransform.pieces())
        weightInView += sources.itemStyles.weight(piece.cluster);

    std::vector<float> weights(cutGraph.size(), -1);
    std::vector<NodeId> hubs(cutGraph.size());
    forEachBlock(plane.chunks.size(), 128, [&](std::size_t firstChunk, std::size_t endChunk) {
        for (std::size_t index = firstChunk; index < endChunk; ++index) {
            Chunk& chunk = plane.chunks[index];
            const RankRange entries = plane.chunkEntries(index);
            float inView = 1e-9F;
            for (Vertex v = entries.begin; v < entries.end; ++v) {
                const Item item = cutGraph.entries[v];
                plane.parents[v] = hierarchy.parent(item);
                const DiveTransform::Piece* piece = sources.diveTransform.pieceAt(cutGraph.firstRanks[v]);
                if (piece == nullptr || cutGraph.firstRanks[v + 1] > piece->ranks.end) continue;
                std::tie(plane.marks[v], plane.rooms[v]) = markOf(sources, item, *piece, weightInView);
                if (!plane.pies.empty() && item.isCluster())
                    plane.pies[v] = pieOf(sources.itemStyles.shares(hierarchy.members(item)));
                weights[v] = sources.itemStyles.weight(item);
                hubs[v] = sources.snapshot.names().hub(item);
                chunk.bounds.add(plane.marks[v].at);
                chunk.spacing += plane.rooms[v];
                ++inView;
            }
            chunk.spacing /= inView;
        }
    });

    constexpr float kProminentCount = 260;
    const std::vector<float> ranks = importanceRanks(weights, hubs);
    for (Vertex v = 0; v < cutGraph.size(); ++v) {
        if (weights[v] < 0) continue;
        ++plane.countInView;
        plane.nodesInView += cutGraph.entries[v].isNode() ? 1 : 0;
        plane.rooms[v] = std::max(plane.rooms[v], 1.8F / std::sqrt(ranks[v] + 1));
        float& largest = plane.chunks[v / Plane::kChunkSize].largestRoom;
        largest = std::max(largest, plane.rooms[v]);
        if (ranks[v] < kProminentCount) plane.prominent.push_back(v);
    }
}

void chooseHeavyLinks(Plane& plane, bool abstract) {
    constexpr std::size_t kFewOriginals = 900;
    constexpr std::size_t kMostKept = 5000;
    const Adjacency& links = plane.cutGraph->links;
    if (!abstract && plane.countInView > kFewOriginals) return;

    std::vector<Plane::Link>& heavy = plane.heavyLinks;
    const auto heavier = [](const Plane::Link& a, const Plane::Link& b) {
        return a.weight != b.weight ? a.weight > b.weight
                                    : mixBits(a.from * 31ULL + a.to) < mixBits(b.from * 31ULL + b.to);
    };
    float lightest = -1;
    const auto prune = [&] {
        if (heavy.size() <= kMostKept) return;
        std::nth_element(heavy.begin(), heavy.begin() + kMostKept, heavy.end(), heavier);
        lightest = heavy[kMostKept].weight;
        heavy.resize(kMostKept);
    };
    for (Vertex v = 0; v < links.vertexCount(); ++v) {
        if (plane.marks[v].radius == 0) continue;
        for (const Arc arc : links[v]) {
            if (arc.to > v && arc.weight > lightest && plane.marks[arc.to].radius > 0)
                heavy.push_back({v, arc.to, arc.weight});
        }
        if (heavy.size() > 4 * kMostKept) prune();
    }
    prune();
    std::sort(heavy.begin(), heavy.end(), heavier);

    const bool forest = heavy.size() <= plane.countInView && heavy.size() < kMostKept;
    const bool few = heavy.size() <= (abstract ? 30 : kFewOriginals);
    if (forest || few) {
        plane.heavyAtRest = heavy.size();
    } else if (abstract || heavy.front().weight > 2 * heavy[heavy.size() / 2].weight) {
        plane.heavyAtRest =
            std::min({heavy.size(), std::size_t{plane.countInView} * 2 + 4, std::size_t{110}});
    } else {
        heavy.clear();
    }
}

void countFans(Plane& plane) {
    std::unordered_map<Vertex, float> meeting;
    const auto count = [&](const Plane::Link& link) {
        ++meeting[link.from];
        ++meeting[link.to];
    };
    std::ranges::for_each(std::span(plane.heavyLinks).first(plane.heavyAtRest), count);
    for (std::size_t at = 0; at < plane.heavyLinks.size(); ++at) {
        Plane::Link& link = plane.heavyLinks[at];
        if (at >= plane.heavyAtRest) count(link);
        link.fan = std::max(meeting[link.from], meeting[link.to]);
    }
}

float spreadOfHeavyLinks(const Plane& plane) {
    constexpr std::size_t kFewestThatPileUp = 30;
    // The root mean square distance of their ends from their centre is about this if they fill the unit disc.
    constexpr float kFullSpread = 0.5F;
    if (plane.heavyAtRest <= kFewestThatPileUp) return 1;
    const auto ends = static_cast<float>(2 * plane.heavyAtRest);
    Point mean(0);
    float meanSquare = 0;
    for (const Plane::Link& link : std::span(plane.heavyLinks).first(plane.heavyAtRest)) {
        for (const Point end : {plane.marks[link.from].at, plane.marks[link.to].at}) {
            mean += end / ends;
            meanSquare += glm::dot(end, end) / ends;
        }
    }
    return std::min(std::sqrt(std::max(meanSquare - glm::dot(mean, mean), 0.0F)) / kFullSpread, 1.0F);
}

}  // namespace

PlaneSources::PlaneSources(const Snapshot& ofSnapshot, const DiveTransform& ofDiveTransform,
                           const ItemStyles& ofItemStyles)
    : snapshot(ofSnapshot),
      diveTransform(ofDiveTransform),
      itemStyles(ofItemStyles),
      nodeSpacing(ofSnapshot.hierarchy().clusterCount()) {
    const Hierarchy& hierarchy = snapshot.hierarchy();
    const float even = std::sqrt(kPi / static_cast<float>(diveTransform.nodesOnMap() + 1));
    forEachBlock(hierarchy.clusterCount(), 1024, [&](std::size_t begin, std::size_t end) {
        for (ClusterId cluster(begin); cluster.index < end; ++cluster.index) {
            const auto members = hierarchy.members(cluster);
            const float room = area(snapshot.placement->regions[cluster]);
            float spacing =
                room > 0 ? std::sqrt(room / static_cast<float>(members.size() + (members.empty() ? 1 : 0)))
                         : even;
            if (room > 0 && members.size() > 5 && hierarchy.level(cluster) == LevelId(1)) {
                spacing =
                    std::clamp(1.7F * sampledSpacing(members, *snapshot.placement), spacing / 4, spacing);
            }
            nodeSpacing[cluster] = std::clamp(spacing, even / 30, even * 2);
        }
    });
    if (!itemStyles.sizedByColumn() || hierarchy.nodeCount() == 0) return;
    std::vector<float> spacings;
    for (const NodeId node : hierarchy.order()) spacings.push_back(nodeSpacing[hierarchy.parent(node)]);
    const auto middle = spacings.begin() + std::ssize(spacings) / 2;
    std::ranges::nth_element(spacings, middle);
    medianSpacing = *middle;
}

std::vector<Box> boundsOfGroups(std::span<const Box> chunkBounds) {
    std::vector<Box> groups((chunkBounds.size() + Plane::kGroupSize - 1) / Plane::kGroupSize);
    for (std::size_t chunk = 0; chunk < chunkBounds.size(); ++chunk) {
        if (chunkBounds[chunk].empty()) continue;
        groups[chunk / Plane::kGroupSize].add(chunkBounds[chunk].low);
        groups[chunk / Plane::kGroupSize].add(chunkBounds[chunk].high);
    }
    return groups;
}

Plane buildPlane(const PlaneSources& sources, LevelId level, std::shared_ptr<const CutGraph> cutGraph) {
    Plane plane{level, std::move(cutGraph)};
    const std::uint32_t count = plane.cutGraph->size();
    const bool abstract = count < sources.snapshot.hierarchy().nodeCount();
    plane.marks.resize(count, {Point(0), 0, {}});
    plane.rooms.resize(count);
    plane.parents.resize(count);
    if (abstract && sources.itemStyles.hasCategories()) plane.pies.resize(count);
    plane.chunks.resize((count + Plane::kChunkSize - 1) / Plane::kChunkSize);
    placeMarks(sources, plane);
    std::vector<Box> chunkBounds(plane.chunks.size());
    std::ranges::transform(plane.chunks, chunkBounds.begin(), &Chunk::bounds);
    plane.groupBounds = boundsOfGroups(chunkBounds);
    chooseHeavyLinks(plane, abstract);
    countFans(plane);
    plane.heavySpread = spreadOfHeavyLinks(plane);
    return plane;
}

}  // namespace strata
