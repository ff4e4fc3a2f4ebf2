#include "io/read/build/groups.hpp"

#include <algorithm>

#include "io/read/text/scan.hpp"
#include "io/read/text/unicode.hpp"

namespace strata::io {
namespace {

constexpr std::string_view kOverlapWarning = "Members of a second group, left out as the first group wins";

void keepRows(Attribute& attribute, const std::vector<NodeId>& kept) {
    Attribute rest{.name = attribute.name, .declared = attribute.declared};
    for (std::size_t row = 0; row < kept.size() && kept[row].index < attribute.codes.size(); ++row)
        rest.set(row, attribute.text(kept[row].index));
    attribute = std::move(rest);
}

}  // namespace

std::uint32_t GroupBuilder::add(std::string_view name, std::uint32_t parent) {
    depths_.push_back(parent == kNoIndex ? 1 : depths_[parent] + 1);
    input_.checkDepth(depths_.back());
    groups_.groups.push_back({madeValid(name), parent});
    return size32(depths_) - 1;
}

void GroupBuilder::rename(std::uint32_t group, std::string_view name) {
    groups_.groups[group].name = madeValid(name);
}

bool GroupBuilder::encloses(std::uint32_t outer, std::uint32_t inner) const {
    while (depths_[inner] > depths_[outer]) inner = groups_.groups[inner].parent;
    return inner == outer;
}

void GroupBuilder::put(NodeId node, std::uint32_t group) {
    if (node.index >= groups_.groupOf.size()) groups_.groupOf.resize(node.index + 1, kNoIndex);
    std::uint32_t& current = groups_.groupOf[node];
    if (current == kNoIndex || encloses(current, group)) {
        current = group;
    } else if (!encloses(group, current)) {
        input_.warnEach(kOverlapWarning);
    }
}

void GroupBuilder::nest(NodeId child, NodeId parent) {
    if (child.index >= parents_.size()) parents_.resize(child.index + 1);
    if (!parents_[child].valid()) parents_[child] = parent;
    if (parents_[child] != parent) input_.warnEach(kOverlapWarning);
}

void GroupBuilder::groupByParents(const Graph& graph) {
    parents_.resize(graph.nodeCount());
    IdVector<NodeId, std::uint32_t> ownGroup(graph.nodeCount(), kNoIndex);
    std::vector<NodeId> chain;
    for (const NodeId node : graph.nodes()) {
        NodeId above = parents_[node];
        for (; above.valid() && ownGroup[above] == kNoIndex; above = parents_[above]) {
            if (chain.size() == graph.nodeCount())
                input_.fail("the group {} lies inside itself", quote(graph.id(above)));
            chain.push_back(above);
        }
        std::uint32_t group = above.valid() ? ownGroup[above] : kNoIndex;
        for (; !chain.empty(); chain.pop_back()) {
            group = ownGroup[chain.back()] = add(graph.label(chain.back()), group);
            put(chain.back(), group);
            markGroupNode(chain.back());
        }
        if (group != kNoIndex) put(node, group);
    }
}

void GroupBuilder::dropGroupNodes(Graph& graph) {
    IdVector<NodeId, char> stays(graph.nodeCount(), 1);
    for (const NodeId node : groupNodes_) stays[node] = 0;
    for (const Edge& edge : graph.edges) stays[edge.source] = stays[edge.target] = 1;

    std::vector<NodeId> kept;
    IdVector<NodeId, NodeId> renumbered(graph.nodeCount());
    StringTable ids;
    for (const NodeId node : graph.nodes()) {
        if (stays[node] == 0) continue;
        kept.push_back(node);
        renumbered[node] = NodeId(ids.intern(graph.id(node)));
        groups_.groupOf[renumbered[node]] = groups_.groupOf[node];
    }
    groups_.groupOf.resize(kept.size());
    graph.ids = std::move(ids);
    FileDrawing& drawing = graph.fileDrawing;
    for (Attribute* column : {&graph.labels, &drawing.x, &drawing.y, &drawing.color}) keepRows(*column, kept);
    for (Attribute& attribute : graph.nodeAttributes) keepRows(attribute, kept);
    graph.edges.update([&](Edge& edge) {
        edge.source = renumbered[edge.source];
        edge.target = renumbered[edge.target];
    });
}

void GroupBuilder::dropEmptyGroups() {
    std::vector<bool> used(groups_.groups.size());
    for (std::uint32_t group : groups_.groupOf) {
        for (; group != kNoIndex && !used[group]; group = groups_.groups[group].parent) used[group] = true;
    }
    std::vector<FileGroups::Group> kept;
    std::vector<std::uint32_t> numbers(used.size(), kNoIndex);
    const auto renumbered = [&](std::uint32_t group) { return group == kNoIndex ? group : numbers[group]; };
    for (std::size_t group = 0; group < used.size(); ++group) {
        if (!used[group]) continue;
        numbers[group] = size32(kept);
        kept.push_back({std::move(groups_.groups[group].name), renumbered(groups_.groups[group].parent)});
    }
    for (std::uint32_t& group : groups_.groupOf) group = renumbered(group);
    groups_.groups = std::move(kept);
}

void GroupBuilder::finish(Graph& graph) {
    if (!parents_.empty()) groupByParents(graph);
    if (groups_.groups.empty()) return;
    groups_.groupOf.resize(graph.nodeCount(), kNoIndex);
    if (!groupNodes_.empty()) dropGroupNodes(graph);
    dropEmptyGroups();
    if (groups_.groups.empty()) return;
    input_.note(fmt::format("Groups: {}", groups_.groups.size()));
    graph.fileGroups = std::move(groups_);
}

}  // namespace strata::io
