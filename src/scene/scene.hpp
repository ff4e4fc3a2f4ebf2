#pragma once

#include <optional>

#include "scene/paint/painters.hpp"
#include "scene/text/legend.hpp"
#include "scene/view/detail_budget.hpp"
#include "scene/view/picking.hpp"
#include "scene/view/stack.hpp"
#include "scene/view/windows.hpp"
#include "session/worker.hpp"

namespace strata {

/// What a scene is asked to show.
struct SceneState {
    std::shared_ptr<const Snapshot> snapshot;
    Options options;
    Navigation navigation;
    Item focus;
    std::vector<NodeId> pinned;
    /// If there is one, it is drawn in place of the snapshot.
    std::shared_ptr<const Snapshot> preview;
};

/// What a figure may leave out.
struct FigureParts {
    bool legend = true;
    bool captions = true;

    bool operator==(const FigureParts&) const = default;
};

/// Turns snapshots into draw lists, with every change animated. It makes no GL call, and never waits: what
/// costs time in proportion to the graph is done by its own worker. Items given to it and by it are those of
/// the latest state, even while the picture still shows an earlier one.
class Scene {
public:
    Scene(TextShaper& textShaper, Wake wake);

    void show(SceneState state);
    /// `inset` is how much of its right side a panel covers.
    void setViewport(const Box& viewport, float inset = 0);
    /// Boxes on the screen that labels should keep clear of.
    void setObstacles(std::vector<Box> obstacles);
    /// Takes in a new model, and returns whether there was one.
    bool poll();
    /// Moves everything on. Returns whether anything is in motion.
    bool advance(float elapsed);
    /// The picture as it is now. It stays valid until the next call.
    const DrawList& compose();
    /// Whether the last picture left labels to come or go.
    [[nodiscard]] bool labelsFading() const { return labels_.fading(); }
    /// Tells it what the last frame cost, and the time between the display's refreshes.
    void measured(float workSeconds, float refreshSeconds) {
        detailBudget_.measured(workSeconds, refreshSeconds);
    }
    /// Waits for the model and skips every animation, for a figure.
    const DrawList& settle();
    /// A copy of the picture, without the part that a panel covers.
    [[nodiscard]] DrawList figure();
    [[nodiscard]] Box figureBounds() const;
    /// Before the first picture.
    void setParts(FigureParts parts) { parts_ = parts; }

    void hover(Item item);
    void hover(ItemLink link);
    void pointAt(std::vector<NodeId> nodes);
    /// Once the picture shows the latest state. With `other`, to the link between the two.
    void flyTo(Item item, Item other = {});
    void flyTo(std::vector<double> savedCamera);
    void fit();
    /// The way to move the camera or the windows: the scene takes note of a change.
    Stack& stack() {
        disturbed_ = true;
        return stack_;
    }
    Windows& windows() {
        disturbed_ = stale_ = true;
        return windows_;
    }

    [[nodiscard]] const Stack& constStack() const { return stack_; }
    [[nodiscard]] const Windows& constWindows() const { return windows_; }
    /// Null until the first is built.
    [[nodiscard]] const Model* model() const { return transition_.model(); }
    [[nodiscard]] bool building() const { return builder_.busy(); }
    /// Whether a model is being built, or has not been painted yet.
    [[nodiscard]] bool lags() const { return building() || painted_ != model(); }
    [[nodiscard]] const Box& viewport() const { return viewport_; }
    /// From the left eye's picture to the one that the pixel is in.
    [[nodiscard]] Point eyeOffsetAt(Point pixel) const {
        return {pixel.x > viewport_.high.x ? bounds_.high.x - viewport_.high.x : 0, 0};
    }
    [[nodiscard]] const Omissions& omissions() const { return omissions_; }
    [[nodiscard]] Item hovered() const { return hovered_; }
    [[nodiscard]] ItemLink hoveredLink() const { return hoveredLink_; }
    /// The shortest paths from the focus, as `Highlight` has them.
    [[nodiscard]] std::optional<std::vector<NodeId>> pathToHovered() const;
    [[nodiscard]] std::vector<NodeId> pathToSelected() const;

    [[nodiscard]] Item markAt(Point pixel) const;
    /// None where there is a mark.
    [[nodiscard]] ItemLink linkAt(Point pixel) const;
    [[nodiscard]] Item regionAt(Point pixel) const;
    [[nodiscard]] std::vector<Item> marksInside(std::span<const Point> loop) const;
    [[nodiscard]] ScreenPosition screenPositionOf(Item item) const;
    /// A pixel where a click hits the link.
    [[nodiscard]] ScreenPosition screenPositionOf(ItemLink link) const;
    /// The place on the map, as laid out, that a node dragged to the pixel would have.
    [[nodiscard]] std::optional<Point> dragTarget(NodeId node, Point pixel) const;

private:
    DrawList paint(bool forFigure);
    void requestModel();
    void refresh();
    Legend legend();
    void arrange();
    void startFlight(Item item, Item other);
    [[nodiscard]] std::vector<PlaneView> planeViews() const;
    [[nodiscard]] Item toModel(Item item) const;
    [[nodiscard]] Item fromModel(Item item) const;
    [[nodiscard]] std::vector<NodeId> fromModel(std::span<const Vertex> path) const;

    TextShaper& textShaper_;
    SceneState state_;
    Item hovered_;
    ItemLink hoveredLink_;
    std::vector<NodeId> pointedAt_;
    Item destination_;
    Item otherDestination_;
    std::optional<std::vector<double>> savedDestination_;
    /// The viewport is one eye's part of the bounds: all of them, unless stereo is side by side.
    Box bounds_;
    Box viewport_;
    float inset_ = 0;
    FigureParts parts_;
    std::vector<Box> obstacles_;
    /// Something has changed that the arrangement or the highlight must follow.
    bool stale_ = false;
    bool disturbed_ = false;

    Transition transition_;
    Stack stack_;
    Windows windows_;
    Eased<float> windowed_;
    Highlight highlight_;
    /// The model that the stack and the highlight have followed.
    const Model* highlighted_ = nullptr;
    Eased<float> dimming_;
    DetailBudget detailBudget_;
    Labels labels_;

    DrawList picture_;
    bool pictureStale_ = true;
    const Model* painted_ = nullptr;
    Omissions omissions_;
    NearBundles nearBundles_;
    std::optional<ModelRequest> requested_;
    /// How long the last model took.
    float buildSeconds_ = 0;
    Disposer disposer_;
    Worker builder_;
};

}  // namespace strata
