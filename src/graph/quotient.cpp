#include "graph/quotient.hpp"

#include <tbb/enumerable_thread_specific.h>

#include <algorithm>
#include <numeric>

#include "graph/parallel.hpp"

namespace strata {
namespace {

/// Sums weights by part, in a dense array that costs only what is touched.
class RowSums {
public:
    explicit RowSums(std::uint32_t partCount) : sums_(partCount, kUntouched) {}

    void add(std::uint32_t part, float weight) {
        if (sums_[part] < 0) {
            sums_[part] = 0;
            touched_.push_back(part);
        }
        sums_[part] += weight;
    }

    std::uint32_t moveTo(std::vector<Arc>& arcs) {
        for (const std::uint32_t part : touched_) {
            arcs.push_back({part, static_cast<float>(sums_[part])});
            sums_[part] = kUntouched;
        }
        const std::uint32_t length = size32(touched_);
        touched_.clear();
        return length;
    }

private:
    static constexpr double kUntouched = -1;
    std::vector<double> sums_;
    std::vector<std::uint32_t> touched_;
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
            for (const Vertex v : members[part]) {
                for (const Arc arc : graph[v]) {
                    if (partition.partOf[arc.to] != part) sums.add(partition.partOf[arc.to], arc.weight);
                }
            }
            result.offsets[part + 1] = sums.moveTo(blocks[begin / blockSize]);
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
