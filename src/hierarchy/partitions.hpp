#pragma once

#include <span>
#include <vector>

#include "graph/quotient.hpp"

namespace strata {

/// Every vertex alone.
Partition singletons(std::uint32_t vertexCount);

/// Numbers the labels, all below `labelBound`, in order of first appearance.
Partition compacted(std::vector<std::uint32_t> labels, std::uint32_t labelBound);

/// The partition of the vertices that results when `groups` divides the parts of `parts`.
Partition composed(Partition parts, const Partition& groups);

std::vector<std::uint32_t> partSizes(const Partition& partition);
std::vector<float> sumByPart(std::span<const float> values, const Partition& partition);

}  // namespace strata
