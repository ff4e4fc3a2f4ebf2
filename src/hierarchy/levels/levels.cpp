#include "hierarchy/levels/levels.hpp"

#include "base/parallel.hpp"

namespace strata {
namespace {

/// Above this, level 0, which is a copy of the whole graph, is made only when it is asked for itself.
constexpr std::size_t kMostEdgesToCopy = 4'000'000;

CutGraph summedFromGraph(const Adjacency& graph, const Hierarchy& hierarchy, LevelId level) {
    CutGraph cutGraph = unlinkedCutGraph(hierarchy, hierarchy.entries(level));
    Partition holders{std::vector<std::uint32_t>(graph.vertexCount()), cutGraph.size()};
    forEachBlock(cutGraph.size(), 1024, [&](std::size_t begin, std::size_t end) {
        for (auto entry = static_cast<Vertex>(begin); entry < end; ++entry) {
            for (const NodeId node : hierarchy.members(cutGraph.entries[entry]))
                holders.partOf[node.index] = entry;
        }
    });
    cutGraph.links = quotient(graph, holders);
    return cutGraph;
}

}  // namespace

Levels::Levels(std::shared_ptr<const Adjacency> graph, Hierarchy hierarchy,
               std::vector<std::shared_ptr<const CutGraph>> known)
    : graph_(std::move(graph)), hierarchy_(std::move(hierarchy)), cutGraphs_(std::move(known)) {
    cutGraphs_.resize(hierarchy_.rootLevel().index + 1);
}

std::shared_ptr<const CutGraph> Levels::cutGraph(LevelId level) const {
    const std::uint32_t lowestSource = graph_->edgeCount() > kMostEdgesToCopy ? 1 : 0;
    std::shared_ptr<const CutGraph> finer;
    {
        const std::scoped_lock lock(mutex_);
        if (cutGraphs_[level.index]) return cutGraphs_[level.index];
        for (std::uint32_t below = level.index; below > lowestSource && !finer; --below)
            finer = cutGraphs_[below - 1];
    }
    // Summed outside the lock: a thread that waits for parallel work may be handed a task that comes back
    // here.
    if (!finer && level.index > lowestSource) finer = cutGraph(LevelId(lowestSource));
    auto summed = std::make_shared<const CutGraph>(
        finer             ? coarsenCutGraph(*finer, hierarchy_, hierarchy_.entries(level))
        : level.index > 0 ? summedFromGraph(*graph_, hierarchy_, level)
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
