#pragma once

#include <memory>
#include <mutex>

#include "hierarchy/names/terms.hpp"

namespace strata {

/// Keeps the index of terms that was last asked for, so that a new clustering does not read the text again.
/// Safe to share between threads.
class TermCache {
public:
    /// Builds the index unless it is kept. Throws Error for an unknown column.
    std::shared_ptr<const TermIndex> get(const std::shared_ptr<const Graph>& graph, const std::string& nameBy,
                                         const Progress& progress);
    /// The same, but null if naming with it would take more than a few milliseconds.
    std::shared_ptr<const TermIndex> getIfQuick(const std::shared_ptr<const Graph>& graph,
                                                const std::string& nameBy, const Progress& progress);

private:
    std::shared_ptr<const TermIndex> kept(const std::shared_ptr<const Graph>& graph,
                                          const std::string& nameBy);

    std::mutex mutex_;
    std::shared_ptr<const Graph> graph_;
    std::shared_ptr<const TermIndex> index_;
};

}  // namespace strata
