#pragma once

#include <optional>
#include <string>

namespace strata {

/// What a frame has left out, for the status bar and a figure's caption.
struct Omissions {
    /// The share of the edges in view that are not drawn, on the lowest plane in use.
    float edges = 0;
    /// That plane shows clusters, so the share is of the edges between them, or of their weight.
    bool betweenClusters = false;
    bool byWeight = false;
    /// Ribbons stand for the edges between pairs of clusters.
    bool merged = false;
    /// A sample stands for the edges while things move.
    bool thinned = false;
    bool nodes = false;
    /// Under the enclosure layout, the share of the weight between clusters that the bars show.
    std::optional<float> inBars;

    /// One line for the user; empty if all is drawn.
    [[nodiscard]] std::string text() const;
};

}  // namespace strata
