#pragma once

#include "scene/draw_list.hpp"
#include "scene/frame/plane_draw.hpp"
#include "scene/model/highlight.hpp"
#include "scene/paint/omissions.hpp"
#include "scene/text/labels.hpp"

namespace strata {

/// The single curves around the part of a plane that is in view, kept until that part changes.
struct NearBundles {
    std::weak_ptr<const Plane> plane;
    Ranges entries;
    std::shared_ptr<const Bundles> bundles;
};

/// What the painters of one frame share. They choose ranges of the model's tables and their fades, at a cost
/// that follows what is on the screen.
struct PaintContext {
    const Model& model;
    const Transition& transition;
    const Options& options;
    const Theme& theme;
    const Highlight& highlight;
    /// How far what is not lit is dimmed just now.
    float dimming;
    /// 1 at rest; less thins the picture, smoothly.
    float detailBudget;
    /// How fast things fade with depth.
    float fog;
    Omissions& omissions;
    NearBundles& nearBundles;
    /// A figure has no buttons.
    bool forFigure;

    [[nodiscard]] bool fullDetail() const { return options.detail == Detail::Full; }
};

/// A plane view, culled for one frame.
struct VisiblePlane {
    struct VisibleChunk {
        std::uint32_t index;
        /// Pixels per map unit at its nearest corner.
        float scale;
    };

    /// `planeViews` are all of the frame, back to front.
    VisiblePlane(const PaintContext& context, std::span<const PlaneView> planeViews, std::size_t ofIndex);

    /// Pixels per map unit at the nearest corner of a box.
    [[nodiscard]] float largestScaleIn(const Box& box) const;
    [[nodiscard]] float scaleAt(Point point) const;

    std::size_t index;
    const PlaneView& view;
    const Plane& plane;
    const LitPlane& lit;
    /// Whether it is the lowest plane in use, whose omissions the user is told.
    bool reported;
    /// The next plane up in the stack, or null.
    const PlaneView* above = nullptr;
    /// Pixels per map unit at depth 1.
    float areaScale;
    std::vector<VisibleChunk> chunks;
    float largestScale = 0;
};

/// Runs the four painters below.
PlaneDraw paintPlane(const PaintContext& context, const VisiblePlane& visible);

/// The ground, the regions on it, their walls, the guides of an outline and the link bars of an enclosure.
void paintRegions(const PaintContext& context, const VisiblePlane& visible, PlaneDraw& draw);
void paintEdges(const PaintContext& context, const VisiblePlane& visible, PlaneDraw& draw);
void paintInclusionLinks(const PaintContext& context, const VisiblePlane& visible, PlaneDraw& draw);
void paintMarks(const PaintContext& context, const VisiblePlane& visible, PlaneDraw& draw);

/// For `paintEdges`. Returns how far the edges in view are drawn one by one, from 0 to 1.
float paintBundles(const PaintContext& context, const VisiblePlane& visible, PlaneDraw& draw);
/// The lit edges of a bundled plane. They rise through the planes above, so they are drawn after all of
/// those.
std::optional<PlaneDraw> paintLitArcs(const PaintContext& context, const VisiblePlane& visible,
                                      const PlaneDraw& draw);

/// The names of the marks that are important or lit and, on the cut, of the large regions.
void offerLabels(const PaintContext& context, const VisiblePlane& visible,
                 std::vector<LabelCandidate>& labels);

/// A window's frame and title bar. Its text goes in the same layer, under the windows in front.
void paintWindowFrame(const PaintContext& context, const PlaneView& planeView, TextShaper& textShaper,
                      Layer& layer);
/// A figure's line on what it leaves out, in the bottom right corner.
void paintOmissionNote(const PaintContext& context, TextShaper& textShaper, Layer& layer, float rightInset,
                       std::vector<Box>& taken);
/// Adds the boxes that labels must avoid to `taken`.
void paintCaptions(const PaintContext& context, std::span<const PlaneView> planeViews, TextShaper& textShaper,
                   Layer& layer, std::vector<Box>& taken);

}  // namespace strata
