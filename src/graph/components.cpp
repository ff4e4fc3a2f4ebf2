#include "graph/components.hpp"

#include <algorithm>

namespace strata {

std::vector<Component> componentsOf(const Adjacency& graph, std::span<const NodeId> starts) {
    std::vector<Component> components;
    std::vector<Vertex> places(graph.vertexCount(), kNoIndex);
    for (const NodeId start : starts) {
        if (places[start.index] != kNoIndex) continue;
        places[start.index] = 0;
        Component component{{start}};
        for (std::size_t head = 0; head < component.nodes.size(); ++head) {
            for (const Arc arc : graph[component.nodes[head].index]) {
                if (places[arc.to] == kNoIndex) {
                    places[arc.to] = size32(component.nodes);
                    component.nodes.emplace_back(arc.to);
                }
                component.graph.arcs.push_back({places[arc.to], arc.weight});
            }
            component.graph.offsets.push_back(size32(component.graph.arcs));
        }
        components.push_back(std::move(component));
    }
    std::ranges::stable_sort(components, std::greater(),
                             [](const Component& one) { return one.nodes.size(); });
    return components;
}

std::vector<Component> componentsOf(const Adjacency& graph) {
    std::vector<NodeId> nodes;
    nodes.reserve(graph.vertexCount());
    for (const NodeId node : IdRange<NodeId>(graph.vertexCount())) nodes.push_back(node);
    return componentsOf(graph, nodes);
}

}  // namespace strata
