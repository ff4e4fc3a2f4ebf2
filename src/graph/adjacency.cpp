#include "graph/adjacency.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "base/parallel.hpp"
#include "platform/memory_hints.hpp"

namespace strata {
namespace {

/// An arc as one number that sorts by neighbour and then by weight, which is not negative.
using ArcKey = std::uint64_t;

ArcKey keyOf(Arc arc) {
    return ArcKey{arc.to} << 32U | std::bit_cast<std::uint32_t>(arc.weight);
}

Arc arcOf(ArcKey key) {
    return {static_cast<Vertex>(key >> 32U), std::bit_cast<float>(static_cast<std::uint32_t>(key))};
}

/// Sorts a row, adds up its repeats and writes it to `merged`. Returns its new length.
std::uint32_t mergeRow(std::span<ArcKey> row, Arc* merged) {
    // Sorting by weight too makes both rows of a repeated edge add in one order, and so agree to the bit.
    std::sort(row.begin(), row.end());
    std::uint32_t length = 0;
    for (std::size_t next = 0; next < row.size();) {
        const Vertex to = arcOf(row[next]).to;
        double weight = 0;
        for (; next < row.size() && arcOf(row[next]).to == to; ++next) weight += arcOf(row[next]).weight;
        merged[length++] = {to, static_cast<float>(weight)};
    }
    return length;
}

/// Putting each arc straight into its row would miss the cache every time. So the arcs first go to buckets of
/// consecutive rows, which are few enough to be written as streams. Each bucket is then sorted in the cache.
class RowBuilder {
public:
    RowBuilder(std::uint32_t vertexCount, const EdgeList& edges, bool followsDirections)
        : edges_(edges),
          followsDirections_(followsDirections),
          rowBits_(std::clamp(static_cast<int>(std::bit_width(vertexCount / kWantedBuckets)), 11, 16)),
          bucketCount_((vertexCount >> rowBits_) + 1) {
        platform::resizeLarge(graph_.offsets, std::size_t{vertexCount} + 1);
    }

    Adjacency build() && {
        fillBuckets();
        std::vector<std::uint32_t> lengths(bucketCount_);
        forEachBlock(bucketCount_, 1,
                     [&](std::size_t bucket, std::size_t) { lengths[bucket] = sortBucket(bucket); });
        rowInBucket_ = std::vector<std::uint16_t>();
        closeGaps(lengths);
        return std::move(graph_);
    }

private:
    static constexpr std::uint32_t kWantedBuckets = 1024;

    void forEachArc(std::size_t begin, std::size_t end, auto&& visit) const {
        for (std::size_t row = begin; row < end; ++row) {
            const Edge edge = edges_[row];
            if (edge.source == edge.target) continue;
            const float weight = std::abs(edge.weight);
            visit(edge.source.index, Arc{edge.target.index, weight});
            if (!followsDirections_ || !edge.directed)
                visit(edge.target.index, Arc{edge.source.index, weight});
        }
    }

    void fillBuckets() {
        const std::size_t blockSize = std::max<std::size_t>(edges_.size() / 128, 1U << 16U);
        // For each block of edges and each bucket: the count of its arcs, and then where the next one goes.
        std::vector places(edges_.size() / blockSize + 1, std::vector<std::uint32_t>(bucketCount_));
        forEachBlock(edges_.size(), blockSize, [&](std::size_t begin, std::size_t end) {
            std::vector<std::uint32_t>& counts = places[begin / blockSize];
            forEachArc(begin, end, [&](Vertex from, Arc) { ++counts[from >> rowBits_]; });
        });
        std::uint32_t total = 0;
        for (std::size_t bucket = 0; bucket < bucketCount_; ++bucket) {
            for (std::vector<std::uint32_t>& block : places) total += std::exchange(block[bucket], total);
            bucketStarts_.push_back(total);
        }
        platform::resizeLarge(graph_.arcs, total);
        platform::resizeLarge(rowInBucket_, total);
        forEachBlock(edges_.size(), blockSize, [&](std::size_t begin, std::size_t end) {
            std::vector<std::uint32_t>& next = places[begin / blockSize];
            forEachArc(begin, end, [&](Vertex from, Arc arc) {
                const std::uint32_t place = next[from >> rowBits_]++;
                graph_.arcs[place] = arc;
                rowInBucket_[place] = static_cast<std::uint16_t>(from & ((1U << rowBits_) - 1));
            });
        });
    }

    /// Where each row of a bucket ends.
    std::span<std::uint32_t> rowEndsOf(std::size_t bucket) {
        const auto rest = std::span(graph_.offsets).subspan(1 + (bucket << rowBits_));
        return rest.first(std::min(rest.size(), std::size_t{1} << rowBits_));
    }

    /// Leaves the finished rows at the start of the bucket, with their ends counted from there. Returns the
    /// count of their arcs.
    std::uint32_t sortBucket(std::size_t bucket) {
        const std::uint32_t start = bucketStarts_[bucket];
        const auto rows = std::span(rowInBucket_).subspan(start, bucketStarts_[bucket + 1] - start);
        Arc* const arcs = graph_.arcs.data() + start;
        const std::span<std::uint32_t> ends = rowEndsOf(bucket);
        for (const std::uint16_t row : rows) ++ends[row];
        std::uint32_t total = 0;
        for (std::uint32_t& end : ends) total += std::exchange(end, total);
        std::vector<ArcKey> keys(rows.size());
        for (std::size_t at = 0; at < rows.size(); ++at) keys[ends[rows[at]]++] = keyOf(arcs[at]);

        std::uint32_t begin = 0;
        std::uint32_t kept = 0;
        for (std::uint32_t& end : ends) {
            kept += mergeRow(std::span(keys).subspan(begin, end - begin), arcs + kept);
            begin = std::exchange(end, kept);
        }
        return kept;
    }

    /// Merging repeats has left a gap after each bucket.
    void closeGaps(std::span<const std::uint32_t> lengths) {
        std::vector<Arc>& arcs = graph_.arcs;
        std::uint32_t kept = 0;
        for (std::size_t bucket = 0; bucket < bucketCount_; ++bucket) {
            const auto first = arcs.begin() + bucketStarts_[bucket];
            if (kept != bucketStarts_[bucket]) std::copy(first, first + lengths[bucket], arcs.begin() + kept);
            for (std::uint32_t& end : rowEndsOf(bucket)) end += kept;
            kept += lengths[bucket];
        }
        // Shrinking makes a copy, which is worth it only if much is gained.
        platform::discardPages(arcs.data() + kept, (arcs.size() - kept) * sizeof(Arc));
        arcs.resize(kept);
        if (kept < arcs.capacity() / 4 * 3) arcs.shrink_to_fit();
    }

    const EdgeList& edges_;
    bool followsDirections_;
    /// A bucket has 2 ^ rowBits_ rows.
    unsigned rowBits_;
    std::size_t bucketCount_;
    Adjacency graph_;
    std::vector<std::uint32_t> bucketStarts_{0};
    /// By arc, until its bucket is sorted.
    std::vector<std::uint16_t> rowInBucket_;
};

}  // namespace

Adjacency undirectedAdjacency(std::uint32_t vertexCount, const EdgeList& edges) {
    return RowBuilder(vertexCount, edges, false).build();
}

Adjacency outgoingAdjacency(std::uint32_t vertexCount, const EdgeList& edges) {
    return RowBuilder(vertexCount, edges, true).build();
}

const Arc* findArc(const Adjacency& graph, Vertex from, Vertex to) {
    const auto row = graph[from];
    const auto found = std::ranges::lower_bound(row, to, {}, &Arc::to);
    return found != row.end() && found->to == to ? &*found : nullptr;
}

bool hasUnitWeights(std::span<const Arc> arcs) {
    // Counting vectorises, and a search does not.
    constexpr std::size_t kStep = 1024;
    for (std::size_t first = 0; first < arcs.size(); first += kStep) {
        std::uint32_t others = 0;
        for (const Arc& arc : arcs.subspan(first, std::min(kStep, arcs.size() - first)))
            others += arc.weight != 1 ? 1 : 0;
        if (others > 0) return false;
    }
    return true;
}

Adjacency withUnitWeights(Adjacency graph) {
    for (Arc& arc : graph.arcs) arc.weight = 1;
    return graph;
}

Vertex highestDegreeVertex(const Adjacency& graph) {
    Vertex best = kNoIndex;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        if (best == kNoIndex || graph.degree(v) > graph.degree(best)) best = v;
    }
    return best;
}

}  // namespace strata
