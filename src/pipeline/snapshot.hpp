#pragma once

#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>

#include "graph/columns/column_store.hpp"
#include "hierarchy/names/names.hpp"
#include "hierarchy/quality/stability.hpp"
#include "hierarchy/quality/verdict.hpp"
#include "io/document/stored_clustering.hpp"
#include "io/read/read.hpp"
#include "pipeline/options/options.hpp"
#include "pipeline/search.hpp"
#include "pipeline/term_cache.hpp"

namespace strata {

class OutlineTree;

struct DegreeCounts {
    /// How many nodes have each degree.
    std::vector<std::uint32_t> nodes{0};
    double mean = 0;
    double deviation = 0;
};

struct LazyColumns {
    std::once_flag made;
    std::optional<ColumnStore> store;
};

/// An open file.
struct Dataset {
    std::string name;
    /// Empty for the sample and for standard input.
    std::filesystem::path path;
    std::shared_ptr<const Graph> graph;
    ReadReport report;
    ReadOptions readOptions;
    /// Only the viewer needs the rest. `outgoing` stays empty for an undirected graph.
    Adjacency outgoing;
    DegreeCounts degrees;
    std::unique_ptr<const SearchIndex> search;
    /// Set if `graph` is what a filter left of another dataset's. Stored clusterings then hold these ids, so
    /// that they do not keep each filtered graph alive.
    std::shared_ptr<const Dataset> unfiltered;
    SharedIds filteredIds;
    std::shared_ptr<TermCache> terms = std::make_shared<TermCache>();
    std::unique_ptr<LazyColumns> lazyColumns = std::make_unique<LazyColumns>();

    /// `graph` must not change after the first call.
    [[nodiscard]] const ColumnStore& columns() const {
        std::call_once(lazyColumns->made, [&] { lazyColumns->store.emplace(graph); });
        return *lazyColumns->store;
    }
};

struct LevelSummary {
    std::uint32_t count = 0;
    /// Missing for some levels of a very deep tree.
    std::optional<double> modularity;
    /// The chance that two nodes, drawn at random, lie in the same entry.
    double concentration = 0;
    /// How many of the entries hold only small components.
    std::uint32_t smallCount = 0;
    double evidence = 0;
    Verdict verdict = Verdict::None;
    /// Whether that is the verdict. Its borders are then drawn dashed.
    bool couldBeChance = false;
    /// A preview is not judged. Its planes are chosen as for the known levels whose places its own take.
    std::optional<JudgedLevel> standsFor;
};

/// A hierarchy with what is derived from it.
struct Clustering {
    Clustering(std::shared_ptr<const Graph> ofGraph, std::shared_ptr<const Levels> ofLevels,
               std::shared_ptr<const TermIndex> terms = nullptr, const Progress& progress = {})
        : graph(std::move(ofGraph)),
          levels(std::move(ofLevels)),
          names(*graph, levels->hierarchy(), std::move(terms), progress) {}
    /// A preview. `same` is as for `Names`.
    Clustering(const Clustering& known, std::shared_ptr<const Levels> ofLevels,
               const IdVector<ClusterId, ClusterId>& same)
        : graph(known.graph),
          levels(std::move(ofLevels)),
          names(known.names, levels->hierarchy(), same),
          isPreview(true) {}

    [[nodiscard]] const Hierarchy& hierarchy() const { return levels->hierarchy(); }
    [[nodiscard]] bool edited() const { return hierarchy().tree().edited; }

    std::shared_ptr<const Graph> graph;
    std::shared_ptr<const Levels> levels;
    /// The pairs of nodes that negative weights keep apart; null if there are none.
    std::shared_ptr<const Adjacency> negative;
    /// In the viewer, a graph with much text is named by members here. `Snapshot::names` has the better
    /// names.
    Names names;
    /// Those on show are in the tree as well.
    UserNames userNames;
    /// From level 0 to the level under the root.
    std::vector<JudgedLevel> evidence;

    // The rest is filled in for the viewer only.
    /// From level 0 to the level under the root.
    std::vector<LevelSummary> summaries;
    std::shared_ptr<const LinkageResult> linkage;
    std::shared_ptr<const Vat> vat;
    /// Null unless the tree has a focus.
    std::shared_ptr<const OutlineTree> outline;
    /// Why the method could not group the nodes, if it could not.
    std::string problem;
    /// Whether it is only an estimate, to be drawn until the method's result is ready.
    bool isPreview = false;
};

/// What the worker publishes. Nothing in it ever changes, so any thread may read it.
struct Snapshot {
    /// The request that it answers.
    std::uint64_t generation = 0;
    std::shared_ptr<const Dataset> dataset;
    std::shared_ptr<const Clustering> clustering;
    /// Null when the layout is `none`, which the viewer never asks for.
    std::shared_ptr<const Placement> placement;
    std::shared_ptr<const Hues> hues;
    /// Resolved; what the hierarchy and the positions were made with.
    Options options;
    /// These arrive in later snapshots of the same clustering, and are null until then.
    std::shared_ptr<const Names> laterNames;
    std::shared_ptr<const Stability> stability;

    [[nodiscard]] const Graph& graph() const { return *dataset->graph; }
    [[nodiscard]] const Hierarchy& hierarchy() const { return clustering->hierarchy(); }
    [[nodiscard]] const Names& names() const { return laterNames ? *laterNames : clustering->names; }
    [[nodiscard]] std::shared_ptr<const StoredClustering> stored() const;
};

/// What best stands for an item of one clustering in another: among the ancestors of its hub, the one nearest
/// in size. O(depth). If the graphs differ, nodes are matched by id, and there may be no such item.
Item counterpart(Item item, const Clustering& from, const Clustering& to);

}  // namespace strata
