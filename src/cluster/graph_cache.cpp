#include "cluster/graph_cache.hpp"

#include <algorithm>

namespace strata {

std::shared_ptr<const Adjacency> GraphCache::adjacency(const ClusterOptions& options) {
    std::shared_ptr<const Adjacency> weighted(graph_, &graph_->adjacency);
    if (!options.unweighted) return weighted;
    if (!unweighted_) {
        const bool plain = std::ranges::all_of(weighted->arcs, [](Arc arc) { return arc.weight == 1; });
        unweighted_ = plain ? weighted : std::make_shared<const Adjacency>(withUnitWeights(*weighted));
    }
    return unweighted_;
}

std::shared_ptr<const Embedding> GraphCache::embedding(const ClusterOptions& options,
                                                       const Progress& progress) {
    if (!embedding_ || embeddedWith_ != options.distance) {
        embedding_ = std::make_shared<const Embedding>(embed(graph_->adjacency, options.distance, progress));
        embeddedWith_ = options.distance;
        linkage_ = nullptr;
        vat_ = nullptr;
    }
    return embedding_;
}

std::shared_ptr<const LinkageResult> GraphCache::linkage(const ClusterOptions& options,
                                                         const Progress& progress) {
    const auto points = embedding(options, progress);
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

std::shared_ptr<const Vat> GraphCache::vat(const ClusterOptions& options, const Progress& progress) {
    constexpr std::uint32_t kMostRows = 600;
    const auto points = embedding(options, progress);
    if (!vat_) vat_ = std::make_shared<const Vat>(computeVat(*points, kMostRows));
    return vat_;
}

}  // namespace strata
