#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "graph/lookup.hpp"
#include "pipeline/options/choices.hpp"
#include "session/session.hpp"

namespace strata {
namespace {

std::string editTitle(const Edit& edit, const Names& names) {
    const std::string what =
        edit.items.size() == 1 ? names.brief(edit.items.front()) : fmt::format("{} items", edit.items.size());
    switch (edit.kind) {
        case EditKind::Group: return "Group " + what;
        case EditKind::Ungroup: return "Ungroup " + what;
        case EditKind::Join: return "Join " + what;
        case EditKind::Move: return fmt::format("Move {} to {}", what, names.brief(edit.target));
        case EditKind::Rename: return "Rename " + what;
        case EditKind::Split: break;
    }
    return "Split " + what;
}

}  // namespace

void Session::apply(const Command& command) {
    std::visit([this](const auto& concrete) { handle(concrete); }, command);
}

void Session::advance(Step step, const std::string& gesture) {
    const Step& before = history_.current();
    const Stage stage = invalidated(optionsOf(before), optionsOf(step));
    if (stage == Stage::Cluster) {
        if (before.editSerial != 0)
            notices_.push_back({"Clustering again set your corrections aside. Undo brings them back."});
        step.manual = false;
        step.editSerial = 0;
    }
    if (stage != Stage::Look) {
        if (!before.pins.empty())
            notices_.push_back({"The nodes that you dragged were let go. Undo brings them back."});
        step.pins.clear();
        step.pinSerial = 0;
        step.stepResult = std::make_shared<StepResult>();
        if (step.manual) step.stepResult->treeOf = before.stepResult;
    }
    history_.push(std::move(step), gesture);
    if (stage != Stage::Look) produce(!gesture.empty());
}

void Session::handle(const command::Set& set) {
    Step step = history_.current();
    setOption(step.options, set.name, set.value);
    if (step.options == history_.current().options) return;
    checkOptions(step.options, *dataset_->graph);
    if (set.name == "layout" && step.options.layout->start == nullptr)
        throw Error("the viewer needs a layout");
    if (set.name == "focus") {
        FocusState target = currentFocus();
        target.focus = {set.value.empty() ? NodeId() : findNode(*dataset_->graph, set.value)};
        return visit(target);
    }
    const OptionSpec& spec = optionSpec(set.name);
    step.title = fmt::format("{}: {}", spec.title, shownValue(spec, step.options, *dataset_->graph));
    advance(std::move(step), set.dragging ? set.name : "");
}

void Session::handle(const command::EndGesture&) {
    history_.endGesture();
}

Session::FocusState Session::currentFocus() const {
    const Step& step = history_.current();
    return {step.focus, step.options.method, step.options.layout};
}

void Session::goTo(FocusState visit) {
    const Graph& graph = *dataset_->graph;
    Step step = history_.current();
    step.focus = visit.focus;
    step.options.method = visit.method;
    step.options.layout = visit.layout;
    step.options.focus = visit.focus.node.valid() ? graph.id(visit.focus.node) : "";
    step.title = "Clear the focus";
    if (visit.focus.node.valid()) {
        step.title =
            "Focus on " + (snapshot_ ? snapshot_->names().brief(visit.focus.in(snapshot_->hierarchy()))
                                     : step.options.focus);
    }
    advance(std::move(step));
}

void Session::visit(FocusState target) {
    if (target == currentFocus()) return;
    focusHistory_.resize(focusPosition_);
    focusHistory_.insert(focusHistory_.end(), {currentFocus(), target});
    ++focusPosition_;
    goTo(target);
}

void Session::handle(const command::Focus& focus) {
    FocusState target = currentFocus();
    target.focus = {};
    if (focus.item.valid()) {
        target.focus.node = clustering().names.hub(focus.item);
        if (!options().method->startsFromFocus())
            target.focus.level = clustering().hierarchy().level(focus.item);
    }
    if (focus.item.valid() && options().method->startsFromFocus()) navigation_.dives.clear();
    visit(target);
}

void Session::handle(const command::OutlineFrom& outline) {
    const NodeId node = clustering().names.hub(outline.item);
    navigation_.dives.clear();
    visit({{node}, methodNamed("focus"), layoutNamed("auto")});
}

bool Session::canStepFocus(int direction) const {
    return direction < 0 ? focusPosition_ > 0 : focusPosition_ + 1 < focusHistory_.size();
}

void Session::handle(const command::StepFocus& step) {
    if (!canStepFocus(step.direction))
        throw Error(step.direction < 0 ? "there is no earlier focus" : "there is no later focus");
    const std::size_t from =
        std::exchange(focusPosition_, step.direction < 0 ? focusPosition_ - 1 : focusPosition_ + 1);
    FocusState target = focusHistory_[focusPosition_];
    // Only a way into or out of the outline changes the method.
    if (target.method->startsFromFocus() == focusHistory_[from].method->startsFromFocus()) {
        target = {target.focus, currentFocus().method, currentFocus().layout};
    }
    goTo(target);
}

void Session::handle(const command::Select& select) {
    std::vector<Item>& selection = navigation_.selection;
    if (select.how == command::Selecting::Replace) selection.clear();
    std::set<Item> present(selection.begin(), selection.end());
    for (const Item item : select.items) {
        if (present.insert(item).second) {
            selection.push_back(item);
        } else if (select.how == command::Selecting::Toggle) {
            std::erase(selection, item);
        }
    }
}

void Session::handle(const command::Open& open) {
    navigation_.cut.open(clustering(), open.item);
}

void Session::handle(const command::Close& close) {
    navigation_.cut.close(clustering(), close.item);
}

void Session::handle(const command::ExpandAll& expand) {
    navigation_.cut = {std::min(expand.level, clustering().hierarchy().topLevel())};
}

void Session::handle(const command::Reveal& reveal) {
    while (!navigation_.isInView(clustering().hierarchy(), reveal.item)) navigation_.dives.pop_back();
    if (options().view == View::Flat) navigation_.cut.reveal(clustering(), reveal.item);
}

void Session::handle(const command::Dive& dive) {
    navigation_.dive(clustering().hierarchy(), dive.items);
}

void Session::handle(const command::LeaveDive& leave) {
    navigation_.dives.resize(std::min(leave.depth, navigation_.dives.size()));
}

void Session::handle(const command::Correct& correct) {
    if (busy()) throw Error("the last change is still being worked out; try again in a moment");
    checkEdit(clustering().hierarchy(), correct.edit);
    const History before = history_;
    Step step = history_.current();
    step.title = editTitle(correct.edit, clustering().names);
    step.stepResult = std::make_shared<StepResult>();
    step.stepResult->treeOf = history_.current().stepResult;
    step.manual = true;
    step.editSerial = ++editCount_;
    history_.push(std::move(step));
    editEffect_.reset();

    const SnapshotBuilder::Request request = nextRequest();
    worker_.enqueue(
        [this, request, correct](const Progress& progress) {
            snapshotBuilder_.edit(request, correct.edit, correct.splitBy, progress);
        },
        // Only running a split's method can tell that it finds nothing.
        [this, before, generation = request.generation, serial = editCount_](const std::string& cause) {
            notices_.push_back({cause, Severity::Refusal});
            if (generation == generation_ && history_.steps().size() == before.position() + 2) {
                history_ = before;
                --generation_;
            } else {
                history_.retract(serial);
                produce(false);
            }
        });
}

void Session::handle(const command::Pin& pin) {
    if (!options().layout->takesPins) throw Error("nodes can be dragged only under the spring layout");
    Step step = history_.current();
    // The worker must have the hierarchy and positions of this step, or of a drag that led to it.
    if (busy() && !pinning_) throw Error("the layout is still settling");
    step.pins[pin.node] = pin.at;
    step.pinSerial = ++editCount_;
    step.title = "Drag " + clustering().names.brief(pin.node);
    step.stepResult = std::make_shared<StepResult>();
    if (step.manual) step.stepResult->treeOf = history_.current().stepResult;
    history_.push(std::move(step), "pin");
    submit([this,
            request = nextRequest()](const Progress& progress) { snapshotBuilder_.pin(request, progress); },
           true);
    pinning_ = true;
}

void Session::handle(const command::Undo&) {
    if (!history_.canUndo()) throw Error("there is nothing to undo");
    handle(command::GoToStep{history_.position() - 1});
}

void Session::handle(const command::Redo&) {
    if (!history_.canRedo()) throw Error("there is nothing to redo");
    handle(command::GoToStep{history_.position() + 1});
}

void Session::handle(const command::GoToStep& step) {
    if (step.position >= history_.steps().size()) throw Error("there is no such step");
    const auto shown = history_.current().stepResult;
    history_.goTo(step.position);
    if (history_.current().stepResult != shown) produce(false);
}

}  // namespace strata
