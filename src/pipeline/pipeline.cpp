#include "pipeline/pipeline.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "cluster/community/community.hpp"
#include "cluster/focus/focus.hpp"
#include "cluster/given/given.hpp"
#include "cluster/similarity/similarity.hpp"
#include "graph/lookup.hpp"

namespace strata {
namespace {

LayoutOptions layoutOptions(const Options& options) {
    return {options.k1, options.k2, options.shrink, static_cast<std::uint64_t>(options.seed)};
}

/// The members of a cluster as a graph of their own, with what a method may ask of them.
std::shared_ptr<const Graph> membersAsGraph(const Graph& whole, const Levels& levels, ClusterId cluster) {
    auto part = std::make_shared<Graph>();
    for (const Attribute& attribute : whole.nodeAttributes) part->nodeAttributes.push_back({attribute.name});
    part->fileGroups.groups = whole.fileGroups.groups;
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

}  // namespace

std::shared_ptr<const Adjacency> Pipeline::adjacency(const Options& options) {
    std::shared_ptr<const Adjacency> weighted(graph_, &graph_->adjacency);
    if (!options.unweighted) return weighted;
    if (!unweighted_) {
        const bool plain = std::ranges::all_of(weighted->arcs, [](Arc arc) { return arc.weight == 1; });
        unweighted_ = plain ? weighted : std::make_shared<const Adjacency>(withUnitWeights(*weighted));
    }
    return unweighted_;
}

std::shared_ptr<const Embedding> Pipeline::embedding(Distance distance, const Progress& progress) {
    if (!embedding_ || embeddedWith_ != distance) {
        embedding_ = std::make_shared<const Embedding>(embed(graph_->adjacency, distance, progress));
        embeddedWith_ = distance;
        linkage_ = nullptr;
        vat_ = nullptr;
    }
    return embedding_;
}

std::shared_ptr<const LinkageResult> Pipeline::linkage(const Options& options, const Progress& progress) {
    const auto points = embedding(options.distance, progress);
    if (!linkage_ || linkedWith_ != options.linkage) {
        LinkageResult result{points, agglomerate(*points, options.linkage, progress)};
        const auto& leaves = result.dendrogram.leaves;
        result.leafPlaces.resize(leaves.size());
        for (std::uint32_t place = 0; place < leaves.size(); ++place)
            result.leafPlaces[leaves[place]] = place;
        linkage_ = std::make_shared<const LinkageResult>(std::move(result));
        linkedWith_ = options.linkage;
    }
    return linkage_;
}

std::shared_ptr<const Vat> Pipeline::vat(const Options& options, const Progress& progress) {
    constexpr std::uint32_t kMostRows = 600;
    const auto points = embedding(options.distance, progress);
    if (!vat_) vat_ = std::make_shared<const Vat>(computeVat(*points, kMostRows));
    return vat_;
}

Hierarchy Pipeline::runMethod(const Options& options, const Progress& progress) {
    const auto graph = adjacency(options);
    switch (options.method) {
        case Method::Similarity:
            return clusterBySimilarity(
                *graph, {options.tau, options.knn, options.maxClusters, options.levels}, progress);
        case Method::Focus:
            return clusterByFocus(
                *graph, {options.focus.empty() ? NodeId() : findNode(*graph_, options.focus), options.levels},
                progress);
        case Method::Linkage:
            return cutDendrogram(linkage(options, progress)->dendrogram, options.clusters, options.levels);
        case Method::Given:
            return clusterAsGiven(*graph_, {splitList(options.by), options.split, options.levels});
        case Method::Auto:
        case Method::Community: break;
    }
    return clusterByCommunity(*graph,
                              {options.resolution, options.fanOut, options.balance, options.levels,
                               static_cast<std::uint64_t>(options.seed)},
                              progress);
}

std::shared_ptr<const Levels> Pipeline::cluster(const Options& options, const Progress& progress) {
    return adopt(runMethod(options, progress), options);
}

std::shared_ptr<const Levels> Pipeline::adopt(Hierarchy hierarchy, const Options& options) {
    return std::make_shared<const Levels>(adjacency(options), std::move(hierarchy));
}

Partition Pipeline::split(const Levels& levels, ClusterId cluster, const Options& options,
                          const Progress& progress) const {
    const auto part = membersAsGraph(*graph_, levels, cluster);
    Options local = options;
    local.focus.clear();
    local.levels = 1;
    const Hierarchy inner = Pipeline(part).runMethod(local, progress);

    Partition parts{std::vector<std::uint32_t>(part->nodeCount())};
    for (const Item top : inner.children(inner.root())) {
        for (const NodeId member : inner.members(top)) parts.partOf[member.index] = parts.partCount;
        ++parts.partCount;
    }
    if (parts.partCount < 2) throw Error("that method finds no parts in this cluster");
    return parts;
}

LayoutInput Pipeline::layoutInput(std::shared_ptr<const Levels> levels, const Options& options) const {
    LayoutInput input{std::move(levels), layoutOptions(options)};
    if (options.layout != LayoutKind::Enclosure) return input;
    if (const auto values = numericValues(*graph_, options.sizeBy)) {
        // A node with no positive value still needs some room.
        double largest = 0;
        for (const double value : *values) largest = std::fmax(largest, value);
        const double least = largest > 0 ? largest * 1e-4 : 1;
        for (const double value : *values)
            input.nodeWeights.add(static_cast<float>(std::clamp(std::fmax(value, least), 1e-20, 1e20)));
    }
    return input;
}

RepairOptions Pipeline::repairOptions(const Options& options) const {
    const RegionShape shape = options.layout == LayoutKind::Nested      ? RegionShape::Cells
                              : options.layout == LayoutKind::Circular  ? RegionShape::Sectors
                              : options.layout == LayoutKind::Enclosure ? RegionShape::Rectangles
                                                                        : RegionShape::Hulls;
    LayoutInput input = layoutInput(nullptr, options);
    return {options.overlap, shape, input.options, std::move(input.nodeWeights)};
}

std::unique_ptr<Layout> Pipeline::startLayout(LayoutInput input, const Options& options,
                                              const Progress& progress) {
    switch (options.layout) {
        case LayoutKind::Circular: return circularLayout(std::move(input));
        case LayoutKind::Enclosure: return enclosureLayout(std::move(input));
        case LayoutKind::Spring: return springLayout(std::move(input));
        case LayoutKind::Outline: return outlineLayout(std::move(input));
        case LayoutKind::Mds:
            // Linkage clusters the points as they are embedded, so it must be shown those.
            return mdsLayout(std::move(input), embedding(options.distance, progress),
                             options.method == Method::Linkage ? Packing::AsEmbedded : Packing::ByCluster);
        case LayoutKind::None: return nullptr;
        case LayoutKind::Auto:
        case LayoutKind::Nested: break;
    }
    return nestedLayout(std::move(input));
}

}  // namespace strata
