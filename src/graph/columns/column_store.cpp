#include "graph/columns/column_store.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/text_format.hpp"
#include "base/text_match.hpp"
#include "graph/measures/measures.hpp"

namespace strata {
namespace {

/// A weight is stored as a float, and 0.1 as a float is not the 0.1 that a filter names.
double asWritten(float weight) {
    return weight == std::floor(weight) ? weight : parseNumber(fmt::format("{}", weight)).value_or(weight);
}

Column builtInNodeColumn(const Graph& graph, const std::string& name, const Progress& progress) {
    if (const NodeMeasure* measure = findMeasure(name)) {
        if (measure->compute == nullptr)
            throw Error(name + " depends on the clusters, so it cannot be used here");
        return measureColumn(*measure, graph, progress);
    }
    auto cells = std::make_shared<Attribute>(Attribute{name});
    for (const NodeId node : graph.nodes())
        cells->set(node.index, name == "id" ? graph.id(node) : graph.label(node));
    return typedColumn(std::move(cells), graph.nodeCount());
}

Column builtInEdgeColumn(const Graph& graph, const std::string& name) {
    if (name == "source" || name == "target") {
        auto cells = std::make_shared<Attribute>(Attribute{name, graph.ids});
        for (const Edge& edge : graph.edges)
            cells->codes.push_back((name == "source" ? edge.source : edge.target).index);
        return typedColumn(std::move(cells), graph.edges.size());
    }
    Column weights{name, ColumnType::Whole};
    weights.numbers.reserve(graph.edges.size());
    for (const Edge& edge : graph.edges) {
        weights.numbers.push_back(asWritten(edge.weight));
        if (edge.weight != std::floor(edge.weight)) weights.type = ColumnType::Number;
    }
    return weights;
}

Column computeColumn(const std::shared_ptr<const Graph>& graph, RowKind rows, const std::string& name,
                     const Progress& progress) {
    const bool ofNodes = rows == RowKind::Nodes;
    const bool isWeight = !ofNodes && graph->weighted && name == "weight";
    const Attribute* attribute = findAttribute(ofNodes ? graph->nodeAttributes : graph->edgeAttributes, name);
    if (attribute != nullptr && !isWeight)
        return typedColumn({graph, attribute}, ofNodes ? graph->nodeCount() : graph->edges.size());
    return ofNodes ? builtInNodeColumn(*graph, name, progress) : builtInEdgeColumn(*graph, name);
}

}  // namespace

std::vector<std::string> columnNames(const Graph& graph, RowKind rows) {
    const bool ofNodes = rows == RowKind::Nodes;
    const std::vector<Attribute>& attributes = ofNodes ? graph.nodeAttributes : graph.edgeAttributes;
    std::vector<std::string> names;
    const auto addUnlessHidden = [&](std::string_view name) {
        if (findAttribute(attributes, name) == nullptr) names.emplace_back(name);
    };
    if (ofNodes) {
        for (const char* name : {"id", "label"}) addUnlessHidden(name);
    } else {
        for (const char* name : {"weight", "source", "target"}) addUnlessHidden(name);
    }
    for (const Attribute& attribute : attributes) names.push_back(attribute.name);
    if (!ofNodes) return names;
    for (const NodeMeasure& measure : measureTable()) addUnlessHidden(measure.name);
    return names;
}

bool hasColumn(const Graph& graph, RowKind rows, std::string_view name) {
    return !name.empty() && std::ranges::any_of(columnNames(graph, rows), [&](const std::string& known) {
        return equalIgnoringCase(known, name);
    });
}

std::string requireColumn(const Graph& graph, RowKind rows, std::string_view name) {
    constexpr std::size_t kLongestList = 300;
    const std::vector<std::string> names = columnNames(graph, rows);
    if (std::ranges::count(names, name) > 0) return std::string(name);
    for (const std::string& known : names) {
        if (equalIgnoringCase(known, name)) return known;
    }
    if (rows == RowKind::Edges && !name.empty() && equalIgnoringCase(name, graph.weightName)) return "weight";
    const std::string shortName = truncated(name, 80);
    const std::string suggestion =
        didYouMean(shortName, std::vector<std::string_view>(names.begin(), names.end()));
    throw Error(fmt::format(
        "the {} have no column '{}'{}", rows == RowKind::Nodes ? "nodes" : "edges", shortName,
        suggestion.empty() ? ", only " + truncated(fmt::format("{}", fmt::join(names, ", ")), kLongestList)
                           : suggestion));
}

std::shared_ptr<const Column> ColumnStore::get(RowKind rows, std::string_view name,
                                               const Progress& progress) const {
    const std::string known = requireColumn(*graph_, rows, name);
    std::unique_lock lock(mutex_);
    Entry& entry = entries_[{rows, known}];
    if (!finished_.wait(lock, progress.stop, [&] { return !entry.computing; })) throw Cancelled();
    if (entry.column) return entry.column;
    entry.computing = true;
    entry.fraction = 0;
    lock.unlock();

    const auto finish = [&](std::shared_ptr<const Column> column) {
        lock.lock();
        entry.column = std::move(column);
        entry.computing = false;
        finished_.notify_all();
    };
    const auto report = [&](float fraction) {
        entry.fraction = fraction;
        progress.report(fraction);
    };
    try {
        finish(std::make_shared<const Column>(computeColumn(graph_, rows, known, {progress.stop, report})));
    } catch (...) {
        finish(nullptr);
        throw;
    }
    return entry.column;
}

std::shared_ptr<const Column> ColumnStore::ready(RowKind rows, const std::string& name) const {
    const std::scoped_lock lock(mutex_);
    const auto found = entries_.find({rows, name});
    return found == entries_.end() ? nullptr : found->second.column;
}

std::optional<ColumnStore::Activity> ColumnStore::activity() const {
    const std::scoped_lock lock(mutex_);
    for (const auto& [key, entry] : entries_) {
        if (entry.computing) return Activity{key.second, entry.fraction};
    }
    return std::nullopt;
}

}  // namespace strata
