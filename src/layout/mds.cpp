#include <algorithm>
#include <cmath>

#include "layout/hulls.hpp"
#include "layout/layouts.hpp"

namespace strata {
namespace {

/// Sets nodes that share a spot on a small sunflower around it. Empty when no two do.
IdVector<NodeId, Point> spreadTwins(const IdVector<NodeId, Point>& positions) {
    const float spacing = std::min(0.015F, 0.3F / std::sqrt(static_cast<float>(positions.size() + 1)));
    std::vector<std::pair<std::pair<long, long>, NodeId>> spots;
    for (const NodeId node : positions.ids()) {
        const Point scaled = positions[node] * (32 / spacing);
        spots.push_back({{std::lround(scaled.x), std::lround(scaled.y)}, node});
    }
    std::sort(spots.begin(), spots.end());

    IdVector<NodeId, Point> spread;
    for (std::size_t first = 0, last = 0; first < spots.size(); first = last) {
        while (last < spots.size() && spots[last].first == spots[first].first) ++last;
        if (last - first == 1) continue;
        if (spread.empty()) spread = positions;
        for (std::size_t twin = 0; twin < last - first; ++twin) {
            constexpr double kGoldenAngle = 2.399963229728653;
            const double angle = kGoldenAngle * static_cast<double>(twin);
            const float radius = 0.6F * spacing * std::sqrt(static_cast<float>(twin) + 0.5F);
            spread[spots[first + twin].second] += radius * Point(std::cos(angle), std::sin(angle));
        }
    }
    return spread;
}

class MdsLayout final : public Layout {
public:
    MdsLayout(LayoutInput input, std::shared_ptr<const Embedding> embedding)
        : levels_(std::move(input.levels)), embedding_(std::move(embedding)) {}

    bool step(const Progress& progress) override {
        placement_.positions.nodes.assign(embedding_->begin(), embedding_->end());
        placement_.spread = spreadTwins(placement_.positions.nodes);
        progress.throwIfCancelled();
        wrapClusters(levels_->hierarchy(), placement_);
        return false;
    }

    const Placement& placement() override { return placement_; }

private:
    std::shared_ptr<const Levels> levels_;
    std::shared_ptr<const Embedding> embedding_;
    Placement placement_;
};

}  // namespace

std::unique_ptr<Layout> mdsLayout(LayoutInput input, std::shared_ptr<const Embedding> embedding) {
    return std::make_unique<MdsLayout>(std::move(input), std::move(embedding));
}

}  // namespace strata
