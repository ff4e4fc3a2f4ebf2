#pragma once

#include <optional>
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
    ItemLink hoveredLink;
    ItemLink link;
    /// Whether the shortest path follows the direction of edges.
    bool directedPath = false;

    bool operator==(const HighlightRequest&) const = default;
};

/// What is lit on one plane. Tables that would be empty may be null.
struct LitPlane {
    /// By mark.
    Table<Emphasis> emphases;
    /// By chunk: whether it has a neighbour of the subject, or the subject.
    std::vector<bool> standsOut;
    /// The edges of the subject and of the link, and the opacity that they were given.
    Table<Stroke> edges;
    float edgeOpacity = 1;
    /// How many edges all round the subject would be as crowded as its own, which may all leave one way.
    float fan = 0;
    /// On a bundled plane, these take the place of `edges`.
    std::shared_ptr<const Bundles> arcs;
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
        return request_.hovered.valid() || request_.link.valid() ? request_.hovered : request_.focus;
    }
    /// The link whose edges show.
    [[nodiscard]] ItemLink link() const {
        return request_.hoveredLink.valid() ? request_.hoveredLink : request_.link;
    }
    /// From the focus to the hovered node, and to the only selected one. A path is empty if the two are not
    /// connected, and there is none unless both are nodes.
    using Path = std::optional<std::vector<Vertex>>;
    [[nodiscard]] const Path& pathToHovered() const { return pathToHovered_; }
    [[nodiscard]] const Path& pathToSelected() const { return pathToSelected_; }
    /// How much everything else should dim, from 0 to 1.
    [[nodiscard]] float dimming() const { return dimming_; }

    [[nodiscard]] const LitPlane& on(const Model& model, const Plane& plane) const {
        return planes_[&plane - model.planes.data()];
    }
    /// Whether any lit node is in the range.
    [[nodiscard]] bool touches(RankRange range) const;
    /// Whether it is the subject, an end of the link, or in the selection.
    [[nodiscard]] bool isChosen(Item item) const;

private:
    [[nodiscard]] bool showsMatches() const {
        return !request_.pointedAt.empty() && !request_.hovered.valid();
    }
    [[nodiscard]] Path pathTo(const Model& model, Item end) const;
    void addEmphases(const Model& model, const Plane& plane, std::span<const Stroke> linkEdges,
                     LitPlane& lit) const;
    [[nodiscard]] Table<Stroke> pathOn(const Model& model, const Plane& plane) const;
    [[nodiscard]] Table<Ring> ringsOn(const Model& model, const Plane& plane) const;

    HighlightRequest request_;
    std::vector<Item> sortedSelection_;
    Path pathToHovered_;
    Path pathToSelected_;
    /// The one that is drawn.
    std::vector<Vertex> path_;
    float dimming_ = 0;
    /// Sorted, and without overlap.
    std::vector<RankRange> lit_;
    std::array<RankRange, 2> linkRanges_{};
    std::vector<LitPlane> planes_;
};

}  // namespace strata
