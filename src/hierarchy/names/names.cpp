#include "hierarchy/names/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace strata {
namespace {

/// Labels count as qualified when nearly all have the separator and their last parts mostly differ. That
/// leaves out host names, file names, numbers and people's initials.
char findSeparator(const Graph& graph) {
    const std::uint32_t stride = graph.nodeCount() / 200 + 1;
    for (const char separator : {'/', '\\', ':', '.'}) {
        std::unordered_set<std::string_view> lastParts;
        std::size_t sampled = 0;
        for (std::uint32_t index = 0; index < graph.nodeCount(); index += stride, ++sampled) {
            const std::string_view label = graph.label(NodeId(index));
            const std::size_t at = label.rfind(separator);
            if (at == std::string_view::npos || label.find(' ') != std::string_view::npos) continue;
            if (!parseNumber(label.substr(at + 1))) lastParts.insert(label.substr(at + 1));
        }
        if (sampled >= 4 && lastParts.size() * 10 >= sampled * 7) return separator;
    }
    return 0;
}

/// `java.awt` for `java.awt.Frame`; empty for a single part.
std::string_view withoutLastPart(std::string_view path, char separator) {
    const std::size_t at = path.rfind(separator);
    return path.substr(0, at == std::string_view::npos ? 0 : at);
}

bool liesInComponentBelow(const Adjacency& graph, NodeId node, std::size_t size) {
    std::vector<Vertex> reached{node.index};
    for (std::size_t next = 0; next < reached.size(); ++next) {
        for (const Arc arc : graph[reached[next]]) {
            if (std::ranges::find(reached, arc.to) == reached.end()) reached.push_back(arc.to);
            if (reached.size() >= size) return false;
        }
    }
    return true;
}

}  // namespace

Names::Names(const Graph& graph, const Hierarchy& hierarchy)
    : graph_(graph), hierarchy_(hierarchy), separator_(findSeparator(graph)) {
    findHubs();
    if (separator_ != 0) findPrefixes();
    findLeftovers();
}

void Names::findHubs() {
    hubs_.resize(hierarchy_.clusterCount());
    const auto offer = [&](ClusterId cluster, NodeId node) {
        NodeId& best = hubs_[cluster];
        const auto degree = [&](NodeId of) { return graph_.adjacency.degree(of.index); };
        if (!best.valid() || degree(node) > degree(best) || (degree(node) == degree(best) && node < best))
            best = node;
    };
    for (const NodeId node : graph_.nodes()) offer(hierarchy_.parent(node), node);
    const auto topDown = hierarchy_.topDown();
    for (std::size_t at = topDown.size() - 1; at > 0; --at)
        offer(hierarchy_.parent(topDown[at]), hubs_[topDown[at]]);
}

void Names::findPrefixes() {
    prefixes_.resize(hierarchy_.clusterCount());
    std::unordered_map<std::string_view, std::uint32_t> nodesUnder;
    for (const NodeId node : graph_.nodes()) {
        for (std::string_view prefix = qualifier(node); !prefix.empty();
             prefix = withoutLastPart(prefix, separator_)) {
            ++nodesUnder[prefix];
        }
    }
    // A prefix names a cluster only if the cluster holds most of the nodes under it, so no two on a level
    // share it.
    for (const ClusterId cluster : hierarchy_.clusters()) {
        const std::string_view prefix = commonQualifier(cluster);
        const std::uint32_t size = hierarchy_.size(cluster);
        if (!prefix.empty() && size > 1 && size * 3 >= nodesUnder[prefix] * 2) prefixes_[cluster] = prefix;
    }
}

/// Judged by the hub and a few members, at a cost that does not grow with the cluster.
void Names::findLeftovers() {
    constexpr std::size_t kFewestMembers = 12;
    constexpr std::size_t kSmallComponent = 60;
    leftovers_.resize(hierarchy_.clusterCount());
    for (const ClusterId cluster : hierarchy_.clusters()) {
        const auto members = hierarchy_.members(cluster);
        const auto isStray = [&](NodeId node) {
            return liesInComponentBelow(graph_.adjacency, node,
                                        std::min(members.size() / 4, kSmallComponent));
        };
        bool strays = members.size() >= kFewestMembers && isStray(hubs_[cluster]);
        for (std::size_t at = 0; strays && at < members.size(); at += members.size() / kFewestMembers)
            strays = isStray(members[at]);
        leftovers_[cluster] = strays;
    }
}

/// The longest qualifier of the hub that nine in ten members have too.
std::string_view Names::commonQualifier(ClusterId cluster) const {
    if (!hubs_[cluster].valid()) return {};
    const auto members = hierarchy_.members(cluster);
    for (std::string_view prefix = qualifier(hubs_[cluster]); !prefix.empty();
         prefix = withoutLastPart(prefix, separator_)) {
        const auto sharing = std::ranges::count_if(members, [&](NodeId member) {
            const std::string_view label = graph_.label(member);
            return label.size() > prefix.size() && label[prefix.size()] == separator_ &&
                   label.starts_with(prefix);
        });
        if (static_cast<std::size_t>(sharing) * 10 >= members.size() * 9) return prefix;
    }
    return {};
}

std::string_view Names::qualifier(NodeId node) const {
    return withoutLastPart(graph_.label(node), separator_);
}

std::string_view Names::lastPart(NodeId node) const {
    const std::string_view label = graph_.label(node);
    const std::size_t at = separator_ == 0 ? std::string_view::npos : label.rfind(separator_);
    return at == std::string_view::npos || at + 1 == label.size() ? label : label.substr(at + 1);
}

std::string Names::full(Item item) const {
    return item.isNode() ? std::string(graph_.label(item.node())) : brief(item);
}

std::string Names::brief(Item item) const {
    if (item.isNode()) return std::string(lastPart(item.node()));
    const auto& given = hierarchy_.tree().names;
    if (const auto found = given.find(item.cluster()); found != given.end()) return found->second;
    if (separator_ != 0 && !prefixes_[item.cluster()].empty()) {
        const std::string_view prefix = prefixes_[item.cluster()];
        return std::string(prefix.substr(0, prefix.find_last_not_of(separator_) + 1));
    }
    const std::uint32_t size = hierarchy_.size(item);
    if (size == 0) return "(empty)";
    if (isLeftover(item)) {
        const bool isolated = graph_.adjacency.degree(hub(item).index) == 0;
        return fmt::format("{} {}", size, isolated ? "isolated nodes" : "in small components");
    }
    return size == 1 ? brief(hub(item)) : fmt::format("{} +{}", lastPart(hub(item)), size - 1);
}

}  // namespace strata
