#include "cluster/graph_cache.hpp"

namespace strata {

const Bonds& GraphCache::bonds(const ClusterOptions& options) {
    const std::tuple rules(options.unweighted, options.weightMeans, options.negative);
    if (bonds_.pairs && bondedWith_ == rules) return bonds_;
    const Bonds earlier = bonds_;
    if (options.unweighted) {
        std::shared_ptr<const Adjacency> pairs(graph_, &graph_->adjacency);
        if (!hasUnitWeights(pairs->arcs)) pairs = std::make_shared<const Adjacency>(withUnitWeights(*pairs));
        bonds_ = {pairs, pairs};
    } else {
        bonds_ = bondsOf(graph_, options.weightMeans, options.negative);
    }
    bondedWith_ = rules;
    // The embedding depends on which pairs attract, and not on how much.
    if (embedding_ && earlier.attracting->offsets != bonds_.attracting->offsets) embedding_ = nullptr;
    return bonds_;
}

std::shared_ptr<const Embedding> GraphCache::embedding(const ClusterOptions& options,
                                                       const Progress& progress) {
    const Adjacency& links = *bonds(options).attracting;
    if (!embedding_ || embeddedWith_ != options.distance) {
        embedding_ = std::make_shared<const Embedding>(embed(links, options.distance, progress));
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
        result.modularities = cutModularities(result.dendrogram, *bonds(options).attracting);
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
