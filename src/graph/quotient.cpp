#include "graph/quotient.hpp"

#include <tbb/enumerable_thread_specific.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/parallel.hpp"
#include "graph/prefetch.hpp"

namespace strata {
namespace {

/// Sums weights by part, in a dense array. Clearing it costs only the entries that were used.
class RowSums {
public:
    explicit RowSums(std::uint32_t partCount) : sums_(partCount, kUntouched), touched_(partCount + 1) {}

    /// Has no branch on whether a part is new, which could not be predicted.
    void add(std::span<const Arc> row, const std::vector<std::uint32_t>& partOf) {
        std::uint32_t count = count_;
        for (const Arc arc : row) {
            const std::uint32_t part = partOf[arc.to];
            touched_[count] = part;
            count += std::signbit(sums_[part]) ? 1 : 0;
            sums_[part] += std::abs(arc.weight);
        }
        count_ = count;
    }

    /// Appends every sum except that of the row's `own` part, and returns how many it appended.
    std::uint32_t moveTo(std::vector<Arc>& arcs, std::uint32_t own) {
        const std::uint32_t before = size32(arcs);
        for (const std::uint32_t part : std::span(touched_).first(std::exchange(count_, 0))) {
            const double sum = std::exchange(sums_[part], kUntouched);
            if (part != own) arcs.push_back({part, static_cast<float>(sum)});
        }
        return size32(arcs) - before;
    }

private:
    /// Adding any weight, even 0, clears the sign.
    static constexpr double kUntouched = -0.0;
    std::vector<double> sums_;
    std::vector<std::uint32_t> touched_;
    std::uint32_t count_ = 0;
};

}  // namespace

PartMembers::PartMembers(const Partition& partition)
    : offsets(partition.partCount + 1, 0), vertices(partition.partOf.size()) {
    for (const std::uint32_t part : partition.partOf) ++offsets[part + 1];
    std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
    std::vector<std::uint32_t> next = offsets;
    for (Vertex v = 0; v < vertices.size(); ++v) vertices[next[partition.partOf[v]]++] = v;
}

Adjacency quotient(const Adjacency& graph, const Partition& partition) {
    constexpr std::size_t kArcsPerBlock = 16384;
    const PartMembers members(partition);
    const std::size_t blockSize = partition.partCount / (graph.arcs.size() / kArcsPerBlock + 1) + 1;

    Adjacency result;
    result.offsets.assign(partition.partCount + 1, 0);
    std::vector<std::vector<Arc>> blocks(partition.partCount / blockSize + 1);
    tbb::enumerable_thread_specific<RowSums> scratch(partition.partCount);
    forEachBlock(partition.partCount, blockSize, [&](std::size_t begin, std::size_t end) {
        RowSums& sums = scratch.local();
        for (auto part = static_cast<std::uint32_t>(begin); part < end; ++part) {
            for (std::uint32_t at = members.offsets[part]; at < members.offsets[part + 1]; ++at) {
                prefetchRows(graph, std::span(members.vertices).subspan(at), partition.partOf.data());
                sums.add(graph[members.vertices[at]], partition.partOf);
            }
            result.offsets[part + 1] = sums.moveTo(blocks[begin / blockSize], part);
        }
    });
    std::partial_sum(result.offsets.begin(), result.offsets.end(), result.offsets.begin());
    result.arcs.reserve(result.offsets.back());
    for (const auto& block : blocks) result.arcs.insert(result.arcs.end(), block.begin(), block.end());
    return result;
}

Adjacency inducedSubgraph(const Adjacency& graph, std::span<const Vertex> vertices) {
    std::vector<Vertex> place(graph.vertexCount(), kNoIndex);
    for (Vertex v = 0; v < vertices.size(); ++v) place[vertices[v]] = v;
    Adjacency result;
    for (const Vertex v : vertices) {
        for (const Arc arc : graph[v]) {
            if (place[arc.to] != kNoIndex) result.arcs.push_back({place[arc.to], arc.weight});
        }
        result.offsets.push_back(size32(result.arcs));
    }
    return result;
}

double modularity(const Adjacency& graph, const Partition& partition, double resolution) {
    std::vector<double> volumes(partition.partCount, 0);
    double inside = 0;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        const std::uint32_t part = partition.partOf[v];
        double strength = 0;
        for (const Arc arc : graph[v]) {
            strength += arc.weight;
            inside += partition.partOf[arc.to] == part ? arc.weight : 0;
        }
        volumes[part] += strength;
    }
    const double total = std::accumulate(volumes.begin(), volumes.end(), 0.0);
    if (total <= 0) return 0;
    const double squares = std::inner_product(volumes.begin(), volumes.end(), volumes.begin(), 0.0);
    return inside / total - resolution * squares / (total * total);
}

}  // namespace strata
