#include "pipeline/snapshot.hpp"

#include <cmath>

namespace strata {

Item counterpart(Item item, const Clustering& from, const Clustering& to) {
    if (!item.isCluster() || &from == &to) return item;
    const Hierarchy& before = from.hierarchy();
    const Hierarchy& after = to.hierarchy();
    if (item == before.root()) return after.root();

    Item best = from.names.hub(item);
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
