#pragma once

#include <vector>

#include "scene/model.hpp"

namespace strata {

/// What the user is attending to, in the items of the model on show.
struct Attention {
    Item hovered;
    Item focus;
    std::vector<Item> selection;
    /// Nodes that a panel points at, such as search matches or a branch of the dendrogram.
    std::vector<NodeId> pointedAt;
    /// Nodes that were dragged and stay where they were dropped.
    std::vector<NodeId> pinned;

    bool operator==(const Attention&) const = default;
};

/// What lights up for the hovered item or the focus: its edges, neighbours, ancestors and members, and the
/// shortest path between the two.
class Highlight {
public:
    enum class Glow : std::uint8_t { Dim, Member, Neighbour, Subject };

    Highlight() = default;
    /// O(entries) for a table of one byte each, and otherwise what lights up.
    Highlight(const Model& model, Attention attention);

    [[nodiscard]] const Attention& attention() const { return attention_; }
    /// The item whose edges show.
    [[nodiscard]] Item subject() const {
        return attention_.hovered.valid() ? attention_.hovered : attention_.focus;
    }
    /// From the focus to the hovered node; empty if they are not both nodes, or not connected.
    [[nodiscard]] const std::vector<Vertex>& path() const { return path_; }
    /// How much everything else should dim, from 0 to 1.
    [[nodiscard]] float dimming() const { return dimming_; }

    /// By vertex; empty when nothing is lit.
    [[nodiscard]] std::span<const Glow> glows(const Model& model, const Plane& plane) const {
        return glows_.empty() ? std::span<const Glow>() : glows_[&plane - model.planes.data()];
    }
    /// Whether any lit node is in the range.
    [[nodiscard]] bool touches(RankRange range) const;

private:
    [[nodiscard]] std::vector<Glow> light(const Hierarchy& hierarchy, const Slice& slice) const;

    Attention attention_;
    std::vector<Vertex> path_;
    float dimming_ = 0;
    /// Sorted, and apart.
    std::vector<RankRange> lit_;
    std::vector<std::vector<Glow>> glows_;
};

}  // namespace strata
