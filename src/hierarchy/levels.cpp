#include "hierarchy/levels.hpp"

namespace strata {

Levels::Levels(std::shared_ptr<const Adjacency> graph, Hierarchy hierarchy,
               std::vector<std::shared_ptr<const Slice>> known)
    : graph_(std::move(graph)), hierarchy_(std::move(hierarchy)), slices_(std::move(known)) {
    slices_.resize(hierarchy_.rootLevel().index + 1);
}

std::shared_ptr<const Slice> Levels::slice(LevelId level) const {
    std::shared_ptr<const Slice> finer;
    {
        const std::scoped_lock lock(mutex_);
        if (slices_[level.index]) return slices_[level.index];
        for (std::uint32_t below = level.index; below > 0 && !finer; --below) finer = slices_[below - 1];
    }
    // Summed outside the lock: a thread that waits for parallel work may be handed a task that comes back
    // here.
    if (!finer && level.index > 0) finer = slice(LevelId(0));
    auto summed =
        std::make_shared<const Slice>(finer ? coarsenSlice(*finer, hierarchy_, hierarchy_.entries(level))
                                            : groundSlice(*graph_, hierarchy_));
    const std::scoped_lock lock(mutex_);
    if (!slices_[level.index]) slices_[level.index] = std::move(summed);
    return slices_[level.index];
}

std::vector<std::shared_ptr<const Slice>> Levels::knownSlices() const {
    const std::scoped_lock lock(mutex_);
    return slices_;
}

}  // namespace strata
