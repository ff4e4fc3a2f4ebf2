#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace strata {

/// Union-find with path halving. The root of a set is its smallest element.
class DisjointSets {
public:
    explicit DisjointSets(std::uint32_t count) : parents_(count) { separate(0, count); }

    /// Resets each element of [begin, end) to a set of its own. No other element may be in their sets.
    void separate(std::uint32_t begin, std::uint32_t end) {
        std::iota(parents_.begin() + begin, parents_.begin() + end, begin);
    }

    std::uint32_t find(std::uint32_t element) {
        while (parents_[element] != element) {
            parents_[element] = parents_[parents_[element]];
            element = parents_[element];
        }
        return element;
    }

    /// Takes the roots of two sets, and returns the root of their union.
    std::uint32_t unite(std::uint32_t a, std::uint32_t b) {
        return parents_[std::max(a, b)] = std::min(a, b);
    }

private:
    std::vector<std::uint32_t> parents_;
};

}  // namespace strata
