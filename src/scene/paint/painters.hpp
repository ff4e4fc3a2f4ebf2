#pragma once

#include "scene/draw_list.hpp"
#include "scene/model/highlight.hpp"
#include "scene/text/labels.hpp"

namespace strata {

/// What a frame has left out, for the status bar.
struct Omissions {
    bool edges = false;
    bool nodes = false;
};

/// What the painters of one frame share. Each turns a part of a plane view into draw records, at a cost that
/// follows what is on the screen.
struct PaintContext {
    const Model& model;
    const Transition& transition;
    const Options& options;
    const Theme& theme;
    const Highlight& highlight;
    /// How far the unlit is dimmed just now.
    float dimming;
    /// 1 at rest; less thins the picture, smoothly.
    float detailBudget;
    Omissions& omissions;
    /// A figure has no buttons.
    bool forFigure;

    [[nodiscard]] bool fullDetail() const { return options.detail == Detail::Full; }
    [[nodiscard]] bool everyEdge() const { return fullDetail() || options.edges == EdgeChoice::All; }
};

/// The plane view's ground, the regions on it, the guides of an outline and the link bars of an enclosure.
void paintRegions(const PaintContext& context, const PlaneView& planeView, Layer& layer);
void paintEdges(const PaintContext& context, const PlaneView& planeView, Layer& layer);
void paintNodes(const PaintContext& context, const PlaneView& planeView, std::size_t planeViewIndex,
                Layer& layer, std::vector<LabelCandidate>& labels);
/// On the cut alone: the names of the large regions, and the heaviest links from border to border.
void offerTopRegionNames(const PaintContext& context, const PlaneView& planeView, std::size_t planeViewIndex,
                         std::vector<LabelCandidate>& labels);
void paintTopRegionLinks(const PaintContext& context, const PlaneView& planeView, Layer& layer);
void paintInclusionLinks(const PaintContext& context, const PlaneView& lower, const PlaneView& upper,
                         Layer& layer);

/// A window's frame and title bar. Its text goes in the same layer, under the windows in front.
void paintWindowFrame(const PaintContext& context, const PlaneView& planeView, TextShaper& textShaper,
                      Layer& layer);
/// Adds the boxes that labels must avoid to `taken`.
void paintCaptions(const PaintContext& context, std::span<const PlaneView> planeViews, TextShaper& textShaper,
                   Layer& layer, std::vector<Box>& taken);

}  // namespace strata
