#include "pipeline/snapshot.hpp"

#include <cmath>

namespace strata {

std::shared_ptr<const StoredClustering> Snapshot::stored() const {
    return std::make_shared<const StoredClustering>(
        StoredClustering{dataset->unfiltered ? dataset->filteredIds : idsOf(dataset->graph),
                         hierarchy().tree(), placement, hues ? *hues : Hues(), clustering->userNames});
}

Item counterpart(Item item, const Clustering& from, const Clustering& to) {
    if (!item.valid() || &from == &to) return item;
    if (item.isNode()) return sameNode(item.node(), *from.graph, *to.graph);
    const Hierarchy& before = from.hierarchy();
    const Hierarchy& after = to.hierarchy();
    if (item == before.root()) return after.root();

    Item best = sameNode(from.names.hub(item), *from.graph, *to.graph);
    // If the hub is gone, another member stands in. A few tries keep this quick.
    constexpr std::size_t kMostTried = 64;
    const auto members = before.members(item);
    for (std::size_t at = 0; !best.valid() && at < members.size(); at += members.size() / kMostTried + 1)
        best = sameNode(members[at], *from.graph, *to.graph);
    if (!best.valid()) return {};
    double least = INFINITY;
    for (ClusterId above = after.parent(best); above != after.root(); above = after.parent(above)) {
        const double misfit = std::abs(std::log(static_cast<double>(after.size(above)) / before.size(item))) +
                              (after.level(above) == before.level(item) ? 0 : 0.01);
        if (misfit < least) {
            least = misfit;
            best = above;
        }
    }
    return best;
}

}  // namespace strata
