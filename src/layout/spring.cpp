#include <algorithm>
#include <cmath>
#include <glm/common.hpp>

#include "cluster/packing.hpp"
#include "graph/parallel.hpp"
#include "layout/hulls.hpp"
#include "layout/layouts.hpp"
#include "layout/spring/components.hpp"
#include "layout/spring/fit.hpp"
#include "layout/spring/multilevel.hpp"

namespace strata {
namespace spring {
namespace {

/// Vertex moves per step: some tens of milliseconds.
constexpr std::size_t kWorkPerStep = 500000;
/// A component up to this size settles at once; larger ones are seen to unfold.
constexpr std::size_t kLargestInstant = 1000;
/// The largest `Simulation::unrest` of a picture that is kept as it is.
constexpr float kMostUnrest = 0.5F;
/// Below this size, any regular figure is at rest by its symmetry.
constexpr std::size_t kSmallestToJudge = 12;

/// A disc for each component with an area that follows its size, all within the disc of radius 1.
std::vector<Disc> packedDiscs(std::span<const Component> components) {
    constexpr double kGap = 0.6;
    std::vector<double> radii;
    for (const Component& component : components)
        radii.push_back(std::sqrt(component.nodes.size() - 1) + kGap);
    const std::vector<glm::dvec2> centres = packDiscs(radii);

    Box bounds;
    for (std::size_t at = 0; at < radii.size(); ++at) {
        bounds.add(centres[at] - radii[at]);
        bounds.add(centres[at] + radii[at]);
    }
    const glm::dvec2 middle = bounds.centre();
    double reach = 0;
    for (std::size_t at = 0; at < radii.size(); ++at) {
        reach = std::max(reach, glm::distance(centres[at], middle) + radii[at]);
    }
    std::vector<Disc> discs;
    for (std::size_t at = 0; at < radii.size(); ++at) {
        discs.push_back({(centres[at] - middle) / reach, static_cast<float>((radii[at] - kGap) / reach)});
    }
    return discs;
}

class SpringLayout final : public Layout {
public:
    explicit SpringLayout(LayoutInput input) : input_(std::move(input)) {
        placement_.positions.nodes.resize(input_.levels->graph().vertexCount());
        if (input_.previous.size() != placement_.positions.nodes.size()) input_.previous.clear();
    }

    bool step(const Progress& progress) override {
        if (!std::exchange(started_, true)) start(progress);
        forEachBlock(unfolding_.size(), 1, [&](std::size_t at, std::size_t /*end*/) {
            unfolding_[at]->advance(kWorkPerStep / unfolding_.size() + 1, progress);
        });
        stale_ = true;
        if (input_.previous.empty()) {
            // Later steps are turned to agree with the first, so that the picture does not spin as it
            // unfolds.
            placeUnfolding();
            input_.previous = placement_.positions.nodes;
        }
        return !std::ranges::all_of(unfolding_, [](const auto& one) { return one->settled(); });
    }

    const Placement& placement() override {
        if (std::exchange(stale_, false)) {
            placeUnfolding();
            wrapClusters(input_.levels->hierarchy(), placement_);
        }
        return placement_;
    }

private:
    void start(const Progress& progress) {
        std::vector<NodeId> nodes;
        for (const NodeId node : placement_.positions.nodes.ids()) nodes.push_back(node);
        components_ = componentsOf(input_.levels->graph(), nodes);
        if (components_.empty()) return;
        if (previousIsAtRest(progress)) {
            placement_.positions.nodes = input_.previous;
            return;
        }
        discs_ = packedDiscs(components_);
        const auto isLarge = [](const Component& component) {
            return component.nodes.size() > kLargestInstant;
        };
        unfolding_.resize(std::ranges::count_if(components_, isLarge));
        forEachBlock(components_.size(), 8, [&](std::size_t begin, std::size_t end) {
            for (std::size_t at = begin; at < end; ++at) startComponent(at, progress);
        });
    }

    /// The hierarchy has no say in this layout, so after a new clustering there is nothing to do.
    [[nodiscard]] bool previousIsAtRest(const Progress& progress) const {
        const Component& largest = components_.front();
        if (input_.previous.empty() || largest.nodes.size() < kSmallestToJudge) return false;
        return Simulation(largest.graph, largest.gather(input_.previous)).unrest(progress) <= kMostUnrest;
    }

    void startComponent(std::size_t at, const Progress& progress) {
        progress.throwIfCancelled();
        const Component& component = components_[at];
        if (component.nodes.size() <= 2) {
            return place(at, regularPolygon(Point(0), 1, static_cast<int>(component.nodes.size())));
        }
        auto multilevel =
            std::make_unique<Multilevel>(component.graph, Random(input_.options.seed, at), progress);
        if (at < unfolding_.size()) {
            unfolding_[at] = std::move(multilevel);
        } else {
            multilevel->advance(std::numeric_limits<std::size_t>::max(), progress);
            place(at, multilevel->positions());
        }
    }

    void placeUnfolding() {
        for (std::size_t at = 0; at < unfolding_.size(); ++at) place(at, unfolding_[at]->positions());
    }

    void place(std::size_t at, std::vector<Point> points) {
        const Component& component = components_[at];
        orient(points, input_.previous.empty() ? std::vector<Point>() : component.gather(input_.previous));
        fitInto(points, discs_[at]);
        for (Vertex v = 0; v < points.size(); ++v) placement_.positions[component.nodes[v]] = points[v];
    }

    LayoutInput input_;
    /// The largest first.
    std::vector<Component> components_;
    std::vector<Disc> discs_;
    /// One for each large component.
    std::vector<std::unique_ptr<Multilevel>> unfolding_;
    Placement placement_;
    bool started_ = false;
    bool stale_ = true;
};

}  // namespace
}  // namespace spring

std::unique_ptr<Layout> springLayout(LayoutInput input) {
    return std::make_unique<spring::SpringLayout>(std::move(input));
}

}  // namespace strata
