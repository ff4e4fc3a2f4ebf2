#include "hierarchy/small_components.hpp"

#include <algorithm>

#include "graph/traversal.hpp"
#include "hierarchy/partitions.hpp"

namespace strata {

std::vector<bool> inSmallComponents(const Adjacency& graph) {
    const Partition components = connectedComponents(graph);
    std::vector<bool> small(graph.vertexCount(), false);
    if (components.partCount < 2) return small;
    const std::vector<std::uint32_t> sizes = partSizes(components);
    const std::uint32_t largest = std::ranges::max(sizes);
    for (Vertex v = 0; v < small.size(); ++v)
        small[v] = isSmallComponent(sizes[components.partOf[v]], largest);
    return small;
}

bool holdsOnlyUnlinked(const Adjacency& graph, const Hierarchy& hierarchy, Item item) {
    return item.isCluster() && std::ranges::all_of(hierarchy.members(item), [&](NodeId node) {
               return graph.degree(node.index) == 0;
           });
}

}  // namespace strata
