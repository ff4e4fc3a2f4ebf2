#include "graph/quotient.hpp"

#include <tbb/enumerable_thread_specific.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/parallel.hpp"
#include "graph/row_buffer.hpp"

namespace strata {
namespace {

/// Sums weights by part, in a dense array. Clearing it costs only the entries that were used.
class RowSums {
public:
    explicit RowSums(std::uint32_t partCount) : sums_(partCount, kUntouched), touched_(partCount + 1) {}

    /// The arcs lead to parts. Has no branch on whether a part is new, which could not be predicted.
    void add(std::span<Arc> arcs, std::uint32_t own) {
        // Sums into one entry wait for each other, so the many arcs within the `own` part are dropped first.
        std::size_t leaving = 0;
        for (const Arc arc : arcs) {
            arcs[leaving] = arc;
            leaving += arc.to != own ? 1 : 0;
        }
        std::uint32_t count = count_;
        for (const Arc arc : arcs.first(leaving)) {
            touched_[count] = arc.to;
            count += std::signbit(sums_[arc.to]) ? 1 : 0;
            sums_[arc.to] += std::abs(arc.weight);
        }
        count_ = count;
    }

    /// Writes the sums, and returns how many there are.
    std::uint32_t moveTo(Arc* out) {
        for (const std::uint32_t part : std::span(touched_).first(count_))
            *out++ = {part, static_cast<float>(std::exchange(sums_[part], kUntouched))};
        return std::exchange(count_, 0);
    }

    [[nodiscard]] std::uint32_t count() const { return count_; }

private:
    /// Adding any weight, even 0, clears the sign.
    static constexpr double kUntouched = -0.0;
    std::vector<double> sums_;
    std::vector<std::uint32_t> touched_;
    std::uint32_t count_ = 0;
};

struct QuotientScratch {
    explicit QuotientScratch(std::uint32_t partCount) : sums(partCount) {}

    RowSums sums;
    RowBuffer rows;
    std::vector<Arc> arcs;
};

/// The arcs that `make` returns for each block, end to end. Many blocks are made and appended in batches, so
/// that their arcs are never all held twice.
std::vector<Arc> joinedBlocks(std::size_t count, const std::function<std::vector<Arc>(std::size_t)>& make) {
    constexpr std::size_t kBatch = 256;
    std::vector<std::vector<Arc>> blocks(count);
    // An even sample tells how much room all will need.
    const std::size_t stride = (count + kBatch - 1) / kBatch;
    forEachBlock(count, stride, [&](std::size_t at, std::size_t /*end*/) { blocks[at] = make(at); });
    std::size_t sampled = 0;
    for (const auto& block : blocks) sampled += block.size();
    std::vector<Arc> arcs;
    arcs.reserve(stride == 1 ? sampled : sampled * stride * 5 / 4);

    for (std::size_t first = 0; first < count; first += kBatch) {
        const auto batch = std::span(blocks).subspan(first, std::min(kBatch, count - first));
        if (stride > 1) {
            forEachBlock(batch.size(), 1, [&](std::size_t at, std::size_t /*end*/) {
                if ((first + at) % stride != 0) batch[at] = make(first + at);
            });
        }
        for (auto& block : batch) {
            arcs.insert(arcs.end(), block.begin(), block.end());
            block = std::vector<Arc>();
        }
    }
    return arcs;
}

}  // namespace

PartMembers::PartMembers(const Partition& partition)
    : offsets(partition.partCount + 1, 0), vertices(partition.partOf.size()) {
    for (const std::uint32_t part : partition.partOf) ++offsets[part + 1];
    std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
    std::vector<std::uint32_t> next = offsets;
    for (Vertex v = 0; v < vertices.size(); ++v) vertices[next[partition.partOf[v]]++] = v;
}

Adjacency quotient(const Adjacency& graph, const Partition& partition, ArcSum sum) {
    constexpr std::size_t kArcsPerBlock = 16384;
    const PartMembers members(partition);
    const std::size_t blockSize = partition.partCount / (graph.arcs.size() / kArcsPerBlock + 1) + 1;

    Adjacency result;
    result.offsets.assign(partition.partCount + 1, 0);
    const auto sumRows = [&](std::uint32_t part, std::uint32_t endPart, QuotientScratch& scratch) {
        auto& [sums, rows, arcs] = scratch;
        std::size_t count = 0;
        const std::uint32_t end = members.offsets[endPart];
        for (std::uint32_t first = members.offsets[part]; first < end;) {
            const auto last = static_cast<std::uint32_t>(
                first + rows.fill(graph, std::span(members.vertices).subspan(first, end - first)));
            for (Arc& arc : rows.arcs())
                arc = {partition.partOf[arc.to], sum == ArcSum::Count ? 1 : arc.weight};
            const std::size_t room = count + sums.count() + rows.arcs().size() + 1;
            if (arcs.size() < room) arcs.resize(room + room / 2);
            for (std::uint32_t at = first; at < last;) {
                const std::uint32_t stop = std::min(members.offsets[part + 1], last);
                sums.add(rows.arcs().first(rows.start(stop - first)).subspan(rows.start(at - first)), part);
                if ((at = stop) < members.offsets[part + 1]) break;
                count += result.offsets[part + 1] = sums.moveTo(arcs.data() + count);
                ++part;
            }
            first = last;
        }
        return std::vector(arcs.begin(), arcs.begin() + static_cast<std::ptrdiff_t>(count));
    };

    if (blockSize >= partition.partCount) {
        QuotientScratch scratch(partition.partCount);
        result.arcs = sumRows(0, partition.partCount, scratch);
    } else {
        tbb::enumerable_thread_specific<QuotientScratch> scratch(partition.partCount);
        result.arcs = joinedBlocks((partition.partCount + blockSize - 1) / blockSize, [&](std::size_t block) {
            const std::size_t end = std::min<std::size_t>(partition.partCount, (block + 1) * blockSize);
            return sumRows(static_cast<std::uint32_t>(block * blockSize), static_cast<std::uint32_t>(end),
                           scratch.local());
        });
    }
    std::partial_sum(result.offsets.begin(), result.offsets.end(), result.offsets.begin());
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
