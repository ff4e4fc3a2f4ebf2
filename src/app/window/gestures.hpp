#pragma once

#include <functional>
#include <optional>
#include <set>

#include "app/window/graph_view.hpp"
#include "ui/input/events.hpp"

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
        std::function<void(const Action&)> perform;
    };

    /// Throws Error for a key whose menu command does not apply.
    void handle(const Event& event, const Context& context);
    /// Flies while keys are held, and acts on a click that has waited out the double-click interval.
    void advance(float elapsed, const Context& context);
    /// Whether `advance` has work to do.
    [[nodiscard]] bool active() const { return !held_.empty() || waitingClick_.has_value(); }

    /// The mark under the pointer, or what a drag would drop on.
    [[nodiscard]] Item hovered(GraphView& graphView) const;
    /// False from a click until the pointer moves, since a click may put something else under it.
    [[nodiscard]] bool pointerMoved() const { return pointer_ != pressedAt_; }
    [[nodiscard]] std::span<const Point> lasso() const { return loop_; }
    [[nodiscard]] const std::string& dragHint() const { return dragHint_; }

private:
    enum class Drag { Undecided, Orbit, Pan, Window, Box, Lasso, Carry, Pin };

    /// An item that can be found again after a re-clustering.
    struct Remembered {
        std::shared_ptr<const Clustering> clustering;
        Item item;

        [[nodiscard]] Item in(const GraphView& graphView) const;
    };
    struct Grip {
        event::Press press;
        Point start;
        Drag drag = Drag::Undecided;
        std::optional<Windows::Hit> window;
        Remembered mark;
    };
    struct Click {
        Point at;
        double seconds;
        Remembered target;
    };

    void on(const event::Move& move, const Context& context);
    void on(const event::Press& press, const Context& context);
    void on(const event::Wheel& wheel, const Context& context);
    void on(const event::Stroke& stroke, const Context& context);

    [[nodiscard]] Drag chooseDrag(GraphView& graphView) const;
    void continueDrag(Point from, const Context& context);
    void finishDrag(Drag drag, const Context& context);
    void click(const event::Press& press, const Context& context);
    [[nodiscard]] Item under(GraphView& graphView) const;
    [[nodiscard]] Edit dropEdit(GraphView& graphView) const;

    Point pointer_ = kNowhere;
    Point pressedAt_ = kNowhere;
    /// Nothing is hovered while the picture moves under a resting pointer.
    bool pointing_ = false;
    std::optional<Grip> grip_;
    std::optional<Click> lastClick_;
    /// The seconds left, for `lastClick_`.
    std::optional<float> waitingClick_;
    std::vector<Point> loop_;
    std::string dragHint_;
    std::set<char> held_;
};

}  // namespace strata
