#include "cluster/community/parts.hpp"

#include <tbb/task_arena.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/parallel.hpp"
#include "graph/row_buffer.hpp"

namespace strata::community {

std::size_t threadsFor(const Adjacency& graph) {
    constexpr int kMostThreads = 8;
    if (graph.arcs.size() < kFewestArcsToShare) return 1;
    return std::min(tbb::this_task_arena::max_concurrency(), kMostThreads);
}

std::vector<std::uint32_t> labelsWithinParts(const Adjacency& graph, const Partition& partition,
                                             std::span<const Vertex> order,
                                             const std::function<void(std::span<Vertex>)>& label) {
    const std::size_t threads = threadsFor(graph);
    std::vector<std::uint32_t> labels(order.size());
    if (threads == 1) {
        std::vector<Vertex> own(order.begin(), order.end());
        label(own);
        for (std::size_t at = 0; at < own.size(); ++at) labels[order[at]] = own[at];
        return labels;
    }
    // Each part goes to the thread that has the fewest vertices so far.
    std::vector<std::uint8_t> threadOf;
    std::vector<std::uint32_t> loads(threads, 0);
    for (const std::uint32_t size : partSizes(partition)) {
        const auto least = std::ranges::min_element(loads);
        threadOf.push_back(static_cast<std::uint8_t>(least - loads.begin()));
        *least += size;
    }
    std::vector<std::vector<Vertex>> vertices(threads);
    std::vector<std::vector<Vertex>> found(threads);
    forEachBlock(threads, 1, [&](std::size_t thread, std::size_t /*end*/) {
        std::vector<Vertex> own(loads[thread] + 1);
        std::size_t count = 0;
        for (const Vertex v : order) {
            own[count] = v;
            count += threadOf[partition.partOf[v]] == thread ? 1 : 0;
        }
        own.pop_back();
        vertices[thread] = own;
        label(own);
        found[thread] = std::move(own);
    });
    for (std::size_t thread = 0; thread < threads; ++thread) {
        for (std::size_t at = 0; at < loads[thread]; ++at) labels[vertices[thread][at]] = found[thread][at];
    }
    return labels;
}

Partition connectedPieces(const Adjacency& graph, const Partition& partition) {
    const std::uint32_t partCount = partition.partCount;
    const auto search = [&](std::span<Vertex> vertices) {
        // A vertex's mark is its part until the search reaches it, so one comparison tests both.
        std::vector<std::uint32_t> marks = partition.partOf;
        std::vector<std::uint32_t> unreached = partSizes(partition);
        std::vector<Vertex> queue(vertices.size() + 1);
        RowBuffer rows;
        for (Vertex& start : vertices) {
            if (const std::uint32_t part = marks[start]; part < partCount) {
                const std::uint32_t piece = marks[start] = partCount + start;
                queue[0] = start;
                std::uint32_t tail = 1;
                for (std::size_t head = 0; head < tail && tail < unreached[part];) {
                    head += rows.fill(graph, {&queue[head], tail - head});
                    for (const Arc arc : rows.arcs()) {
                        const std::uint32_t joins = marks[arc.to] == part ? 1 : 0;
                        marks[arc.to] += joins * (piece - part);
                        queue[tail] = arc.to;
                        tail += joins;
                    }
                }
                unreached[part] -= tail;
            }
            start = marks[start] - partCount;
        }
    };
    const std::uint32_t count = graph.vertexCount();
    return compacted(labelsWithinParts(graph, partition, singletons(count).partOf, search), count);
}

double effectiveCount(std::span<const std::uint32_t> sizes) {
    const double total = std::accumulate(sizes.begin(), sizes.end(), 0.0);
    double entropy = 0;
    for (const std::uint32_t size : sizes) entropy -= size / total * std::log(size / total);
    return std::exp(entropy);
}

std::vector<float> strengths(const Adjacency& graph) {
    std::vector<float> sums(graph.vertexCount());
    forEachBlock(sums.size(), 8192, [&](std::size_t begin, std::size_t end) {
        const auto arcs = std::span(graph.arcs).first(graph.offsets[end]).subspan(graph.offsets[begin]);
        if (hasUnitWeights(arcs)) {
            for (auto v = static_cast<Vertex>(begin); v < end; ++v)
                sums[v] = static_cast<float>(graph.degree(v));
            return;
        }
        for (auto v = static_cast<Vertex>(begin); v < end; ++v) {
            float sum = 0;
            for (const Arc arc : graph[v]) sum += arc.weight;
            sums[v] = sum;
        }
    });
    return sums;
}

RankedParts::RankedParts(const Partition& partition) : PartMembers(partition), rank(vertices.size()) {
    for (std::uint32_t at = 0; at < vertices.size(); ++at) rank[vertices[at]] = at;
}

Adjacency RankedParts::subgraph(const Adjacency& graph, std::uint32_t part) const {
    const auto members = (*this)[part];
    std::size_t mostArcs = 0;
    for (const Vertex v : members) mostArcs += graph.degree(v);

    Adjacency result;
    result.offsets.assign(members.size() + 1, 0);
    result.arcs.resize(mostArcs);
    const std::uint32_t first = offsets[part];
    const std::uint32_t size = size32(members);
    std::uint32_t count = 0;
    RowBuffer rows;
    for (std::size_t done = 0; done < size;) {
        const std::size_t rowCount = rows.fill(graph, members.subspan(done));
        const std::span<Arc> arcs = rows.arcs();
        for (Arc& arc : arcs) arc.to = rank[arc.to] - first;
        // Each arc of the buffer is replaced by the count of those kept before it, which gives the rows'
        // ends.
        for (Arc& arc : arcs) {
            result.arcs[count] = arc;
            count += std::exchange(arc.to, count) < size ? 1 : 0;
        }
        for (std::size_t row = 1; row <= rowCount; ++row)
            result.offsets[done + row] = rows.start(row) < arcs.size() ? arcs[rows.start(row)].to : count;
        done += rowCount;
    }
    result.arcs.resize(count);
    return result;
}

}  // namespace strata::community
