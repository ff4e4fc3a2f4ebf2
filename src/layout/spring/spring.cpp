#include <algorithm>
#include <limits>
#include <utility>

#include "base/parallel.hpp"
#include "geometry/fit.hpp"
#include "graph/components.hpp"
#include "layout/component_discs.hpp"
#include "layout/hulls.hpp"
#include "layout/layouts.hpp"
#include "layout/spring/multilevel.hpp"

namespace strata {
namespace spring {
namespace {

/// Vertex moves per step: some tens of milliseconds.
constexpr std::size_t kWorkPerStep = 500000;
/// A component up to this size settles at once; larger ones are seen to unfold.
constexpr std::size_t kLargestInstant = 1000;
/// The largest `Simulation::residualForce` of a picture that is kept as it is.
constexpr float kMostResidualForce = 0.5F;
/// Below this size, any regular figure is at rest by its symmetry.
constexpr std::size_t kSmallestToJudge = 12;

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
            // Later steps are turned to agree with the first, so the picture does not spin as it unfolds.
            placeUnfolding();
            input_.previous = placement_.positions.nodes;
        }
        return !std::ranges::all_of(unfolding_, [](const auto& one) { return one->settled(); });
    }

    const Placement& placement() override {
        if (std::exchange(stale_, false)) {
            placeUnfolding();
            fitHulls(input_.levels->hierarchy(), placement_);
        }
        return placement_;
    }

private:
    void start(const Progress& progress) {
        components_ = componentsOf(input_.levels->graph());
        for (Component& component : components_)
            component.graph = withSpringWeights(std::move(component.graph));
        if (components_.empty()) return;
        discs_ = discsOf(components_, input_.levels->hierarchy());
        if (previousIsAtRest(progress)) return keepPrevious();
        const auto isLarge = [](const Component& component) {
            return component.nodes.size() > kLargestInstant;
        };
        unfolding_.resize(std::ranges::count_if(components_, isLarge));
        forEachBlock(components_.size(), 8, [&](std::size_t begin, std::size_t end) {
            for (std::size_t at = begin; at < end; ++at) startComponent(at, progress);
        });
    }

    /// The forces do not depend on the hierarchy, so after a new clustering they need not run again.
    [[nodiscard]] bool previousIsAtRest(const Progress& progress) const {
        const Component& largest = components_.front();
        if (input_.previous.empty() || largest.nodes.size() < kSmallestToJudge) return false;
        return Simulation(largest.graph, largest.gather(input_.previous)).residualForce(progress) <=
               kMostResidualForce;
    }

    /// Components keep their shapes, but go where the new clusters want them.
    void keepPrevious() {
        placement_.positions.nodes = input_.previous;
        if (components_.size() == 1) return;
        for (std::size_t at = 0; at < components_.size(); ++at)
            place(at, components_[at].gather(input_.previous));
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
    std::vector<ComponentDisc> discs_;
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
