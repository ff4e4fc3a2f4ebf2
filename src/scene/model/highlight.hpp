#pragma once

#include <vector>

#include "scene/model/model.hpp"

namespace strata {

/// What the user points at or has chosen, in the items of the model on show.
struct HighlightRequest {
    Item hovered;
    Item focus;
    std::vector<Item> selection;
    /// Nodes that a panel points at, such as search matches or a branch of the dendrogram.
    std::vector<NodeId> pointedAt;
    /// Nodes that were dragged and stay where they were dropped.
    std::vector<NodeId> pinned;

    bool operator==(const HighlightRequest&) const = default;
};

/// What lights up for the hovered item or the focus: its edges, neighbours, ancestors and members, and the
/// shortest path between the two.
class Highlight {
public:
    enum class Emphasis : std::uint8_t { Dim, Member, Neighbour, Subject };

    Highlight() = default;
    /// O(entries) for a table of one byte each, and otherwise what lights up.
    Highlight(const Model& model, HighlightRequest request);

    [[nodiscard]] const HighlightRequest& request() const { return request_; }
    /// The item whose edges show.
    [[nodiscard]] Item subject() const {
        return request_.hovered.valid() ? request_.hovered : request_.focus;
    }
    /// From the focus to the hovered node; empty if they are not both nodes, or not connected.
    [[nodiscard]] const std::vector<Vertex>& path() const { return path_; }
    /// How much everything else should dim, from 0 to 1.
    [[nodiscard]] float dimming() const { return dimming_; }

    /// By vertex; empty when nothing is lit.
    [[nodiscard]] std::span<const Emphasis> emphases(const Model& model, const Plane& plane) const {
        return emphases_.empty() ? std::span<const Emphasis>() : emphases_[&plane - model.planes.data()];
    }
    /// Whether any lit node is in the range.
    [[nodiscard]] bool touches(RankRange range) const;

private:
    [[nodiscard]] std::vector<Emphasis> light(const Hierarchy& hierarchy, const CutGraph& cutGraph) const;

    HighlightRequest request_;
    std::vector<Vertex> path_;
    float dimming_ = 0;
    /// Sorted, and apart.
    std::vector<RankRange> lit_;
    std::vector<std::vector<Emphasis>> emphases_;
};

}  // namespace strata
