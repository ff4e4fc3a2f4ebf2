#include "hierarchy/levels/levels.hpp"

namespace strata {

Levels::Levels(std::shared_ptr<const Adjacency> graph, Hierarchy hierarchy,
               std::vector<std::shared_ptr<const CutGraph>> known)
    : graph_(std::move(graph)), hierarchy_(std::move(hierarchy)), cutGraphs_(std::move(known)) {
    cutGraphs_.resize(hierarchy_.rootLevel().index + 1);
}

std::shared_ptr<const CutGraph> Levels::cutGraph(LevelId level) const {
    std::shared_ptr<const CutGraph> finer;
    {
        const std::scoped_lock lock(mutex_);
        if (cutGraphs_[level.index]) return cutGraphs_[level.index];
        for (std::uint32_t below = level.index; below > 0 && !finer; --below) finer = cutGraphs_[below - 1];
    }
    // Summed outside the lock: a thread that waits for parallel work may be handed a task that comes back
    // here.
    if (!finer && level.index > 0) finer = cutGraph(LevelId(0));
    auto summed = std::make_shared<const CutGraph>(
        finer ? coarsenCutGraph(*finer, hierarchy_, hierarchy_.entries(level))
              : nodeCutGraph(*graph_, hierarchy_));
    const std::scoped_lock lock(mutex_);
    if (!cutGraphs_[level.index]) cutGraphs_[level.index] = std::move(summed);
    return cutGraphs_[level.index];
}

std::vector<std::shared_ptr<const CutGraph>> Levels::knownCutGraphs() const {
    const std::scoped_lock lock(mutex_);
    return cutGraphs_;
}

}  // namespace strata
