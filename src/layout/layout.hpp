#pragma once

#include <memory>

#include "base/progress.hpp"
#include "cluster/options.hpp"
#include "hierarchy/levels/levels.hpp"
#include "layout/placement.hpp"

namespace strata {

struct LayoutKind;
/// The row of the layout table with that name. Throws Error if there is none.
const LayoutKind* layoutNamed(std::string_view name);

/// The options that decide the positions. A layout's row says which of them it reads.
struct LayoutOptions : ClusterOptions {
    const LayoutKind* layout = layoutNamed("auto");
    /// A lowest cluster of fewer nodes takes a fixed pattern.
    int k1 = 6;
    /// A lowest cluster with more edges per node takes a circle.
    double k2 = 5;
    /// The S of the enclosure layout's weights.
    double shrink = 0.9;
    /// The node columns that give the positions; empty to find them by their names.
    std::string x;
    std::string y;

    bool operator==(const LayoutOptions&) const = default;
};

struct LayoutInput {
    std::shared_ptr<const Levels> levels;
    LayoutOptions options;
    /// Where the user last saw the nodes. If not empty, things keep their rough places.
    IdVector<NodeId, Point> previous;
    /// The nodes' positive weights for the enclosure layout; empty for 1 each.
    IdVector<NodeId, float> nodeWeights;
};

/// A layout in the making. It owns no thread: the caller steps it, and may show it between steps.
class Layout {
public:
    virtual ~Layout() = default;

    /// Does the next piece of work, coarse before fine, and returns whether more remains.
    virtual bool step(const Progress& progress) = 0;
    /// After any step, every item has a finite position and the root has its region.
    [[nodiscard]] virtual const Placement& placement() = 0;
};

/// Steps a layout to its end.
inline Placement settle(Layout& layout, const Progress& progress = {}) {
    while (layout.step(progress)) progress.throwIfCancelled();
    return layout.placement();
}

}  // namespace strata
