#pragma once

#include <array>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <span>
#include <vector>

#include "base/id.hpp"

namespace strata {

inline double squaredDistance(glm::dvec2 a, glm::dvec2 b) {
    return glm::dot(a - b, a - b);
}

/// A balanced k-d tree over points of the plane, whose searches the caller steers. Cell 1 holds everything,
/// and cell c has the halves 2c and 2c + 1, so callers can keep their own summary of each cell in a plain
/// array.
class PointTree {
public:
    struct Entry {
        glm::dvec2 point;
        /// The caller's name for the point.
        std::uint32_t id;
    };

    /// O(n log n).
    explicit PointTree(std::vector<Entry> entries);
    /// Each point's id is its index.
    explicit PointTree(std::span<const glm::dvec2> points);

    /// Near points have near slots.
    [[nodiscard]] const std::vector<Entry>& slots() const { return entries_; }
    [[nodiscard]] std::uint32_t cellCount() const { return 2 * leafCount_; }
    [[nodiscard]] bool isLeaf(std::uint32_t cell) const { return cell >= leafCount_; }
    [[nodiscard]] std::uint32_t leafOf(std::uint32_t slot) const {
        return leafCount_ +
               static_cast<std::uint32_t>(((slot + std::uint64_t{1}) * leafCount_ - 1) / entries_.size());
    }
    [[nodiscard]] std::pair<std::uint32_t, std::uint32_t> slotsOf(std::uint32_t leaf) const {
        return {firstSlot(leaf - leafCount_), firstSlot(leaf - leafCount_ + 1)};
    }

    /// Moves a point, and widens the cells that hold it.
    void move(std::uint32_t slot, glm::dvec2 to);

    /// Calls `visit(slot)` for the points around that of `from`, itself included, roughly nearest first. It
    /// skips each cell for which `isWorth(cell, squared distance to it)` is false.
    template <class IsWorth, class Visit>
    void search(std::uint32_t from, IsWorth&& isWorth, Visit&& visit) const {
        const glm::dvec2 point = entries_[from].point;
        std::array<std::uint32_t, 32> pending;
        const auto descend = [&](std::uint32_t top) {
            pending[0] = top;
            for (std::size_t count = 1; count > 0;) {
                const std::uint32_t cell = pending[--count];
                if (!isWorth(cell, gapTo(cell, point))) continue;
                if (isLeaf(cell)) {
                    const auto run = slotsOf(cell);
                    for (std::uint32_t slot = run.first; slot < run.second; ++slot) visit(slot);
                } else {
                    const std::uint32_t nearer =
                        2 * cell + (gapTo(2 * cell + 1, point) < gapTo(2 * cell, point) ? 1 : 0);
                    pending[count++] = nearer ^ 1U;
                    pending[count++] = nearer;
                }
            }
        };
        descend(leafOf(from));
        for (std::uint32_t cell = leafOf(from); cell > 1; cell /= 2) descend(cell ^ 1U);
    }

private:
    struct Bounds {
        glm::dvec2 low;
        glm::dvec2 high;
    };

    [[nodiscard]] std::uint32_t firstSlot(std::uint64_t leafNumber) const {
        return static_cast<std::uint32_t>((leafNumber * entries_.size()) >> depth_);
    }
    [[nodiscard]] double gapTo(std::uint32_t cell, glm::dvec2 point) const {
        return squaredDistance(point, glm::clamp(point, bounds_[cell].low, bounds_[cell].high));
    }

    std::vector<Entry> entries_;
    std::uint32_t depth_ = 0;
    std::uint32_t leafCount_ = 1;
    std::vector<Bounds> bounds_;
};

}  // namespace strata
