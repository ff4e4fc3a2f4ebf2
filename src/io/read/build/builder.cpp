#include "io/read/build/builder.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "io/read/limits.hpp"
#include "io/read/text/scan.hpp"
#include "io/read/text/unicode.hpp"

namespace strata::io {
namespace {

std::string attributeList(const std::vector<Attribute>& attributes) {
    std::vector<std::string> names;
    names.reserve(attributes.size());
    for (const Attribute& attribute : attributes) names.push_back(attribute.name);
    return names.empty() ? "there are none" : "there are " + quoteAll(names);
}

/// Such as "Paper Title" or "page_title". A job's title does not name a person.
bool isTitleName(std::string_view name) {
    const std::string lower = lowercase(name);
    return (lower.ends_with("_title") || lower.ends_with(" title")) && !lower.starts_with("job");
}

}  // namespace

bool isMissingValue(std::string_view text) {
    return isOneOf(text, {"", "na", "n/a", "#n/a", "nan", "null", "none", "\\N", "-"});
}

bool isLabelName(std::string_view name) {
    const std::string lower = lowercase(name);
    return isOneOf(lower, {"label", "name", "title"}) || lower.ends_with("_name") || lower.ends_with(" name");
}

void GraphBuilder::Columns::declare(std::string_view name, std::string_view type) {
    if (type.empty()) return;
    const DeclaredType declared = declaredType(type);
    // NetworkX declares a key twice if it has both whole numbers and fractions.
    const auto [entry, isNew] = types.emplace(name, declared);
    if (entry->second != declared) entry->second = DeclaredType::None;
}

std::vector<Attribute> GraphBuilder::Columns::take() {
    for (Attribute& attribute : attributes) {
        if (const auto type = types.find(attribute.name); type != types.end())
            attribute.declared = type->second;
    }
    return std::move(attributes);
}

GraphBuilder::GraphBuilder(Input& input)
    : input_(input), index_(graph_.ids, input.text().size() / 4), groups_(input) {
    allowFor(input.text().size());
}

void GraphBuilder::allowFor(std::size_t fileBytes) {
    impliedLeft_ += limits::impliedItems(fileBytes);
}

void GraphBuilder::countImplied(std::size_t items, std::size_t textBytes) {
    items += textBytes / limits::kBytesPerItem;
    expectImplied(items);
    impliedLeft_ -= items;
}

void GraphBuilder::expectImplied(std::size_t items) const {
    if (items > impliedLeft_)
        input_.fail("more attribute cells, defaults or ranges than the limit for a file of this size");
}

NodeId GraphBuilder::nodeNotFound(const Cell& id) {
    const NodeId found = index_.node(id);
    checkNodesSoFar();
    return found;
}

NodeId GraphBuilder::declareNode(const Cell& id) {
    const NodeId declared = node(id);
    declared_.resize(nodeCount());
    if (declared_[declared.index])
        input_.warnEach("Nodes listed again, merged with the first of that id", id.text);
    declared_[declared.index] = true;
    return declared;
}

void GraphBuilder::checkNodeCount(std::uint64_t count) const {
    const std::size_t most = std::min(limits::kNodes, limits::impliedItems(input_.text().size()));
    if (count > most)
        input_.fail("{} nodes are more than the limit of {} for a file of this size", count, most);
}

void GraphBuilder::checkNodesSoFar() const {
    if (nodeCount() > limits::kNodesBuilt) input_.fail("more nodes than the limit of {}", limits::kNodes);
}

void GraphBuilder::checkEdgeCount(std::uint64_t count) const {
    if (count > limits::kEdges) input_.fail("more edges than the limit of {}", limits::kEdges);
}

void GraphBuilder::reserveEdges(std::size_t count) {
    checkEdgeCount(count);
    graph_.edges.reserve(count);
}

void GraphBuilder::addNumberedNodes(std::uint64_t count) {
    checkNodeCount(count);
    for (std::uint64_t number = 1; number <= count; ++number) {
        input_.progress().throwIfCancelled();
        graph_.ids.intern(std::to_string(number));
    }
}

NodeId GraphBuilder::numberedNode(std::string_view number, std::uint64_t count) const {
    const std::uint64_t value = parseCount(number).value_or(0);
    if (value < 1 || value > count)
        input_.fail("expected a node number from 1 to {}, but found {}", count, quote(number));
    return NodeId(value - 1);
}

void GraphBuilder::set(Columns& columns, std::size_t row, AttributeName& name, const Cell& cell) {
    if (cell.text.empty()) return;
    if (name.index == kNoIndex)
        name.index = columns.names.intern(equalIgnoringCase(name.text, "label") ? "label" : name.text);
    if (name.index == columns.attributes.size()) {
        if (name.index == limits::kAttributes)
            input_.fail("more attributes than the limit of {}", limits::kAttributes);
        countImplied(name.text.size());
        columns.attributes.push_back({madeValid(columns.names[name.index])});
    }
    Attribute& attribute = columns.attributes[name.index];
    std::vector<std::uint32_t>& codes = attribute.codes;
    const std::size_t newCells = row + 1 - std::min(row + 1, codes.size());
    countImplied(std::max<std::size_t>(newCells, 1), name.text.size() + cell.text.size());
    if (newCells > 0) newCells == 1 ? codes.push_back(kNoIndex) : codes.resize(row + 1, kNoIndex);
    codes[row] = cell.internIn(attribute.values);
}

void GraphBuilder::setNodeValue(NodeId node, std::string_view name, std::string_view text) {
    AttributeName attribute{name};
    setNodeValue(node, attribute, {text});
}

std::size_t GraphBuilder::separateKinds(const NodeSides& sides, const NodeKinds& kinds) {
    index_.release();
    const std::vector<NodeSides::Side> split = sides.split(graph_, kinds);
    const std::size_t shared = sides.countOnBothSides();
    for (const NodeId node : graph_.nodes()) {
        const std::string& kind = split[node.index] == NodeSides::Source ? kinds.source : kinds.target;
        setNodeValue(node, "kind", kind);
        // A name needs no kind in front to be read, but a number does.
        const std::string_view id = graph_.id(node);
        if (shared == 0 || !id.starts_with(idWithKind(kind, ""))) continue;
        if (const std::string_view name = id.substr(kind.size() + 1); !parseCount(name))
            setNodeValue(node, "label", name);
    }
    return shared;
}

void GraphBuilder::markWeightChosen(std::string_view name) {
    weightChosen_ = true;
    graph_.weightName = name;
}

void GraphBuilder::removeEdges(const std::function<bool(std::size_t)>& goes) {
    const auto removeFrom = [&](auto& byEdge) {
        std::size_t kept = 0;
        for (std::size_t at = 0; at < byEdge.size(); ++at) {
            if (!goes(at)) byEdge[kept++] = byEdge[at];
        }
        byEdge.resize(kept);
    };
    for (Attribute& attribute : edgeColumns_.attributes) removeFrom(attribute.codes);
    hasWeight_.resize(graph_.edges.size());
    removeFrom(hasWeight_);
    graph_.edges.removeIf(goes);
}

void GraphBuilder::addEdge(NodeId source, NodeId target, bool directed) {
    checkEdgeCount(graph_.edges.size() + 1);
    currentEdge_ = graph_.edges.size();
    graph_.edges.push_back({source, target, 1, directed});
}

bool GraphBuilder::addNumberedEdges(std::span<const NumberedEdge> edges, bool directed) {
    const std::size_t first = graph_.edges.size();
    if (nodeCount() + 2 * edges.size() > limits::kNodesBuilt || first + edges.size() > limits::kEdges)
        return false;
    index_.addEdges(edges, directed, graph_.edges);
    for (std::size_t at = 0; at < edges.size(); ++at) {
        if (edges[at].hasWeight) markWeighted(first + at);
    }
    return true;
}

void GraphBuilder::markWeighted(std::size_t edge) {
    if (edge >= hasWeight_.size()) hasWeight_.resize(2 * edge + 1);
    hasWeight_[edge] = true;
}

void GraphBuilder::setEdgeAttribute(std::string_view name, std::string_view text) {
    AttributeName attribute{name};
    setEdgeAttribute(attribute, {text});
}

void GraphBuilder::setEdgeValue(std::string_view name, std::string_view text) {
    const std::string_view asked = input_.options().weight;
    if (asked == "none" || !equalIgnoringCase(name, asked.empty() ? "weight" : asked))
        return setEdgeAttribute(name, text);
    if (!weightChosen_) markWeightChosen(name);
    countImplied(1, text.size());
    if (const auto weight = parseReal(trim(text))) return setWeight(*weight);
    if (!isMissingValue(trim(text)))
        input_.fail("the weight {} is not a finite number; --weight none ignores weights", quote(text));
    warnOfMissingWeight();
}

void GraphBuilder::warnOfMissingWeight() {
    input_.warnEach("Weights that are empty or missing, counted as 1");
}

void GraphBuilder::setWeight(double weight) {
    if (std::abs(weight) > limits::kWeight)
        input_.fail("the weight {} is beyond the limit of {}", weight, limits::kWeight);
    const auto stored = static_cast<float>(weight);
    graph_.edges.setWeight(currentEdge_, stored);
    if (weight != 0 && stored == 0) input_.warnEach("Weights too near 0 to keep, counted as 0");
    markWeighted(currentEdge_);
}

void GraphBuilder::warnOfSuspectIds() {
    for (const std::string_view missing : {"NA", "NaN", "NULL", "#N/A", "#REF!"}) {
        if (find(missing).valid())
            input_.warnEach("Ids that look like a missing value, kept as nodes", missing);
    }
    constexpr std::uint32_t kMostTypedNodes = 100'000;
    if (nodeCount() > kMostTypedNodes) return;
    StringTable folded;
    for (const NodeId node : graph_.nodes()) {
        std::string_view id = graph_.id(node);
        // One empty cell makes pandas write a whole column of ids as 1.0, 2.0 and so on.
        if (id.ends_with(".0") && parseCount(id.substr(0, id.size() - 2))) id.remove_suffix(2);
        if (id.ends_with('.')) id.remove_suffix(1);
        const std::uint32_t known = folded.size();
        if (folded.intern(trim(foldedText(id))) < known)
            input_.warnEach("Ids that look like an earlier one, kept as nodes of their own", graph_.id(node));
    }
}

bool GraphBuilder::mergeIfSymmetric() {
    using Key = std::tuple<std::uint32_t, std::uint32_t, float>;
    std::vector<Key> rising;
    std::vector<Key> falling;
    for (const Edge& edge : graph_.edges) {
        if (edge.source < edge.target) rising.emplace_back(edge.source.index, edge.target.index, edge.weight);
        if (edge.target < edge.source)
            falling.emplace_back(edge.target.index, edge.source.index, edge.weight);
    }
    std::sort(rising.begin(), rising.end());
    std::sort(falling.begin(), falling.end());
    if (rising != falling) return false;

    removeEdges([&](std::size_t at) { return graph_.edges[at].target < graph_.edges[at].source; });
    graph_.edges.update([](Edge& edge) { edge.directed = false; });
    return true;
}

void GraphBuilder::chooseLabels(std::string_view asked) {
    std::vector<Attribute>& attributes = graph_.nodeAttributes;
    const Attribute* chosen = findAttribute(attributes, asked.empty() ? "label" : asked);
    if (chosen == nullptr && equalIgnoringCase(asked, "id")) return;
    if (chosen == nullptr && !asked.empty())
        input_.fail("--label: no node attribute is named {}; {}", quote(asked), attributeList(attributes));
    if (chosen == nullptr) chosen = findAttribute(attributes, "name");
    for (const auto suits : {isLabelName, isTitleName}) {
        for (const Attribute& attribute : attributes) {
            const bool tellsNodesApart = attribute.values.size() * 2 > nodeCount();
            if (chosen == nullptr && suits(attribute.name) && tellsNodesApart) chosen = &attribute;
        }
    }
    if (chosen == nullptr) return;
    graph_.labels = *chosen;
    if (chosen->name == "label") {
        attributes.erase(attributes.begin() + (chosen - attributes.data()));
    } else {
        input_.note(fmt::format("Labels: {} (see --label)", quote(chosen->name)));
    }
}

/// GML and d3 files mostly call their weights "value".
void GraphBuilder::chooseWeights() {
    const std::string& asked = input_.options().weight;
    if (weightChosen_ || asked == "none") return;
    std::vector<Attribute>& attributes = graph_.edgeAttributes;
    if (!asked.empty())
        input_.fail("--weight: no edge attribute is named {}; {}", quote(asked), attributeList(attributes));
    const Attribute* values = findAttribute(attributes, "value");
    if (values == nullptr) return;
    const auto numbers = values->numbers();
    if (!numbers ||
        std::ranges::any_of(*numbers, [](double number) { return std::abs(number) > limits::kWeight; }))
        return input_.warn("The edges have no weights, since not every \"value\" is a number (see --weight)");
    for (std::size_t row = 0; row < values->codes.size(); ++row) {
        if (values->codes[row] == kNoIndex) continue;
        returnToEdge(row);
        setWeight((*numbers)[values->codes[row]]);
    }
    input_.note("Weights: \"value\" (see --weight)");
    markWeightChosen(values->name);
    attributes.erase(attributes.begin() + (values - attributes.data()));
}

void GraphBuilder::checkWeights() {
    const std::size_t weightCount = std::count(hasWeight_.begin(), hasWeight_.end(), true);
    graph_.weighted = weightCount > 0;
    if (!graph_.weighted) return graph_.weightName.clear();
    if (weightCount < graph_.edges.size())
        input_.note(
            fmt::format("Edges without a weight, counted as 1: {}", graph_.edges.size() - weightCount));
}

ReadResult GraphBuilder::finish(std::string_view label) {
    input_.clearPosition();
    std::string().swap(input_.bytes());
    index_.release();
    checkNodesSoFar();
    if (!declared_.empty()) {
        declared_.resize(nodeCount());
        for (const NodeId node : graph_.nodes()) {
            if (!declared_[node.index])
                input_.warnEach("Nodes that are used but never listed, added", graph_.id(node));
        }
    }
    graph_.nodeAttributes = nodeColumns_.take();
    graph_.edgeAttributes = edgeColumns_.take();
    chooseLabels(label);
    chooseWeights();
    checkWeights();
    groups_.finish(graph_);
    ReadReport report;
    for (const Edge& edge : graph_.edges) {
        graph_.directed |= edge.directed;
        report.loops += edge.source == edge.target ? 1 : 0;
    }
    input_.progress().throwIfCancelled();
    graph_.adjacency = undirectedAdjacency(nodeCount(), graph_.edges);
    report.repeated = graph_.edges.size() - report.loops - graph_.adjacency.edgeCount();
    input_.addTo(report);
    return {std::move(graph_), std::move(report)};
}

}  // namespace strata::io
