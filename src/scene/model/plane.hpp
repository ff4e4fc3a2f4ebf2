#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "scene/frame/records.hpp"
#include "scene/model/bundles.hpp"
#include "scene/model/dive_transform.hpp"
#include "scene/model/item_styles.hpp"

namespace strata {

/// A cut graph made ready to draw. Its tables are by vertex, in tree order, so neighbours in memory are
/// neighbours on the map, and a frame can skip whole chunks of them.
struct Plane {
    static constexpr std::uint32_t kChunkSize = Chunk::kSize;
    /// So many chunks make a group, which a frame can cull or accept as one.
    static constexpr std::uint32_t kGroupSize = 64;

    struct Link {
        Vertex from;
        Vertex to;
        float weight;
        /// How many of the links that show with it meet at its busier end.
        float fan = 0;
        /// Nothing if the user has hidden it.
        std::optional<Stroke> stroke;
        /// It is among the local edges that show from afar.
        bool local = false;
    };
    /// The edges at the marks of one chunk, for saying how many are left out. Each counts half at either end.
    struct EdgeAmounts {
        float all = 0;
        /// The local edges that show from afar, and from near by.
        float far = 0;
        float near = 0;
    };

    /// None for the cut.
    LevelId level;
    std::shared_ptr<const CutGraph> cutGraph;
    std::vector<Mark> marks;
    /// The distance on the map to the next entry that is as important, if they were spread evenly. An entry
    /// gets its label when that is wide enough on the screen, so the number of labels stays the same at any
    /// zoom.
    std::vector<float> rooms;
    std::vector<ClusterId> parents;
    /// Empty unless colours show a category.
    std::vector<Pie> pies;
    std::vector<Chunk> chunks;
    std::vector<Box> groupBounds;
    std::uint32_t countInView = 0;
    /// How many of those are nodes, carried up from level 0 as themselves.
    std::uint32_t nodesInView = 0;

    /// The heaviest links, heaviest first, and how many of them show when the whole plane does.
    std::vector<Link> heavyLinks;
    std::size_t heavyAtRest = 0;
    /// How far those spread over the plane, from 0 to 1. Springs draw them together in the middle.
    float heavySpread = 1;
    /// The entries whose inclusion links show at rest.
    std::vector<Vertex> prominent;

    /// Either every edge, or the local ones by chunk, or none if the heavy links are enough.
    std::vector<Stroke> edges;
    /// Where each chunk's local edges begin, and last their count. Empty unless the edges are local.
    std::vector<std::uint32_t> localEdgeOffsets;
    std::vector<EdgeAmounts> edgeAmounts;
    float totalWeight = 0;
    /// The share of the edges that the user hides as dissimilar.
    float dissimilar = 0;
    /// Empty unless edges are bundled and this is the lowest plane.
    Bundles bundles;
    bool bundled = false;
    /// To the next plane of the stack: those of the prominent entries, or at full detail all.
    std::vector<Stroke> inclusionLinks;
    /// In the order in which they appear as the camera nears.
    std::vector<Ring> rings;

    [[nodiscard]] bool isCut() const { return !level.valid(); }
    /// What a link counts for in `EdgeAmounts`: 1 between nodes, and its weight on a plane with clusters.
    [[nodiscard]] float amountOf(float weight) const { return nodesInView == countInView ? 1 : weight; }
    [[nodiscard]] bool hasLocalEdges() const { return !localEdgeOffsets.empty(); }
    [[nodiscard]] bool showsEveryLink() const { return heavyAtRest == cutGraph->links.edgeCount(); }
    [[nodiscard]] RankRange chunkEntries(std::size_t chunk) const {
        const auto first = static_cast<Vertex>(chunk * kChunkSize);
        return {first, std::min(first + kChunkSize, cutGraph->size())};
    }
};

/// What the planes of one picture share.
struct PlaneSources {
    PlaneSources(const Snapshot& ofSnapshot, const DiveTransform& ofDiveTransform,
                 const ItemStyles& ofItemStyles);

    const Snapshot& snapshot;
    const DiveTransform& diveTransform;
    const ItemStyles& itemStyles;
    /// The usual distance between the nodes of each cluster, on the map as laid out.
    IdVector<ClusterId, float> nodeSpacing;
    /// Over all nodes. Set only when they are sized by a column.
    float medianSpacing = 0;
};

/// The bounds of each group, from those of the chunks.
std::vector<Box> boundsOfGroups(std::span<const Box> chunkBounds);

/// Leaves the strokes and rings to `addStrokes`. O(entries + links).
Plane buildPlane(const PlaneSources& sources, LevelId level, std::shared_ptr<const CutGraph> cutGraph);

}  // namespace strata
