#include "graph/row_buffer.hpp"

#include <algorithm>
#include <cstring>

namespace strata {

std::size_t RowBuffer::fill(const Adjacency& graph, std::span<const Vertex> vertices) {
    constexpr std::uint32_t kMostArcs = 4096;
    // Rows are copied in steps of this many arcs, so that most take one step. The next row overwrites the
    // excess.
    constexpr std::uint32_t kStep = 16;

    std::array<std::uint32_t, kMostRows> sources;  // NOLINT(cppcoreguidelines-pro-type-member-init)
    const std::size_t mostRows = std::min(vertices.size(), kMostRows);
    std::uint32_t total = 0;
    std::size_t rows = 0;
    for (; rows < mostRows && total < kMostArcs; ++rows) {
        starts_[rows] = total;
        sources[rows] = graph.offsets[vertices[rows]];
        total += graph.degree(vertices[rows]);
    }
    starts_[rowCount_ = rows] = total;
    if (arcs_.size() < total + kStep) arcs_.resize(total + kStep);

    const Arc* const all = graph.arcs.data();
    const std::size_t allCount = graph.arcs.size();
    Arc* const copy = arcs_.data();
    for (std::size_t row = 0; row < rows; ++row) {
        constexpr std::size_t kAhead = 12;
        const Arc* const coming = all + sources[std::min(row + kAhead, rows - 1)];
        __builtin_prefetch(coming);
        const std::uint32_t degree = starts_[row + 1] - starts_[row];
        if (std::size_t{sources[row]} + degree + kStep > allCount) {
            std::copy_n(all + sources[row], degree, copy + starts_[row]);
            continue;
        }
        std::uint32_t done = 0;
        do {
            std::memcpy(copy + starts_[row] + done, all + sources[row] + done, kStep * sizeof(Arc));
        } while ((done += kStep) < degree);
    }
    return rows;
}

}  // namespace strata
