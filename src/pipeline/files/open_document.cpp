#include "pipeline/files/open_document.hpp"

#include <set>

#include "cluster/given/given.hpp"
#include "pipeline/files/kept.hpp"
#include "pipeline/files/write_file.hpp"
#include "pipeline/filter.hpp"

namespace strata {
namespace {

/// A document without a list of the user's names has them only in its tree, among any that the file gave.
UserNames namesInTree(const Document& document, const Options& options) {
    const Hierarchy& hierarchy = *document.hierarchy;
    if (document.shownIds || !hierarchy.tree().edited || hierarchy.tree().names.empty()) return {};
    std::set<std::string> fromFile;
    if (resolved(options, *document.graph).method->reads("by")) {
        try {
            const Hierarchy given = clusterAsGiven(*document.graph, options);
            for (const auto& [cluster, text] : given.tree().names) fromFile.insert(text);
        } catch (const Error&) {
            // With nothing to group by, no name came from the file.
        }
    }
    UserNames names;
    for (const auto& [cluster, text] : hierarchy.tree().names) {
        if (!fromFile.contains(text)) setUserName(names, cluster, text, hierarchy, idsOf(document.graph));
    }
    return names;
}

Options withOverrides(Options options, const OptionTexts& overrides, const Graph& graph) {
    const auto given = [&](std::string_view name) {
        return std::ranges::count(overrides, name, &OptionTexts::value_type::first) > 0;
    };
    const bool wasGrouping = resolved(options, graph).method->reads("by");
    for (const auto& [name, text] : overrides) setOption(options, name, text);
    // The columns that the document was once grouped by must not steer a new choice.
    if ((given("method") && !options.method->reads("by")) ||
        (!wasGrouping && (given("by") || given("split")))) {
        if (!given("by")) options.by.clear();
        if (!given("split")) options.split.clear();
    }
    return options;
}

void keepIfHandMade(KeptClustering shown, OpenedFile& opened) {
    std::vector<KeptClustering>& kept = opened.document->kept;
    const auto isSame = [&](const KeptClustering& other) { return sameWork(other, shown); };
    if ((!shown.clustering->tree.edited && shown.pins.empty()) || std::ranges::any_of(kept, isSame)) return;
    shown.name = freeKeptName(kept);
    opened.notes.push_back(
        fmt::format("The document's corrections are kept as “{}” (see --kept)", shown.name));
    kept.push_back(std::move(shown));
}

}  // namespace

Options optionsOfDocument(const Document& document, const std::string& fileName) {
    try {
        for (const KeptClustering& kept : document.kept) optionsFrom(kept.options);
        return optionsFrom(document.options);
    } catch (const Error& error) {
        throw Error(fmt::format("{}: the document's options cannot be used: {}", fileName, error.what()));
    }
}

void startFromDocument(OpenedFile& opened, const OpenRequest& request, const Progress& progress) {
    Document& document = *opened.document;
    const Graph& graph = *opened.dataset->graph;
    if (document.names.empty()) document.names = namesInTree(document, opened.options);
    const KeptClustering shown = shownClustering(document);

    KeptClustering& start = opened.start;
    start = request.kept.empty() ? shown : document.kept[keptIndex(document.kept, request.kept)];
    const Options saved =
        usableOptions(withDecidingOptionsOf(optionsFrom(start.options), opened.options), graph);
    opened.options = withOverrides(saved, request.overrides, graph);
    const Stage stage = invalidated(resolved(saved, graph), resolved(opened.options, graph));
    if (hasFilter(opened.options))
        opened.filtered = filteredDataset(opened.dataset, opened.options, progress);
    const bool sameNodes = sameIds(*start.clustering->ids, opened.shown()->graph->ids);

    const bool sameTree = request.kept.empty() && sameNodes && stage != Stage::Cluster;
    if (!sameTree || (stage == Stage::Layout && !shown.pins.empty())) keepIfHandMade(shown, opened);
    if (!sameTree) {
        document.openClusters.clear();
        for (const char* key : {"cut-level", "focus-level", "dive"}) document.view.erase(key);
        opened.followingNames =
            request.kept.empty() && stage != Stage::Cluster ? UserNames() : document.names;
    }
    if (stage != Stage::Look || !sameNodes) start.pins.clear();
    if (stage == Stage::Cluster) {
        start = {};
    } else if (stage == Stage::Layout) {
        StoredClustering unplaced = *start.clustering;
        unplaced.placement = nullptr;
        start.clustering = std::make_shared<const StoredClustering>(std::move(unplaced));
    }
    // All that is still needed of these is in `start`.
    document.view.erase("pins");
    document.hierarchy = nullptr;
    document.placement = nullptr;
}

}  // namespace strata
