#include "app/window/gestures.hpp"

#include "base/error.hpp"
#include "base/text_format.hpp"
#include "ui/input/menu_commands.hpp"

namespace strata {
namespace {

constexpr float kDragDistance = 4;
constexpr float kDoubleClickSeconds = 0.3F;

/// A click on one cluster and a Shift+click on another select both. With nodes, that gesture asks for a path.
std::vector<Item> shiftClicked(const Session& session, Item target) {
    const Hierarchy& hierarchy = session.snapshot()->hierarchy();
    const Item focus = session.focus();
    const bool withFocus = session.navigation().selection.empty() && focus.isCluster() &&
                           target.isCluster() && !hierarchy.contains(focus, target) &&
                           !hierarchy.contains(target, focus);
    return withFocus ? std::vector{focus, target} : std::vector{target};
}

}  // namespace

Item Gestures::StableItem::in(const GraphView& graphView) const {
    const Clustering& now = *graphView.session().snapshot()->clustering;
    return clustering && clustering->graph == now.graph ? counterpart(item, *clustering, now) : Item();
}

void Gestures::handle(const Event& event, const Context& context) {
    std::visit(
        [&](const auto& concrete) {
            if constexpr (requires { this->on(concrete, context); }) this->on(concrete, context);
        },
        event);
}

Item Gestures::itemUnderPointer(GraphView& graphView) const {
    const Item mark = graphView.scene().markAt(pointer_);
    return mark.valid() ? mark : graphView.scene().regionAt(pointer_);
}

Item Gestures::hovered(GraphView& graphView) const {
    if (heldButton_ && heldButton_->drag == Drag::MoveSelection) return dropEdit(graphView).target;
    return hoverEnabled_ && (!heldButton_ || heldButton_->drag == Drag::Undecided)
               ? graphView.scene().markAt(pointer_)
               : Item();
}

ItemLink Gestures::hoveredLink(GraphView& graphView) const {
    return hoverEnabled_ && (!heldButton_ || heldButton_->drag == Drag::Undecided)
               ? graphView.scene().linkAt(pointer_)
               : ItemLink();
}

Edit Gestures::dropEdit(GraphView& graphView) const {
    const Hierarchy& hierarchy = graphView.session().snapshot()->hierarchy();
    Item target = itemUnderPointer(graphView);
    if (target.isNode()) target = hierarchy.parent(target);
    return {EditKind::Move, graphView.session().navigation().selection,
            target == hierarchy.root() ? Item() : target};
}

void Gestures::on(const event::Move& move, const Context& context) {
    if (!heldButton_)
        eyeOffset_ =
            context.graphView != nullptr ? context.graphView->scene().eyeOffsetAt(move.to) : Point(0);
    Point from = std::exchange(pointer_, move.to == kOutsideWindow ? move.to : move.to - eyeOffset_);
    hoverEnabled_ = true;
    if (!heldButton_ || context.graphView == nullptr || move.to == kOutsideWindow) return;
    if (heldButton_->drag == Drag::Undecided) {
        if (glm::distance(pointer_, heldButton_->start) < kDragDistance) return;
        heldButton_->drag = chooseDrag(*context.graphView);
        from = heldButton_->start;
    }
    continueDrag(from, context);
}

Gestures::Drag Gestures::chooseDrag(GraphView& graphView) const {
    constexpr std::uint32_t kSparseGraph = 2000;
    const Session& session = graphView.session();
    const Item mark = heldButton_->mark.in(graphView);
    const bool onWindowFrame = heldButton_->window && heldButton_->window->part != Windows::Part::Body;
    if (heldButton_->press.button == Button::Left && !onWindowFrame) {
        if (heldButton_->press.modifiers.shift) return Drag::Box;
        if (heldButton_->press.modifiers.control) return Drag::Lasso;
        if (mark.valid() && session.navigation().isSelected(mark)) return Drag::MoveSelection;
        // In the overview of a large graph every drag starts on some node, and is meant to orbit.
        const bool deliberate = session.dataset().graph->nodeCount() <= kSparseGraph ||
                                graphView.scene().constStack().zoomedIn() || mark == session.focus();
        if (mark.isNode() && deliberate && session.options().layout->takesPins) return Drag::Pin;
    }
    if (session.options().view == View::Windows) return Drag::Window;
    return heldButton_->press.button == Button::Left && session.options().view == View::Stack ? Drag::Orbit
                                                                                              : Drag::Pan;
}

void Gestures::continueDrag(Point from, const Context& context) {
    Scene& scene = context.graphView->scene();
    const Point start = heldButton_->start;
    switch (heldButton_->drag) {
        case Drag::Orbit: return scene.stack().orbit(pointer_ - from);
        case Drag::Pan: return scene.stack().pan(from, pointer_);
        case Drag::Window:
            if (heldButton_->window) scene.windows().drag(*heldButton_->window, pointer_ - from);
            return;
        case Drag::Box: lasso_ = {start, {pointer_.x, start.y}, pointer_, {start.x, pointer_.y}}; return;
        case Drag::Lasso: lasso_.insert(lasso_.end(), {from, pointer_}); return;
        case Drag::Pin:
            scene.stack().hold();
            if (const Item mark = heldButton_->mark.in(*context.graphView); mark.isNode()) {
                if (const auto at = scene.dragTarget(mark.node(), pointer_))
                    context.perform(command::Pin{mark.node(), *at});
            }
            return;
        case Drag::MoveSelection:
            try {
                const Snapshot& snapshot = *context.graphView->session().snapshot();
                const Edit edit = dropEdit(*context.graphView);
                if (!edit.target.valid()) throw Error("drop it on a cluster");
                checkEdit(snapshot.hierarchy(), edit);
                dragHint_ = "Move to " + snapshot.names().brief(edit.target);
            } catch (const Error& refusal) {
                dragHint_ = asSentence(refusal.what());
            }
            return;
        case Drag::Undecided: return;
    }
}

void Gestures::finishDrag(Drag drag, const Context& context) {
    if (drag == Drag::Box || drag == Drag::Lasso)
        context.perform(
            command::Select{context.graphView->scene().marksInside(lasso_), command::Selecting::Add});
    if (drag == Drag::Pin) context.perform(command::EndGesture());
    if (drag != Drag::MoveSelection) return;
    if (const Edit edit = dropEdit(*context.graphView); edit.target.valid())
        context.perform(command::Correct{edit});
}

void Gestures::on(const event::ButtonChange& press, const Context& context) {
    pressedAt_ = pointer_;
    if (press.down) {
        if (heldButton_ || context.pointerTaken || context.graphView == nullptr) return;
        Scene& scene = context.graphView->scene();
        const Session& session = context.graphView->session();
        heldButton_ = HeldButton{press,
                                 pointer_,
                                 Drag::Undecided,
                                 std::nullopt,
                                 {session.snapshot()->clustering, scene.markAt(pointer_)}};
        if (session.options().view == View::Windows) heldButton_->window = scene.constWindows().hit(pointer_);
        if (heldButton_->window) scene.windows().press(*heldButton_->window);
        return;
    }
    if (!heldButton_ || heldButton_->press.button != press.button) return;
    const HeldButton held = *std::exchange(heldButton_, std::nullopt);
    const bool onWindowFrame = held.window && held.window->part != Windows::Part::Body;
    if (context.graphView != nullptr && !onWindowFrame)
        held.drag == Drag::Undecided ? click(held.press, context) : finishDrag(held.drag, context);
    hoverEnabled_ = held.drag == Drag::Undecided;
    lasso_.clear();
    dragHint_.clear();
}

void Gestures::click(const event::ButtonChange& press, const Context& context) {
    GraphView& graphView = *context.graphView;
    const Session& session = graphView.session();
    const Item target = itemUnderPointer(graphView);
    if (press.button == Button::Right && !press.modifiers.control)
        return context.perform(action::Show{action::Dialog::ContextMenu, target});
    if (press.button == Button::Middle || (press.modifiers != Modifiers() && !target.valid())) return;
    if (press.button == Button::Right) return context.perform(command::Close{target});
    if (press.modifiers.control) return context.perform(command::Open{target});
    if (press.modifiers.shift)
        return context.perform(command::Select{shiftClicked(session, target), command::Selecting::Toggle});

    // The first click may have set the picture moving, so a double click means what that one hit.
    if (lastClick_ && press.seconds - lastClick_->seconds < kDoubleClickSeconds + 0.1F &&
        glm::distance(lastClick_->at, pointer_) < 2 * kDragDistance) {
        const Item first = std::exchange(lastClick_, std::nullopt)->target.in(graphView);
        pendingClickSeconds_.reset();
        hoverEnabled_ = false;
        if (first.isNode()) context.perform(action::Fly{first});
        if (first.isCluster())
            context.perform(session.options().view == View::Windows
                                ? Action(action::OpenWindow{first.cluster()})
                                : command::Dive{{first}});
        return;
    }
    lastClick_ = Click{pointer_, press.seconds, {session.snapshot()->clustering, target}};
    context.perform(command::Select());
    const ItemLink link = graphView.scene().linkAt(pointer_);
    context.perform(command::SelectLink{link});
    if (link.valid()) return;
    if (!session.options().method->startsFromFocus()) return context.perform(command::Focus{target});
    if (target.valid()) pendingClickSeconds_ = kDoubleClickSeconds;
}

void Gestures::on(const event::Wheel& wheel, const Context& context) {
    if (context.pointerTaken || context.graphView == nullptr) return;
    camera_.scroll(*context.graphView, pointer_, wheel);
    hoverEnabled_ = false;
}

void Gestures::on(const event::Typed& typed, const Context& context) {
    // Many layouts have no key of its own for the slash.
    if (typed.character == '/' && !context.keysTaken && context.graphView != nullptr)
        context.perform(action::Show{action::Dialog::Search});
}

void Gestures::on(const event::KeyChange& change, const Context& context) {
    if (!change.down) camera_.release(change);
    if (!change.down || context.keysTaken) return;
    GraphView* graphView = context.graphView;
    // So that a tap between two frames moves too.
    if (camera_.press(change)) return advance(1.0F / 30, context);
    if (change.key == Key::Escape && graphView != nullptr) {
        const Session& session = graphView->session();
        lasso_.clear();
        dragHint_.clear();
        if (std::exchange(heldButton_, std::nullopt)) return;
        if (session.navigation().link.valid()) return context.perform(command::SelectLink());
        if (!session.navigation().selection.empty()) return context.perform(command::Select());
        if (!session.options().method->startsFromFocus()) context.perform(command::Focus());
        return;
    }
    const MenuCommand* menuCommand =
        menuCommandFor(context.keyboard.commandKey(change.key, change.modifiers), change.modifiers);
    if (menuCommand == nullptr) return;
    CommandTarget target;
    if (graphView != nullptr) {
        target = CommandTarget::current(graphView->session(), graphView->scene().hovered());
        if (!target.pointed.valid() || change.key == keyFor('m'))
            target.pointed = itemUnderPointer(*graphView);
    }
    if (movesCamera(menuCommand->group)) hoverEnabled_ = false;
    context.perform(menuCommand->actionFor(target));
}

void Gestures::advance(float elapsed, const Context& context) {
    if (context.graphView == nullptr) return pendingClickSeconds_.reset();
    if (pendingClickSeconds_ && !heldButton_ && (*pendingClickSeconds_ -= elapsed) <= 0) {
        pendingClickSeconds_.reset();
        hoverEnabled_ = false;
        context.perform(command::Focus{lastClick_->target.in(*context.graphView)});
    }
    if (!camera_.anyHeld()) return;
    camera_.advance(*context.graphView, pointer_, elapsed);
    hoverEnabled_ = false;
}

}  // namespace strata
