#include "layout/component_discs.hpp"
#include "layout/hulls.hpp"
#include "layout/layouts.hpp"
#include "layout/one_step.hpp"
#include "layout/twins.hpp"

namespace strata {
namespace {

void packByCluster(const Levels& levels, IdVector<NodeId, Point>& positions) {
    const std::vector<Component> components = componentsOf(levels.graph());
    if (components.size() < 2) return;
    const std::vector<ComponentDisc> discs = discsOf(components, levels.hierarchy());
    for (std::size_t at = 0; at < components.size(); ++at) {
        std::vector<Point> points = components[at].gather(positions);
        fitInto(points, discs[at]);
        for (Vertex v = 0; v < points.size(); ++v) positions[components[at].nodes[v]] = points[v];
    }
}

}  // namespace

std::unique_ptr<Layout> mdsLayout(LayoutInput input, std::shared_ptr<const Embedding> embedding,
                                  Packing packing) {
    return layoutInOneStep(
        [levels = std::move(input.levels), points = std::move(embedding), packing](const Progress& progress) {
            Placement placement;
            placement.positions.nodes.assign(points->begin(), points->end());
            if (packing == Packing::ByCluster) packByCluster(*levels, placement.positions.nodes);
            placement.spread = spreadTwins(placement.positions.nodes);
            progress.throwIfCancelled();
            fitHulls(levels->hierarchy(), placement);
            return placement;
        });
}

}  // namespace strata
