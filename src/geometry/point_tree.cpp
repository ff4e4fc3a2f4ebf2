#include "geometry/point_tree.hpp"

#include <algorithm>

#include "base/parallel.hpp"

namespace strata {
namespace {

constexpr std::size_t kPointsPerLeaf = 12;

std::vector<PointTree::Entry> numberedPoints(std::span<const glm::dvec2> points) {
    std::vector<PointTree::Entry> entries(points.size());
    for (std::uint32_t at = 0; at < points.size(); ++at) entries[at] = {points[at], at};
    return entries;
}

}  // namespace

PointTree::PointTree(std::span<const glm::dvec2> points) : PointTree(numberedPoints(points)) {}

PointTree::PointTree(std::vector<Entry> entries) : entries_(std::move(entries)) {
    for (; leafCount_ * kPointsPerLeaf < entries_.size(); leafCount_ *= 2) ++depth_;
    bounds_.resize(cellCount());
    if (entries_.empty()) return;

    for (std::uint32_t row = 1; row <= leafCount_; row *= 2) {
        const std::size_t leavesPerCell = leafCount_ / row;
        forEachBlock(
            row, std::max<std::size_t>(1, 512 / leavesPerCell), [&](std::size_t begin, std::size_t end) {
                for (std::size_t at = begin; at < end; ++at) {
                    const auto first = entries_.begin() + firstSlot(at * leavesPerCell);
                    const auto last = entries_.begin() + firstSlot((at + 1) * leavesPerCell);
                    Bounds box{first->point, first->point};
                    for (auto entry = first; entry != last; ++entry) {
                        box = {glm::min(box.low, entry->point), glm::max(box.high, entry->point)};
                    }
                    bounds_[row + at] = box;
                    if (leavesPerCell == 1) continue;
                    const int axis = box.high.x - box.low.x >= box.high.y - box.low.y ? 0 : 1;
                    std::nth_element(
                        first, entries_.begin() + firstSlot(at * leavesPerCell + leavesPerCell / 2), last,
                        [axis](const Entry& a, const Entry& b) { return a.point[axis] < b.point[axis]; });
                }
            });
    }
}

void PointTree::move(std::uint32_t slot, glm::dvec2 to) {
    entries_[slot].point = to;
    for (std::uint32_t cell = leafOf(slot); cell > 0 && gapTo(cell, to) > 0; cell /= 2) {
        bounds_[cell] = {glm::min(bounds_[cell].low, to), glm::max(bounds_[cell].high, to)};
    }
}

}  // namespace strata
