#pragma once

#include <functional>
#include <optional>

#include "app/window/camera_controls.hpp"
#include "ui/input/keyboard_layout.hpp"

namespace strata {

/// Turns the mouse and keys over the scene into camera moves and actions.
class Gestures {
public:
    struct Context {
        /// Null when no graph is on show.
        GraphView* graphView;
        /// Whether a panel has the pointer, or the keys.
        bool pointerTaken;
        bool keysTaken;
        const KeyboardLayout& keyboard;
        std::function<void(const Action&)> perform;
    };

    /// Throws Error for a key whose menu command does not apply.
    void handle(const Event& event, const Context& context);
    /// Flies while keys are held, and acts on a click once it is too old to become a double click.
    void advance(float elapsed, const Context& context);
    /// Whether `advance` has work to do.
    [[nodiscard]] bool active() const { return camera_.anyHeld() || pendingClickSeconds_.has_value(); }

    /// The mark under the pointer, or what a drag would drop on.
    [[nodiscard]] Item hovered(GraphView& graphView) const;
    [[nodiscard]] ItemLink hoveredLink(GraphView& graphView) const;
    /// False from a click until the pointer moves, since a click may put something else under it.
    [[nodiscard]] bool pointerMoved() const { return pointer_ != pressedAt_; }
    [[nodiscard]] std::span<const Point> lasso() const { return lasso_; }
    [[nodiscard]] const std::string& dragHint() const { return dragHint_; }

private:
    enum class Drag { Undecided, Orbit, Pan, Window, Box, Lasso, MoveSelection, Pin };

    /// An item that can be found again after a re-clustering.
    struct StableItem {
        std::shared_ptr<const Clustering> clustering;
        Item item;

        [[nodiscard]] Item in(const GraphView& graphView) const;
    };
    struct HeldButton {
        event::ButtonChange press;
        Point start;
        Drag drag = Drag::Undecided;
        std::optional<Windows::Hit> window;
        StableItem mark;
    };
    struct Click {
        Point at;
        double seconds;
        StableItem target;
    };

    void on(const event::Move& move, const Context& context);
    void on(const event::ButtonChange& press, const Context& context);
    void on(const event::Wheel& wheel, const Context& context);
    static void on(const event::Typed& typed, const Context& context);
    void on(const event::KeyChange& change, const Context& context);

    [[nodiscard]] Drag chooseDrag(GraphView& graphView) const;
    void continueDrag(Point from, const Context& context);
    void finishDrag(Drag drag, const Context& context);
    void click(const event::ButtonChange& press, const Context& context);
    [[nodiscard]] Item itemUnderPointer(GraphView& graphView) const;
    [[nodiscard]] Edit dropEdit(GraphView& graphView) const;

    Point pointer_ = kOutsideWindow;
    /// In side-by-side stereo, the pointer counts as being in the left picture.
    Point eyeOffset_{0};
    Point pressedAt_ = kOutsideWindow;
    /// Nothing is hovered while the picture moves under a resting pointer.
    bool hoverEnabled_ = false;
    std::optional<HeldButton> heldButton_;
    std::optional<Click> lastClick_;
    /// The seconds until `lastClick_` counts as a single click.
    std::optional<float> pendingClickSeconds_;
    std::vector<Point> lasso_;
    std::string dragHint_;
    CameraControls camera_;
};

}  // namespace strata
