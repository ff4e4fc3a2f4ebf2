#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "cluster/graph_cache.hpp"
#include "cluster/regrouping.hpp"
#include "hierarchy/quality/verdict.hpp"

namespace strata {

class Levels;

/// How a method estimates its result from one that it gave under other options.
struct MethodPreview {
    /// The names of the options that may differ.
    std::vector<std::string_view> options;
    /// Null if the method has no preview. It gives nothing if the known clusters are of no use.
    std::optional<Regrouping> (*run)(const Levels& known, const ClusterOptions& options,
                                     const Progress& progress) = nullptr;
};

/// One row of the table of clustering methods.
struct Method {
    std::string_view name;
    /// A few words for the panel's list. A method without them is for the command line only.
    std::string_view note;
    /// The names of the options that it reads, beyond those that every method does.
    std::vector<std::string_view> options;
    /// The layout that `--layout auto` stands for.
    std::string_view layout;
    /// Throws Error if it cannot group this graph with these options.
    Hierarchy (*run)(GraphCache& cache, const ClusterOptions& options, const Progress& progress);
    /// What its evidence can be held against.
    MethodClaims claims;
    /// What the panel says when all nodes end up in one cluster.
    std::string_view adviceIfUndivided;
    /// What it approximates above kExactNodeLimit, and how well; empty if it does not.
    std::string_view approximation;
    MethodPreview preview;

    [[nodiscard]] bool reads(std::string_view option) const {
        return std::ranges::count(options, option) > 0;
    }
    /// Whether the hierarchy is built around the focus, and so changes with it.
    [[nodiscard]] bool startsFromFocus() const { return reads("focus"); }
    /// Whether it cuts a dendrogram of the embedded nodes.
    [[nodiscard]] bool cutsDendrogram() const { return reads("linkage"); }
};

/// The first row is `auto`.
std::span<const Method> methodTable();

/// The options' method or, for `auto`, the one that suits the graph.
const Method* resolvedMethod(const ClusterOptions& options, const Graph& graph);

}  // namespace strata
