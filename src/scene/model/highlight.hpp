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

/// What is lit on one plane. Tables that would be empty may be null.
struct LitPlane {
    /// By mark.
    Table<Emphasis> emphases;
    /// By chunk: whether it has a neighbour of the subject, or the subject.
    std::vector<bool> standsOut;
    /// The subject's own edges, and the opacity that they were given.
    Table<Stroke> edges;
    float edgeOpacity = 1;
    /// How many edges all round the subject would be as crowded as its own, which may all leave one way.
    float fan = 0;
    Table<Stroke> path;
    Table<Ring> rings;
};

/// What lights up for the hovered item or the focus: its edges, neighbours, ancestors and members, and the
/// shortest path between the two.
class Highlight {
public:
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

    [[nodiscard]] const LitPlane& on(const Model& model, const Plane& plane) const {
        return planes_[&plane - model.planes.data()];
    }
    /// Whether any lit node is in the range.
    [[nodiscard]] bool touches(RankRange range) const;
    /// Whether it is the subject or in the selection.
    [[nodiscard]] bool isChosen(Item item) const;

private:
    [[nodiscard]] bool showsMatches() const {
        return !request_.pointedAt.empty() && !request_.hovered.valid();
    }
    void addEmphases(const Model& model, const Plane& plane, LitPlane& lit) const;
    [[nodiscard]] Table<Stroke> pathOn(const Model& model, const Plane& plane) const;
    [[nodiscard]] Table<Ring> ringsOn(const Model& model, const Plane& plane) const;

    HighlightRequest request_;
    std::vector<Item> sortedSelection_;
    std::vector<Vertex> path_;
    float dimming_ = 0;
    /// Sorted, and without overlap.
    std::vector<RankRange> lit_;
    std::vector<LitPlane> planes_;
};

}  // namespace strata
