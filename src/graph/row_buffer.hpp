#pragma once

#include <array>
#include <span>
#include <vector>

#include "graph/adjacency.hpp"

namespace strata {

/// The rows of some vertices, copied end to end. A loop over short, scattered rows stalls at the end of each:
/// the branch is mispredicted, and the next row is not in the cache. One loop over the copy does neither.
class RowBuffer {
public:
    /// Copies the rows of the first vertices, as many as stay in the cache but at least one. Returns how
    /// many.
    std::size_t fill(const Adjacency& graph, std::span<const Vertex> vertices);

    [[nodiscard]] std::span<Arc> arcs() { return {arcs_.data(), starts_[rowCount_]}; }
    /// Where a row begins in `arcs`. After the last row, their end.
    [[nodiscard]] std::uint32_t start(std::size_t row) const { return starts_[row]; }

private:
    static constexpr std::size_t kMostRows = 512;

    std::vector<Arc> arcs_;
    std::array<std::uint32_t, kMostRows + 1> starts_;
    std::size_t rowCount_ = 0;
};

}  // namespace strata
