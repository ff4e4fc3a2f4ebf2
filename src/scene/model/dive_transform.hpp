#pragma once

#include <span>
#include <vector>

#include "pipeline/snapshot.hpp"

namespace strata {

/// The part of the map that is in view, and where it is drawn. Without a dive that is all of it, as laid out.
/// The clusters of a dive fill the plane: `laidOutForDive` has seen to that, or else they are enlarged side
/// by side.
class DiveTransform {
public:
    struct Piece {
        ClusterId cluster;
        RankRange ranks;
        float scale = 1;
        Point offset{0};

        [[nodiscard]] Point shown(Point onMap) const { return onMap * scale + offset; }
        [[nodiscard]] Point onMap(Point shownAt) const { return (shownAt - offset) / scale; }
    };

    /// Takes the result of `laidOutForDive`.
    DiveTransform(const Snapshot& snapshot, std::span<const ClusterId> dived);

    /// In tree order.
    [[nodiscard]] std::span<const Piece> pieces() const { return pieces_; }
    /// Null when the node of that rank is out of view.
    [[nodiscard]] const Piece* pieceAt(std::uint32_t rank) const;
    /// The outline of the planes.
    [[nodiscard]] const Polygon& outline() const { return outline_; }
    /// The lowest level that is no longer inside the pieces.
    [[nodiscard]] LevelId ceiling() const { return ceiling_; }
    [[nodiscard]] std::uint32_t nodeCount() const { return nodeCount_; }
    /// How many nodes the snapshot's placement spreads over its map.
    [[nodiscard]] std::uint32_t nodesOnMap() const { return nodesOnMap_; }

private:
    void enlargePieces(const Snapshot& snapshot);

    std::vector<Piece> pieces_;
    Polygon outline_;
    LevelId ceiling_{0};
    std::uint32_t nodeCount_ = 0;
    std::uint32_t nodesOnMap_ = 0;
};

/// The snapshot with the dived clusters laid out again, on a map of their own. It is returned as it is
/// without a dive, and under a layout whose distances have a meaning, such as `spring`. The cost is that of
/// laying out the clusters.
std::shared_ptr<const Snapshot> laidOutForDive(std::shared_ptr<const Snapshot> snapshot,
                                               std::span<const ClusterId> dived, const Progress& progress);

/// A cluster's region, or while it has none the hull of its members.
Polygon extentOf(const Snapshot& snapshot, ClusterId cluster);

}  // namespace strata
