#include "app/window/gestures.hpp"

#include "base/error.hpp"
#include "base/text_format.hpp"
#include "ui/input/menu_commands.hpp"

namespace strata {
namespace {

constexpr float kDragDistance = 4;
constexpr float kDoubleClickSeconds = 0.3F;

}  // namespace

Item Gestures::Remembered::in(const GraphView& graphView) const {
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

Item Gestures::under(GraphView& graphView) const {
    const Item mark = graphView.scene().markAt(pointer_);
    return mark.valid() ? mark : graphView.scene().regionAt(pointer_);
}

Item Gestures::hovered(GraphView& graphView) const {
    if (grip_ && grip_->drag == Drag::Carry) return dropEdit(graphView).target;
    return pointing_ && (!grip_ || grip_->drag == Drag::Undecided) ? graphView.scene().markAt(pointer_)
                                                                   : Item();
}

Edit Gestures::dropEdit(GraphView& graphView) const {
    const Hierarchy& hierarchy = graphView.session().snapshot()->hierarchy();
    Item target = under(graphView);
    if (target.isNode()) target = hierarchy.parent(target);
    return {EditKind::Move, graphView.session().navigation().selection,
            target == hierarchy.root() ? Item() : target};
}

void Gestures::on(const event::Move& move, const Context& context) {
    Point from = std::exchange(pointer_, move.to);
    pointing_ = true;
    if (!grip_ || context.graphView == nullptr || move.to == kNowhere) return;
    if (grip_->drag == Drag::Undecided) {
        if (glm::distance(pointer_, grip_->start) < kDragDistance) return;
        grip_->drag = chooseDrag(*context.graphView);
        from = grip_->start;
    }
    continueDrag(from, context);
}

Gestures::Drag Gestures::chooseDrag(GraphView& graphView) const {
    constexpr std::uint32_t kSparseGraph = 2000;
    const Session& session = graphView.session();
    const Item mark = grip_->mark.in(graphView);
    const bool onWindowFrame = grip_->window && grip_->window->part != Windows::Part::Body;
    if (grip_->press.button == Button::Left && !onWindowFrame) {
        if (grip_->press.modifiers.shift) return Drag::Box;
        if (grip_->press.modifiers.control) return Drag::Lasso;
        if (mark.valid() && session.navigation().isSelected(mark)) return Drag::Carry;
        // From afar a large graph is all nodes, and every drag would catch one.
        const bool aimed = session.dataset().graph->nodeCount() <= kSparseGraph ||
                           graphView.scene().constStack().levelInUse().valid() || mark == session.focus();
        if (mark.isNode() && aimed && session.options().layout->takesPins) return Drag::Pin;
    }
    if (session.options().view == View::Windows) return Drag::Window;
    return grip_->press.button == Button::Left && session.options().view == View::Stack ? Drag::Orbit
                                                                                        : Drag::Pan;
}

void Gestures::continueDrag(Point from, const Context& context) {
    Scene& scene = context.graphView->scene();
    const Point start = grip_->start;
    switch (grip_->drag) {
        case Drag::Orbit: return scene.stack().orbit(pointer_ - from);
        case Drag::Pan: return scene.stack().pan(from, pointer_);
        case Drag::Window:
            if (grip_->window) scene.windows().drag(*grip_->window, pointer_ - from);
            return;
        case Drag::Box: loop_ = {start, {pointer_.x, start.y}, pointer_, {start.x, pointer_.y}}; return;
        case Drag::Lasso: loop_.insert(loop_.end(), {from, pointer_}); return;
        case Drag::Pin:
            scene.stack().hold();
            if (const Item mark = grip_->mark.in(*context.graphView); mark.isNode()) {
                if (const auto at = scene.dragTarget(mark.node(), pointer_))
                    context.perform(command::Pin{mark.node(), *at});
            }
            return;
        case Drag::Carry:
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
            command::Select{context.graphView->scene().marksInside(loop_), command::Selecting::Add});
    if (drag == Drag::Pin) context.perform(command::EndGesture());
    if (drag != Drag::Carry) return;
    if (const Edit edit = dropEdit(*context.graphView); edit.target.valid())
        context.perform(command::Correct{edit});
}

void Gestures::on(const event::Press& press, const Context& context) {
    pressedAt_ = pointer_;
    if (press.down) {
        if (grip_ || context.pointerTaken || context.graphView == nullptr) return;
        Scene& scene = context.graphView->scene();
        const Session& session = context.graphView->session();
        grip_ = Grip{press,
                     pointer_,
                     Drag::Undecided,
                     std::nullopt,
                     {session.snapshot()->clustering, scene.markAt(pointer_)}};
        if (session.options().view == View::Windows) grip_->window = scene.constWindows().hit(pointer_);
        if (grip_->window) scene.windows().press(*grip_->window);
        return;
    }
    if (!grip_ || grip_->press.button != press.button) return;
    const Grip grip = *std::exchange(grip_, std::nullopt);
    const bool onWindowFrame = grip.window && grip.window->part != Windows::Part::Body;
    if (context.graphView != nullptr && !onWindowFrame)
        grip.drag == Drag::Undecided ? click(grip.press, context) : finishDrag(grip.drag, context);
    pointing_ = grip.drag == Drag::Undecided;
    loop_.clear();
    dragHint_.clear();
}

void Gestures::click(const event::Press& press, const Context& context) {
    GraphView& graphView = *context.graphView;
    const Session& session = graphView.session();
    const Item target = under(graphView);
    if (press.button == Button::Right && !press.modifiers.control)
        return context.perform(action::Show{action::Dialog::ContextMenu, target});
    if (press.button == Button::Middle || (press.modifiers != Modifiers() && !target.valid())) return;
    if (press.button == Button::Right) return context.perform(command::Close{target});
    if (press.modifiers.control) return context.perform(command::Open{target});
    if (press.modifiers.shift) return context.perform(command::Select{{target}, command::Selecting::Toggle});

    // The first click may have set the picture moving, so a double click means what that one hit.
    if (lastClick_ && press.seconds - lastClick_->seconds < kDoubleClickSeconds + 0.1F &&
        glm::distance(lastClick_->at, pointer_) < 2 * kDragDistance) {
        const Item first = std::exchange(lastClick_, std::nullopt)->target.in(graphView);
        waitingClick_.reset();
        pointing_ = false;
        if (first.isNode()) context.perform(action::Fly{first});
        if (first.isCluster())
            context.perform(session.options().view == View::Windows
                                ? Action(action::OpenWindow{first.cluster()})
                                : command::Dive{{first}});
        return;
    }
    lastClick_ = Click{pointer_, press.seconds, {session.snapshot()->clustering, target}};
    context.perform(command::Select());
    if (!session.options().method->startsFromFocus()) return context.perform(command::Focus{target});
    if (target.valid()) waitingClick_ = kDoubleClickSeconds;
}

void Gestures::on(const event::Wheel& wheel, const Context& context) {
    if (context.pointerTaken || context.graphView == nullptr) return;
    const float factor = std::pow(0.8F, wheel.notches);
    Scene& scene = context.graphView->scene();
    context.graphView->session().options().view == View::Windows ? scene.windows().zoom(pointer_, factor)
                                                                 : scene.stack().zoom(pointer_, factor);
    pointing_ = false;
}

void Gestures::on(const event::Stroke& stroke, const Context& context) {
    if (!stroke.down) held_.erase(stroke.place);
    if (!stroke.down || context.keysTaken) return;
    GraphView* graphView = context.graphView;
    if (stroke.place != 0 && std::string_view("wasdqe").find(stroke.place) != std::string_view::npos &&
        !stroke.modifiers.control) {
        held_.insert(stroke.place);
        // So that a tap between two frames moves too.
        return advance(1.0F / 60, context);
    }
    if (stroke.key == Key::Escape && graphView != nullptr) {
        const Session& session = graphView->session();
        loop_.clear();
        dragHint_.clear();
        if (std::exchange(grip_, std::nullopt)) return;
        if (!session.navigation().selection.empty()) return context.perform(command::Select());
        if (!session.options().method->startsFromFocus()) context.perform(command::Focus());
        return;
    }
    const MenuCommand* menuCommand = menuCommandFor(stroke.key, stroke.modifiers);
    if (menuCommand == nullptr) return;
    CommandTarget subject;
    if (graphView != nullptr) {
        subject = CommandTarget::current(graphView->session(), graphView->scene().hovered());
        if (!subject.pointed.valid() || stroke.key == keyFor('m')) subject.pointed = under(*graphView);
    }
    if (menuCommand->group == MenuCommandGroup::Camera || menuCommand->key == Key::Enter) pointing_ = false;
    context.perform(menuCommand->actionFor(subject));
}

void Gestures::advance(float elapsed, const Context& context) {
    if (context.graphView == nullptr) return waitingClick_.reset();
    if (waitingClick_ && !grip_ && (*waitingClick_ -= elapsed) <= 0) {
        waitingClick_.reset();
        pointing_ = false;
        context.perform(command::Focus{lastClick_->target.in(*context.graphView)});
    }
    if (held_.empty()) return;
    constexpr float kDistancesPerSecond = 0.18F;
    const auto axis = [&](char more, char less) {
        return (held_.contains(more) ? 1.0F : 0.0F) - (held_.contains(less) ? 1.0F : 0.0F);
    };
    context.graphView->scene().stack().fly(glm::vec3(axis('d', 'a'), axis('w', 's'), axis('e', 'q')) *
                                           kDistancesPerSecond * elapsed);
    pointing_ = false;
}

}  // namespace strata
