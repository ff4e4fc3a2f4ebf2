#pragma once

#include "cluster/methods.hpp"
#include "layout/repair.hpp"

namespace strata {

/// One row of the table of layouts.
struct LayoutKind {
    std::string_view name;
    /// A few words for the panel's list. A layout without them is for the command line only.
    std::string_view note;
    /// The names of the options that move things under it.
    std::vector<std::string_view> options;
    /// Null for a layout that places nothing.
    std::unique_ptr<Layout> (*start)(LayoutInput input, GraphCache& cache,
                                     const Progress& progress) = nullptr;
    /// How its regions are repaired after an edit.
    RegionShape shape = RegionShape::Hulls;
    /// Whether the regions of siblings may lie over each other.
    bool regionsOverlap = false;
    /// Whether it leaves much of each region empty.
    bool sparse = false;
    /// Whether the user may drag nodes. Such a layout goes on from the positions that it is given.
    bool takesPins = false;

    [[nodiscard]] bool reads(std::string_view option) const {
        return std::ranges::count(options, option) > 0;
    }
    [[nodiscard]] bool hasRectangles() const { return shape == RegionShape::Rectangles; }
};

/// The first row is `auto`.
std::span<const LayoutKind> layoutTable();

}  // namespace strata
