#include "pipeline/term_cache.hpp"

namespace strata {

std::shared_ptr<const TermIndex> TermCache::kept(const std::shared_ptr<const Graph>& graph,
                                                 const std::string& nameBy) {
    const std::scoped_lock lock(mutex_);
    return graph_ == graph && index_->nameBy() == nameBy ? index_ : nullptr;
}

std::shared_ptr<const TermIndex> TermCache::get(const std::shared_ptr<const Graph>& graph,
                                                const std::string& nameBy, const Progress& progress) {
    if (auto index = kept(graph, nameBy)) return index;
    // Built outside the lock, so that a thread which only looks never waits.
    auto index = std::make_shared<const TermIndex>(*graph, nameBy, progress);
    const std::scoped_lock lock(mutex_);
    graph_ = graph;
    return index_ = std::move(index);
}

std::shared_ptr<const TermIndex> TermCache::getIfQuick(const std::shared_ptr<const Graph>& graph,
                                                       const std::string& nameBy, const Progress& progress) {
    constexpr std::size_t kMostQuickEntries = 200'000;
    constexpr std::size_t kMostQuickBytes = 100'000;
    if (auto index = kept(graph, nameBy)) return index->entryCount() <= kMostQuickEntries ? index : nullptr;
    return TermIndex::textSize(*graph, nameBy) <= kMostQuickBytes ? get(graph, nameBy, progress) : nullptr;
}

}  // namespace strata
