#include "hierarchy/partitions.hpp"

#include <algorithm>
#include <numeric>

namespace strata {

Partition singletons(std::uint32_t vertexCount) {
    Partition partition{std::vector<std::uint32_t>(vertexCount), vertexCount};
    std::iota(partition.partOf.begin(), partition.partOf.end(), 0);
    return partition;
}

Partition compacted(std::vector<std::uint32_t> labels, std::uint32_t labelBound) {
    std::vector<std::uint32_t> numbers(labelBound, kNoIndex);
    std::uint32_t count = 0;
    for (std::uint32_t& label : labels) {
        std::uint32_t& number = numbers[label];
        const bool isNew = number == kNoIndex;
        label = number = std::min(number, count);
        count += isNew ? 1 : 0;
    }
    return {std::move(labels), count};
}

Partition composed(Partition parts, const Partition& groups) {
    for (std::uint32_t& part : parts.partOf) part = groups.partOf[part];
    parts.partCount = groups.partCount;
    return parts;
}

std::vector<std::uint32_t> partSizes(const Partition& partition) {
    std::vector<std::uint32_t> sizes(partition.partCount, 0);
    for (const std::uint32_t part : partition.partOf) ++sizes[part];
    return sizes;
}

std::vector<float> sumByPart(std::span<const float> values, const Partition& partition) {
    std::vector<float> sums(partition.partCount, 0);
    for (std::size_t v = 0; v < values.size(); ++v) sums[partition.partOf[v]] += values[v];
    return sums;
}

}  // namespace strata
