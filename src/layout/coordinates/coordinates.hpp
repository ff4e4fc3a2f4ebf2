#pragma once

#include "cluster/graph_cache.hpp"
#include "layout/layout.hpp"

namespace strata {

/// Where the coordinates layout takes its positions from.
struct CoordinateSource {
    /// Node columns; both are empty for the positions of the file's own format.
    std::string x;
    std::string y;
};

/// The columns that the options name; else the format's positions, x and y, or longitude and latitude.
/// Nothing if there are none. It looks only at names.
std::optional<CoordinateSource> coordinateSource(const Graph& graph, const LayoutOptions& options);

/// Puts the nodes where the file has them, with hulls as regions. Longitudes are shortened by the cosine of
/// the middle latitude. Two columns that are not coordinates each get their own scale, as in a scatter plot.
/// A node without a position goes to the mean of its neighbours, or else beside the map. O(n log n + edges).
std::unique_ptr<Layout> coordinatesLayout(LayoutInput input, GraphCache& cache, const Progress& progress);

}  // namespace strata
