#include "cluster/regrouping.hpp"

namespace strata {

std::vector<Overlapping> largestOverlaps(const Partition& parts, const Partition& others,
                                         std::span<const std::uint32_t> sizes) {
    const PartMembers members(parts);
    std::vector<Overlapping> largest(parts.partCount);
    std::vector<std::uint32_t> shared(others.partCount, 0);
    for (std::uint32_t part = 0; part < parts.partCount; ++part) {
        for (const Vertex v : members[part]) {
            const std::uint32_t other = others.partOf[v];
            shared[other] += sizes[v];
            if (shared[other] > largest[part].size) largest[part] = {other, shared[other]};
        }
        for (const Vertex v : members[part]) shared[others.partOf[v]] = 0;
    }
    return largest;
}

}  // namespace strata
