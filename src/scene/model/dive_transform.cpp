#include "scene/model/dive_transform.hpp"

#include <algorithm>

#include "geometry/hull.hpp"
#include "geometry/packing.hpp"

namespace strata {

Polygon extentOf(const Snapshot& snapshot, ClusterId cluster) {
    const Polygon& region = snapshot.placement->regions[cluster];
    if (area(region) > 0) return region;
    std::vector<Point> points{snapshot.placement->positions[cluster]};
    for (const NodeId member : snapshot.hierarchy().members(cluster))
        points.push_back(snapshot.placement->drawnAt(member));
    return paddedHull(std::move(points), 1e-3F, 16);
}

DiveTransform::DiveTransform(const Snapshot& snapshot, std::span<const ClusterId> dived) {
    const Hierarchy& hierarchy = snapshot.hierarchy();
    if (dived.empty()) {
        pieces_.push_back({hierarchy.root(), hierarchy.range(hierarchy.root())});
        outline_ = extentOf(snapshot, hierarchy.root());
        ceiling_ = hierarchy.rootLevel();
        nodeCount_ = hierarchy.nodeCount();
        return;
    }

    std::vector<Polygon> extents;
    std::vector<double> radii;
    for (const ClusterId cluster : dived) {
        const Polygon& extent = extents.emplace_back(extentOf(snapshot, cluster));
        const Box disc = boundsOf(enclosingDisc(extent));
        pieces_.push_back({cluster, hierarchy.range(cluster), 1, -disc.centre()});
        radii.push_back(std::max(disc.size().x / 2, 1e-6F));
        ceiling_ = std::max(ceiling_, hierarchy.level(cluster));
        nodeCount_ += hierarchy.size(cluster);
    }
    const std::vector<glm::dvec2> centres = packDiscs(radii);
    std::vector<Point> corners;
    for (std::size_t at = 0; at < pieces_.size(); ++at) {
        pieces_[at].offset += Point(centres[at]);
        for (const Point corner : extents[at]) corners.push_back(pieces_[at].shown(corner));
    }
    const Box packed = boundsOf(enclosingDisc(corners));
    const float scale = 2 / std::max(packed.size().x, 1e-6F);
    for (Piece& piece : pieces_) {
        piece.scale = scale;
        piece.offset = (piece.offset - packed.centre()) * scale;
    }
    for (Point& corner : corners) corner = (corner - packed.centre()) * scale;
    outline_ = paddedHull(std::move(corners), 0.03F, 48);
}

const DiveTransform::Piece* DiveTransform::pieceAt(std::uint32_t rank) const {
    const auto found =
        std::ranges::upper_bound(pieces_, rank, {}, [](const Piece& piece) { return piece.ranks.end; });
    return found != pieces_.end() && found->ranks.contains(rank) ? &*found : nullptr;
}

}  // namespace strata
