#pragma once

#include <vector>

#include "base/random.hpp"

namespace strata {

/// `size` of the numbers below `count`, rising: one from each equal run, so that no stretch is missed and no
/// period in the numbering is picked up. Always the same ones.
inline std::vector<std::uint32_t> evenSample(std::uint32_t count, std::uint32_t size) {
    const auto runStart = [&](std::uint64_t run) { return static_cast<std::uint32_t>(count * run / size); };
    Random random(1);
    std::vector<std::uint32_t> sample(size);
    for (std::uint32_t run = 0; run < size; ++run)
        sample[run] = runStart(run) + random.below(runStart(run + 1) - runStart(run));
    return sample;
}

}  // namespace strata
