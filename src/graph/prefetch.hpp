#pragma once

#include <span>

#include "graph/adjacency.hpp"

namespace strata {

/// Below this many vertices, tables by vertex stay in the cache and prefetching only costs.
inline constexpr std::uint32_t kFewestToPrefetch = 200000;

/// For a loop that visits vertices in random order, where `coming` are those still to visit. Prefetches the
/// next few rows, and their neighbours' entries in `table`. The cache misses then overlap.
template <class Entry>
[[gnu::always_inline]] inline void prefetchRows(const Adjacency& graph, std::span<const Vertex> coming,
                                                const Entry* table) {
    constexpr std::size_t kStage = 4;
    if (graph.vertexCount() < kFewestToPrefetch || coming.size() <= 3 * kStage) return;
    __builtin_prefetch(&graph.offsets[coming[3 * kStage]]);
    const Arc* const row = graph[coming[2 * kStage]].data();
    __builtin_prefetch(row);
    __builtin_prefetch(row + graph.degree(coming[2 * kStage]));
    for (const Arc arc : graph[coming[kStage]]) __builtin_prefetch(table + arc.to);
}

}  // namespace strata
