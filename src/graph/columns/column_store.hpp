#pragma once

#include <atomic>
#include <condition_variable>
#include <map>
#include <mutex>

#include "base/progress.hpp"
#include "graph/columns/column.hpp"
#include "graph/graph.hpp"

namespace strata {

enum class RowKind { Nodes, Edges };

/// The names of a graph's columns. For nodes they are id, label, the attributes and then the measures that no
/// attribute hides; for edges they are weight, source, target and the attributes.
std::vector<std::string> columnNames(const Graph& graph, RowKind rows);
bool hasColumn(const Graph& graph, RowKind rows, std::string_view name);
/// The name as `columnNames` spells it. Throws Error, with the nearest name, if there is no such column.
std::string requireColumn(const Graph& graph, RowKind rows, std::string_view name);

/// The typed columns and measures of one graph. Each is computed when first asked for, and then kept. Any
/// thread may use it.
class ColumnStore {
public:
    explicit ColumnStore(std::shared_ptr<const Graph> graph) : graph_(std::move(graph)) {}

    /// May take seconds, so it is not for the frame loop. If another thread is computing the column, it waits
    /// for that one. Throws Error for an unknown name, and for a measure that needs clusters.
    std::shared_ptr<const Column> get(RowKind rows, std::string_view name, const Progress& progress) const;
    /// Null unless it has been computed. The name must be spelt as `columnNames` has it.
    [[nodiscard]] std::shared_ptr<const Column> ready(RowKind rows, const std::string& name) const;

    struct Activity {
        std::string name;
        float fraction;
    };
    /// A column that is being computed now, if any is.
    [[nodiscard]] std::optional<Activity> activity() const;

private:
    struct Entry {
        std::shared_ptr<const Column> column;
        bool computing = false;
        std::atomic<float> fraction = 0;
    };

    std::shared_ptr<const Graph> graph_;
    mutable std::mutex mutex_;
    mutable std::condition_variable_any finished_;
    mutable std::map<std::pair<RowKind, std::string>, Entry> entries_;
};

}  // namespace strata
