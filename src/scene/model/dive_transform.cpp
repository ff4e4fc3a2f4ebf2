#include "scene/model/dive_transform.hpp"

#include <algorithm>

#include "geometry/hull.hpp"
#include "geometry/packing.hpp"
#include "layout/top_down/strategies.hpp"
#include "pipeline/pipeline.hpp"

namespace strata {
namespace {

bool divesAreLaidOut(const Snapshot& snapshot) {
    return !snapshot.options.layout->regionsOverlap;
}

division::Strategy diveStrategy(const LayoutInput& input, RegionShape shape) {
    if (shape == RegionShape::Sectors) return division::circularStrategy(*input.levels, input.options);
    if (shape == RegionShape::Rectangles)
        return division::enclosureStrategy(*input.levels, input.options, input.nodeWeights);
    return division::nestedStrategy(*input.levels, input.options);
}

}  // namespace

std::shared_ptr<const Snapshot> laidOutForDive(std::shared_ptr<const Snapshot> snapshot,
                                               std::span<const ClusterId> dived, const Progress& progress) {
    if (dived.empty() || !divesAreLaidOut(*snapshot)) return snapshot;
    LayoutInput input = Pipeline(snapshot->dataset, Pipeline::Purpose::View)
                            .layoutInput(snapshot->clustering->levels, snapshot->options);
    for (const NodeId node : snapshot->graph().nodes())
        input.previous.add(snapshot->placement->positions[node]);
    division::Strategy strategy = diveStrategy(input, snapshot->options.layout->shape);
    auto own = std::make_shared<Snapshot>(*snapshot);
    own->placement = std::make_shared<const Placement>(
        division::layOutAlone(std::move(input), std::move(strategy), dived, progress));
    return own;
}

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
    nodesOnMap_ = hierarchy.nodeCount();
    if (dived.empty()) {
        pieces_.push_back({hierarchy.root(), hierarchy.range(hierarchy.root())});
        outline_ = extentOf(snapshot, hierarchy.root());
        ceiling_ = hierarchy.rootLevel();
        nodeCount_ = hierarchy.nodeCount();
        return;
    }

    for (const ClusterId cluster : dived) {
        pieces_.push_back({cluster, hierarchy.range(cluster)});
        ceiling_ = std::max(ceiling_, hierarchy.level(cluster));
        nodeCount_ += hierarchy.size(cluster);
    }
    if (divesAreLaidOut(snapshot)) {
        outline_ = extentOf(snapshot, hierarchy.root());
        nodesOnMap_ = nodeCount_;
    } else {
        enlargePieces(snapshot);
    }
}

void DiveTransform::enlargePieces(const Snapshot& snapshot) {
    std::vector<Polygon> extents;
    std::vector<double> radii;
    for (Piece& piece : pieces_) {
        const Box disc = boundsOf(enclosingDisc(extents.emplace_back(extentOf(snapshot, piece.cluster))));
        piece.offset = -disc.centre();
        radii.push_back(std::max(disc.size().x / 2, 1e-6F));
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
