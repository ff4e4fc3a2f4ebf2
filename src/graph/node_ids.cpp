#include "graph/node_ids.hpp"

namespace strata {

bool sameIds(const StringTable& a, const StringTable& b) {
    if (&a == &b) return true;
    if (a.size() != b.size()) return false;
    for (std::uint32_t node = 0; node < a.size(); ++node) {
        if (a[node] != b[node]) return false;
    }
    return true;
}

std::vector<NodeId> sameNodes(std::span<const NodeId> nodes, const StringTable& from, const StringTable& to) {
    if (&from == &to) return {nodes.begin(), nodes.end()};
    std::vector<NodeId> found;
    for (const NodeId node : nodes) {
        if (const NodeId same(to.find(from[node.index])); same.valid()) found.push_back(same);
    }
    return found;
}

}  // namespace strata
