#include "graph/lookup.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/text_match.hpp"

namespace strata {
namespace {

std::vector<std::string> nearestNames(const Graph& graph, std::string_view name) {
    constexpr std::size_t kShown = 5;
    const std::string wanted = folded(name);
    std::vector<std::pair<std::size_t, NodeId>> nearest;
    for (const NodeId node : graph.nodes()) {
        const std::string label = folded(graph.label(node));
        const std::size_t distance = label.find(wanted) != std::string::npos
                                         ? 1
                                         : std::min(editDistance(wanted, afterQualifier(label).substr(0, 80)),
                                                    editDistance(wanted, graph.id(node).substr(0, 80)));
        if (nearest.size() == kShown && distance >= nearest.back().first) continue;
        const std::pair candidate(distance, node);
        nearest.insert(std::ranges::upper_bound(nearest, candidate), candidate);
        nearest.resize(std::min(nearest.size(), kShown));
    }
    std::vector<std::string> names;
    names.reserve(nearest.size());
    for (const auto& [distance, node] : nearest) names.push_back(fmt::format("'{}'", graph.label(node)));
    return names;
}

}  // namespace

NodeId findNode(const Graph& graph, std::string_view name) {
    if (const NodeId byId(graph.ids.find(name)); byId.valid()) return byId;
    NodeId byLastPart;
    for (const NodeId node : graph.nodes()) {
        if (graph.label(node) == name) return node;
        if (!byLastPart.valid() && afterQualifier(graph.label(node)) == name) byLastPart = node;
    }
    if (byLastPart.valid() && !name.empty()) return byLastPart;
    throw Error(fmt::format("no node has the id or label '{}'; the nearest are {}", name,
                            fmt::join(nearestNames(graph, name), ", ")));
}

std::vector<std::string> attributeList(const Graph& graph, std::string_view list) {
    std::vector<std::string> names;
    while (!list.empty()) {
        list.remove_prefix(std::min(list.find_first_not_of(", "), list.size()));
        // The longest run of pieces that names an attribute, or else the first piece.
        std::string_view name = list;
        while (findAttribute(graph.nodeAttributes, name) == nullptr &&
               name.find(',') != std::string_view::npos)
            name = name.substr(0, name.rfind(','));
        list.remove_prefix(name.size());
        if (findAttribute(graph.nodeAttributes, name) == nullptr)
            name = name.substr(0, name.find_last_not_of(' ') + 1);
        if (!name.empty()) names.emplace_back(name);
    }
    return names;
}

const Attribute& requireAttribute(const Graph& graph, std::string_view name) {
    if (const Attribute* found = findAttribute(graph.nodeAttributes, name)) return *found;
    std::vector<std::string_view> names;
    for (const Attribute& attribute : graph.nodeAttributes) names.emplace_back(attribute.name);
    if (names.empty())
        throw Error(
            fmt::format("the nodes have no attributes, so no '{}'; --nodes adds a table of them", name));
    throw Error(fmt::format("the nodes have no attribute '{}', only {}{}", name, fmt::join(names, ", "),
                            didYouMean(name, names)));
}

}  // namespace strata
