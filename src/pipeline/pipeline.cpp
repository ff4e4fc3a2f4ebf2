#include "pipeline/pipeline.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "graph/lookup.hpp"
#include "hierarchy/levels/outline_tree.hpp"
#include "pipeline/carry_over.hpp"
#include "pipeline/columns.hpp"
#include "pipeline/preview.hpp"

namespace strata {
namespace {

/// The members of a cluster as a graph of their own, with what a method may ask of them.
std::shared_ptr<const Graph> membersAsGraph(const Graph& whole, const Levels& levels, ClusterId cluster) {
    auto part = std::make_shared<Graph>();
    for (const Attribute& attribute : whole.nodeAttributes) part->nodeAttributes.push_back({attribute.name});
    part->fileGroups.groups = whole.fileGroups.groups;
    part->fileGroups.isResult = whole.fileGroups.isResult;
    std::vector<Vertex> vertices;
    for (const NodeId member : levels.hierarchy().members(cluster)) {
        part->ids.intern(whole.id(member));
        part->labels.set(vertices.size(), whole.labels.text(member.index));
        for (std::size_t column = 0; column < whole.nodeAttributes.size(); ++column) {
            part->nodeAttributes[column].set(vertices.size(),
                                             whole.nodeAttributes[column].text(member.index));
        }
        if (!whole.fileGroups.groupOf.empty()) part->fileGroups.groupOf.add(whole.fileGroups.groupOf[member]);
        vertices.push_back(member.index);
    }
    part->adjacency = inducedSubgraph(levels.graph(), vertices);
    for (Vertex v = 0; v < vertices.size(); ++v) {
        const auto row = part->adjacency.arcs.begin() + part->adjacency.offsets[v];
        std::ranges::sort(row, row + part->adjacency.degree(v), {}, &Arc::to);
    }
    return part;
}

/// Divides a cluster's members, by their place in it, as the top level of the method would.
Partition splitMembers(const Graph& graph, const Levels& levels, ClusterId cluster, Options options,
                       const Progress& progress) {
    const auto part = membersAsGraph(graph, levels, cluster);
    options.focus.clear();
    options.clusters = 0;
    options.levels = 1;
    GraphCache cache(part);
    const Hierarchy inner = options.method->run(cache, options, progress);

    Partition parts{std::vector<std::uint32_t>(part->nodeCount())};
    for (const Item top : inner.children(inner.root())) {
        for (const NodeId member : inner.members(top)) parts.partOf[member.index] = parts.partCount;
        ++parts.partCount;
    }
    if (parts.partCount < 2) throw Error("that method finds no parts in this cluster");
    return parts;
}

/// Without the focus, if a filter has left it out. A web site's default focus is its home page.
Options withShownFocus(Options options, const Dataset& shown) {
    if (const Dataset& file = shown.unfiltered ? *shown.unfiltered : shown;
        options.focus.empty() && file.report.isSite)
        options.focus = file.graph->id(NodeId(0));
    if (!shown.unfiltered || options.focus.empty()) return options;
    const Graph& whole = *shown.unfiltered->graph;
    const NodeId focus = sameNode(findNode(whole, options.focus), whole, *shown.graph);
    options.focus = focus.valid() ? shown.graph->id(focus) : "";
    return options;
}

}  // namespace

std::shared_ptr<Clustering> Pipeline::cluster(const Options& options, const UserNames& following,
                                              const Progress& progress) {
    return withNames(options.method->run(cache_, withShownFocus(options, *dataset_), progress), {}, following,
                     options, progress);
}

std::shared_ptr<const StoredClustering> Pipeline::fitted(std::shared_ptr<const StoredClustering> stored,
                                                         const Options& options, const Progress& progress) {
    if (sameIds(*stored->ids, dataset_->graph->ids)) return stored;
    return std::make_shared<const StoredClustering>(
        carriedOver(*stored, dataset_->graph, *cache_.adjacency(options), options, progress));
}

std::shared_ptr<Clustering> Pipeline::adopt(const StoredClustering& stored, const UserNames& following,
                                            const Options& options, const Progress& progress) {
    return withNames(Hierarchy(stored.tree), stored.names, following, options, progress);
}

std::shared_ptr<Clustering> Pipeline::withNames(Hierarchy hierarchy, const UserNames& own,
                                                const UserNames& following, const Options& options,
                                                const Progress& progress) {
    UserNames names = withFollowingNames(own, following, hierarchy, dataset_->graph->ids);
    if (names.size() > own.size()) {
        Tree tree = hierarchy.tree();
        for (const UserName& name : names) {
            if (name.cluster.valid()) tree.names[name.cluster] = name.text;
        }
        hierarchy = Hierarchy(std::move(tree));
    }
    auto clustering = describe(
        std::make_shared<const Levels>(cache_.adjacency(options), std::move(hierarchy)), options, progress);
    clustering->userNames = std::move(names);
    return clustering;
}

std::shared_ptr<Clustering> Pipeline::describe(std::shared_ptr<const Levels> levels, const Options& options,
                                               const Progress& progress) {
    auto terms = purpose_ == Purpose::Export
                     ? dataset_->terms->get(dataset_->graph, options.nameBy, progress)
                     : dataset_->terms->getIfQuick(dataset_->graph, options.nameBy, progress);
    auto clustering =
        std::make_shared<Clustering>(dataset_->graph, std::move(levels), std::move(terms), progress);
    clustering->negative = cache_.bonds(options).repelling;
    MethodClaims claims = options.method->claims;
    // Clusters that keep opponents apart need not be dense.
    if (clustering->negative && claims.usesWeights) claims.denseGroups = false;
    clustering->evidence =
        judgeLevels(clustering->levels->graph(), clustering->hierarchy(), claims, progress);
    if (purpose_ == Purpose::Export) return clustering;
    clustering->summaries =
        summariseLevels(*clustering->levels, clustering->evidence, traitsOf(*clustering->levels));
    if (clustering->hierarchy().tree().focus.valid())
        clustering->outline = std::make_shared<const OutlineTree>(*clustering->levels);
    if (options.method->cutsDendrogram()) {
        clustering->linkage = cache_.linkage(options, progress);
        clustering->vat = cache_.vat(options, progress);
    }
    return clustering;
}

const NodeTraits& Pipeline::traitsOf(const Levels& levels) {
    if (graphOfTraits_ != levels.sharedGraph()) traits_ = NodeTraits(levels.graph());
    graphOfTraits_ = levels.sharedGraph();
    return *traits_;
}

LayoutInput Pipeline::layoutInput(std::shared_ptr<const Levels> levels, const Options& options) const {
    LayoutInput input{std::move(levels), static_cast<const LayoutOptions&>(options)};
    if (!options.layout->reads("size-by")) return input;
    if (!options.sizeBy.empty()) {
        const auto values = numbersOf(*nodeColumn(*dataset_, *input.levels, options.sizeBy, {}),
                                      dataset_->graph->nodeCount());
        // A node with no positive value still needs some room.
        double largest = 0;
        for (const double value : values) largest = std::fmax(largest, value);
        const double least = largest > 0 ? largest * 1e-4 : 1;
        for (const double value : values)
            input.nodeWeights.add(static_cast<float>(std::clamp(std::fmax(value, least), 1e-20, 1e20)));
    }
    return input;
}

std::unique_ptr<Layout> Pipeline::startLayout(LayoutInput input, const Progress& progress) {
    const LayoutKind* kind = input.options.layout;
    return kind->start(std::move(input), cache_, progress);
}

std::shared_ptr<const Placement> Pipeline::placementOf(std::shared_ptr<const Placement> saved,
                                                       const Clustering& clustering, const Options& options,
                                                       const Progress& progress) {
    if (saved && !saved->regions.empty()) return saved;
    if (options.layout->start == nullptr) return nullptr;
    LayoutInput input = layoutInput(clustering.levels, options);
    if (saved) input.previous = saved->positions.nodes;
    return std::make_shared<const Placement>(settle(*startLayout(std::move(input), progress), progress));
}

RepairOptions Pipeline::repairOptions(std::shared_ptr<const Levels> levels, const Options& options) const {
    LayoutInput input = layoutInput(std::move(levels), options);
    return {options.overlap, options.layout->shape, input.options, std::move(input.nodeWeights),
            options.layout->takesPins};
}

std::optional<Snapshot> Pipeline::preview(const Snapshot& known, const Options& options,
                                          const Progress& progress) {
    const MethodPreview& method = options.method->preview;
    // Opponents would end up in one cluster.
    if (method.run == nullptr || known.clustering->negative) return std::nullopt;
    Options otherwise = options;
    for (const std::string_view name : method.options)
        optionSpec(name).put(otherwise, optionSpec(name).get(known.options));
    if (invalidated(known.options, otherwise) != Stage::Look || otherwise == options) return std::nullopt;

    const auto& levels = known.clustering->levels;
    const std::optional<Regrouping> regrouping = method.run(*levels, options, progress);
    if (!regrouping) return std::nullopt;
    return previewOf(known, *regrouping, traitsOf(*levels), options, repairOptions(levels, options),
                     progress);
}

Pipeline::Corrected Pipeline::correct(const Snapshot& before, Edit edit, const Method* splitBy,
                                      const Options& options, const Progress& progress) {
    const Levels& levels = *before.clustering->levels;
    if (edit.kind == EditKind::Split) {
        Options splitting = options;
        splitting.method = splitBy;
        edit.parts = splitMembers(before.graph(), levels, edit.items.front().cluster(), splitting, progress);
    }
    EditResult edited = applyEdit(levels, edit);
    Placement placement =
        repairPlacement(levels, *before.placement, edit, edited, repairOptions(edited.levels, options));

    const auto clustering = describe(edited.levels, options, progress);
    const SharedIds ids = idsOf(dataset_->graph);
    clustering->userNames = before.clustering->userNames;
    updateUserNames(
        clustering->userNames, edited.origin,
        [&](ClusterId cluster) -> bool { return edited.touched[cluster]; }, clustering->hierarchy(), ids);
    if (edit.kind == EditKind::Rename) {
        setUserName(clustering->userNames, edit.items.front().cluster(), edit.name, clustering->hierarchy(),
                    ids);
        // A new name is no reason to change the selection.
        edited.result.clear();
    }
    return {clustering, std::move(placement), std::move(edited.result)};
}

}  // namespace strata
