#include "session/details/link_details.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "base/error.hpp"
#include "io/write/output.hpp"

namespace strata {
namespace {

using TotalsByItem = std::unordered_map<std::uint32_t, LinkShare>;

void addTo(TotalsByItem& totals, Item item, const Edge& edge) {
    totals.try_emplace(item.key(), LinkShare{item}).first->second.total.add(edge);
}

std::vector<LinkShare> heaviestFirst(const TotalsByItem& totals, std::size_t most) {
    std::vector<LinkShare> shares;
    for (const auto& [key, share] : totals) shares.push_back(share);
    std::ranges::sort(shares, {}, [](const LinkShare& share) {
        return std::tuple(-share.total.weight, ~share.total.count, share.item);
    });
    shares.resize(std::min(shares.size(), most));
    return shares;
}

/// Equal edges keep the order of the file.
void sortEdges(const Graph& graph, EdgeOrder order, std::vector<std::uint32_t>& rows) {
    const auto sortBy = [&](auto key) {
        order.descending ? std::ranges::stable_sort(rows, std::greater(), key)
                         : std::ranges::stable_sort(rows, std::less(), key);
    };
    // Names that are numbers come first, by value.
    const auto byName = [&](NodeId node) {
        return std::pair(parseNumber(graph.label(node)).value_or(INFINITY), graph.label(node));
    };
    const auto index = static_cast<std::size_t>(order.column - EdgeOrder::kFirstAttribute);
    if (order.column == EdgeOrder::kSource || order.column == EdgeOrder::kTarget) {
        sortBy([&](std::uint32_t row) {
            return byName(order.column == EdgeOrder::kSource ? graph.edges[row].source
                                                             : graph.edges[row].target);
        });
    } else if (index >= graph.edgeAttributes.size()) {
        sortBy([&](std::uint32_t row) { return graph.edges[row].weight; });
    } else {
        const Attribute& attribute = graph.edgeAttributes[index];
        const auto numbers = attribute.numbers();
        sortBy([&](std::uint32_t row) {
            const bool numeric = numbers && attribute.code(row) != kNoIndex;
            return std::pair(numeric ? (*numbers)[attribute.code(row)] : -HUGE_VAL, attribute.text(row));
        });
    }
}

}  // namespace

void checkLink(const Clustering& clustering, ItemLink link) {
    const Hierarchy& hierarchy = clustering.hierarchy();
    if (!hierarchy.range(link.first).overlaps(hierarchy.range(link.second))) return;
    if (link.first == link.second)
        throw Error(fmt::format("both ends are '{}'; a link needs two", clustering.names.brief(link.first)));
    if (hierarchy.contains(link.second, link.first)) std::swap(link.first, link.second);
    throw Error(fmt::format("'{}' lies inside '{}', so there is no link between them",
                            clustering.names.brief(link.second), clustering.names.brief(link.first)));
}

ItemLink counterpart(ItemLink link, const Clustering& from, const Clustering& to) {
    const ItemLink now{counterpart(link.first, from, to), counterpart(link.second, from, to)};
    return now.valid() && !to.hierarchy().range(now.first).overlaps(to.hierarchy().range(now.second))
               ? now
               : ItemLink();
}

LinkDetails gatherLink(std::shared_ptr<const Clustering> clustering, ItemLink link, EdgeOrder order) {
    constexpr std::size_t kMostCarriers = 5;
    LinkDetails details{std::move(clustering), link, order};
    const Graph& graph = *details.clustering->graph;
    // A byte for each node stays in the cache, where the ranks of a large graph would not.
    IdVector<NodeId, std::uint8_t> sides(graph.nodeCount(), 0);
    for (const NodeId member : details.clustering->hierarchy().members(link.first)) sides[member] = 1;
    for (const NodeId member : details.clustering->hierarchy().members(link.second)) sides[member] = 2;

    std::array<TotalsByItem, 2> totals;
    for (std::uint32_t row = 0; row < graph.edges.size(); ++row) {
        const Edge& edge = graph.edges[row];
        if (sides[edge.source] + sides[edge.target] != 3) continue;
        (sides[edge.source] == 1 ? details.forward : details.backward).add(edge);
        for (const NodeId end : {edge.source, edge.target}) addTo(totals.at(sides[end] - 1), end, edge);
        details.edges.push_back(row);
    }
    details.carriers = {heaviestFirst(totals[0], kMostCarriers), heaviestFirst(totals[1], kMostCarriers)};
    sortEdges(graph, order, details.edges);
    return details;
}

std::vector<LinkShare> linksOf(const Clustering& clustering, Item item, LevelId level) {
    const Hierarchy& hierarchy = clustering.hierarchy();
    TotalsByItem totals;
    for (const Edge& edge : clustering.graph->edges) {
        const bool leaves = hierarchy.contains(item, edge.source);
        if (leaves != hierarchy.contains(item, edge.target))
            addTo(totals, hierarchy.entryOn(level, leaves ? edge.target : edge.source), edge);
    }
    return heaviestFirst(totals, totals.size());
}

void writeLinkEdges(const LinkDetails& details, char separator, std::size_t mostRows, const Sink& sink) {
    const Graph& graph = *details.clustering->graph;
    const bool labelled = graph.labels.values.size() > 0;
    std::string text;
    const auto addCell = [&](std::string_view cell) { io::appendCsvCell(text += separator, cell); };
    text = "source";
    for (const char* name : {"target", "weight"}) addCell(name);
    if (labelled) std::ranges::for_each(std::array{"source_label", "target_label"}, addCell);
    for (const Attribute& attribute : graph.edgeAttributes) addCell(attribute.name);
    for (const std::uint32_t row : std::span(details.edges).first(std::min(mostRows, details.edges.size()))) {
        const Edge& edge = graph.edges[row];
        io::appendCsvCell(text += '\n', graph.id(edge.source));
        addCell(graph.id(edge.target));
        io::append(text, separator, edge.weight);
        if (labelled)
            std::ranges::for_each(std::array{graph.label(edge.source), graph.label(edge.target)}, addCell);
        for (const Attribute& attribute : graph.edgeAttributes) addCell(attribute.text(row));
        if (text.size() > 1U << 16U) sink(std::exchange(text, {}));
    }
    sink(text + '\n');
}

}  // namespace strata
