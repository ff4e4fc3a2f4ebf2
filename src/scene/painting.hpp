#pragma once

#include "scene/draw_list.hpp"
#include "scene/highlight.hpp"
#include "scene/labels.hpp"

namespace strata {

/// What a frame has left out, for the status bar.
struct Omissions {
    bool edges = false;
    bool nodes = false;
};

/// What the painters of one frame share. Each turns a part of a sheet into draw records, at a cost that
/// follows what is on the screen.
struct Painting {
    const Model& model;
    const Morph& morph;
    const Options& options;
    const Theme& theme;
    const Highlight& highlight;
    /// How far the unlit is dimmed just now.
    float dimming;
    /// 1 at rest; less thins the picture, smoothly.
    float effort;
    Omissions& omissions;
    /// A figure has no buttons.
    bool forFigure;

    [[nodiscard]] bool fullDetail() const { return options.detail == Detail::Full; }
    [[nodiscard]] bool everyEdge() const { return fullDetail() || options.edges == EdgeChoice::All; }
};

/// The sheet's ground, the regions on it, the guides of an outline and the bridges of an enclosure.
void paintRegions(const Painting& painting, const Sheet& sheet, Layer& layer);
void paintEdges(const Painting& painting, const Sheet& sheet, Layer& layer);
void paintNodes(const Painting& painting, const Sheet& sheet, std::size_t sheetIndex, Layer& layer,
                std::vector<LabelCandidate>& labels);
/// On the cut alone: the names of the large regions, and the heaviest links from border to border.
void offerTerritoryNames(const Painting& painting, const Sheet& sheet, std::size_t sheetIndex,
                         std::vector<LabelCandidate>& labels);
void paintTerritoryLinks(const Painting& painting, const Sheet& sheet, Layer& layer);
void paintInclusionLinks(const Painting& painting, const Sheet& lower, const Sheet& upper, Layer& layer);

/// A window's frame and title bar. Its text goes in the same layer, under the windows in front.
void paintWindowFrame(const Painting& painting, const Sheet& sheet, Typesetter& typesetter, Layer& layer);
/// Adds the boxes that labels must avoid to `taken`.
void paintCaptions(const Painting& painting, std::span<const Sheet> sheets, Typesetter& typesetter,
                   Layer& layer, std::vector<Box>& taken);

}  // namespace strata
