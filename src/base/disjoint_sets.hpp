#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace strata {

/// Union-find with path halving. A set is named by its smallest element.
class DisjointSets {
public:
    explicit DisjointSets(std::uint32_t count) : parents_(count) { separate(0, count); }

    /// Makes each of [begin, end) a set of its own. They must share no set with an element still in use.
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

    /// Takes the names of two sets, and returns that of their union.
    std::uint32_t unite(std::uint32_t a, std::uint32_t b) {
        return parents_[std::max(a, b)] = std::min(a, b);
    }

private:
    std::vector<std::uint32_t> parents_;
};

}  // namespace strata
