#pragma once

#include <memory>
#include <vector>

#include "scene/model/dive_transform.hpp"
#include "scene/model/item_styles.hpp"

namespace strata {

/// An entry as it is drawn, in map units. One that is out of view has radius 0.
struct Mark {
    Point at;
    float radius;
    Color color;
};

/// A cut graph made ready to draw. Its tables are by vertex, in tree order, so neighbours in memory are
/// neighbours on the map, and a frame can skip whole chunks of them.
struct Plane {
    static constexpr std::uint32_t kChunkSize = 64;

    struct Chunk {
        Box bounds;
        /// The usual distance between its marks.
        float spacing = 0;
        float largestRoom = 0;
        float edgesPerEntry = 0;
    };
    struct Link {
        Vertex from;
        Vertex to;
        float weight;
        /// How many of the links that show with it meet at its busier end.
        float fan = 0;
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
    std::vector<Shares> shares;
    std::vector<Chunk> chunks;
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

    [[nodiscard]] bool isCut() const { return !level.valid(); }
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
};

/// O(entries + links).
Plane buildPlane(const PlaneSources& sources, LevelId level, std::shared_ptr<const CutGraph> cutGraph);

}  // namespace strata
