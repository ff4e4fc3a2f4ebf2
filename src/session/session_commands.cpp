#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "graph/lookup.hpp"
#include "pipeline/files/kept.hpp"
#include "pipeline/filter.hpp"
#include "pipeline/options/choices.hpp"
#include "pipeline/reruns.hpp"
#include "session/details/link_details.hpp"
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
    snapshot_ = annotator_.annotate(snapshot_, options());
}

void Session::advance(Step step, const std::string& gesture, RedoSteps redo) {
    if (const KeptEntry* corrections = correctionsUnder(step)) {
        const std::shared_ptr<StepResult> from = corrections->result;
        step.work = corrections->work;
        if (corrections->graph.lock() != step.dataset->graph) step.work.pins.clear();
        keepIfLost(step);
        return adoptInto(std::move(step), from, gesture);
    }
    const Stage stage = invalidated(options(), optionsOf(step));
    if (stage == Stage::Cluster) {
        step.treeFromSource = false;
        step.treeSerial = ++serial_;
        step.work = {};
    }
    if (stage != Stage::Look) {
        step.work = {step.work.editSerial};
        step.result = std::make_shared<StepResult>();
        keepIfLost(step);
    }
    history_.push(std::move(step), gesture, redo);
    if (stage != Stage::Look) produce(!gesture.empty());
}

void Session::handle(const command::Set& set) {
    Step step = history_.current();
    const Graph& graph = *step.dataset->graph;
    setOption(step.options, set.name, set.value);
    if (set.name == "focus") {
        const std::string id(set.value.empty() ? "" : graph.id(findNode(graph, set.value)));
        return moveFocus({id, LevelId(0), step.options.method, step.options.layout});
    }
    Options changed = step.options;
    // The focus may be a node that an undone update had brought.
    changed.focus.clear();
    checkOptions(changed, graph);
    if (set.name.ends_with("filter")) checkFilters(changed, *step.dataset);
    if (set.name == "layout" && step.options.layout->start == nullptr)
        throw Error("the viewer needs a layout");
    if (step.options.method->startsFromFocus()) step.options = usableOptions(step.options, graph);
    keepViewpoint(step.options, history_.current().options);
    if (step.options == history_.current().options) return;

    const OptionSpec& spec = optionSpec(set.name);
    step.title = fmt::format("{}: {}", spec.title, shownValue(spec, step.options, graph));
    const bool onlyLooks = invalidated(options(), optionsOf(step)) == Stage::Look;
    // A change of look is no reason to lose what was undone, and redo should not take it back.
    for (Step& later : onlyLooks ? history_.undone() : std::span<Step>()) {
        Step alike = later;
        spec.put(alike.options, spec.get(step.options));
        if (later.dataset == step.dataset && invalidated(optionsOf(later), optionsOf(alike)) == Stage::Look)
            later.options = alike.options;
    }
    advance(std::move(step),
            !set.dragging                  ? ""
            : set.name.ends_with("filter") ? "filter"
                                           : set.name,
            onlyLooks ? RedoSteps::Keep : RedoSteps::Drop);
}

void Session::handle(const command::MeasureStability& measure) {
    annotator_.requestStability(measure.runs);
    if (measure.runs == 0 && !(snapshot_ && snapshot_->stability) &&
        colorsByStability(options(), *dataset().graph))
        handle(command::Set{"color-by", ""});
}

void Session::handle(const command::EndGesture&) {
    history_.endGesture();
}

Session::FocusState Session::currentFocus() const {
    const Options& chosen = history_.current().options;
    return {chosen.focus, navigation_.focusLevel, chosen.method, chosen.layout};
}

void Session::showFocus(const FocusState& target) {
    Step step = history_.current();
    const Graph& graph = *step.dataset->graph;
    const NodeId node(target.id.empty() ? kNoIndex : graph.ids.find(target.id));
    step.options.focus = node.valid() ? target.id : "";
    step.options.method = target.method;
    step.options.layout = target.layout;
    navigation_.focusLevel = target.level;
    if (invalidated(options(), optionsOf(step)) == Stage::Look) {
        history_.current().options = step.options;
        return;
    }
    step.title = node.valid() ? fmt::format("Focus on {}", graph.label(node)) : "Clear the focus";
    advance(std::move(step), "", RedoSteps::Keep);
}

void Session::moveFocus(const FocusState& target) {
    if (target == currentFocus()) return;
    focusHistory_.resize(focusPosition_);
    focusHistory_.insert(focusHistory_.end(), {currentFocus(), target});
    ++focusPosition_;
    showFocus(target);
}

void Session::handle(const command::SelectLink& select) {
    if (select.link.valid()) checkLink(clustering(), select.link);
    navigation_.link = select.link;
}

void Session::handle(const command::Focus& focus) {
    navigation_.link = {};
    FocusState target = currentFocus();
    target.id.clear();
    target.level = LevelId(0);
    if (focus.item.valid()) {
        target.id = clustering().graph->id(clustering().names.hub(focus.item));
        if (target.method->startsFromFocus()) {
            navigation_.dives.clear();
        } else {
            target.level = clustering().hierarchy().level(focus.item);
        }
    }
    moveFocus(target);
}

void Session::handle(const command::OutlineFrom& outline) {
    const std::string id(clustering().graph->id(clustering().names.hub(outline.item)));
    navigation_.dives.clear();
    moveFocus({id, LevelId(0), methodNamed("focus"), layoutNamed("auto")});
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
        target = {target.id, target.level, currentFocus().method, currentFocus().layout};
    }
    showFocus(target);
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
    if (building()) throw Error("the last change is still being worked out; try again in a moment");
    checkEdit(clustering().hierarchy(), correct.edit);
    requireStorable(correct.edit.name);
    const History before = history_;
    Step step = history_.current();
    step.title = editTitle(correct.edit, snapshot_->names());
    step.source = step.result = std::make_shared<StepResult>();
    step.treeFromSource = true;
    step.treeSerial = step.saveSerial = step.work.editSerial = ++serial_;
    history_.push(std::move(step));
    editEffect_.reset();

    const SnapshotBuilder::Request request = nextRequest();
    worker_.enqueue(
        [this, request, correct](const Progress& progress) {
            snapshotBuilder_.edit(request, correct.edit, correct.splitBy, progress);
        },
        // Only running a split's method can tell that it finds nothing.
        [this, before, generation = request.generation, serial = serial_](const std::string& cause) {
            notices_.push_back({cause, Severity::Refusal});
            if (generation == generation_ && history_.steps().size() == before.position() + 2) {
                const Options seen = history_.current().options;
                history_ = before;
                keepViewpoint(seen, history_.current().options);
                --generation_;
            } else {
                history_.retract(serial, before.current());
                produce(false);
            }
        });
}

void Session::handle(const command::Pin& pin) {
    if (!options().layout->takesPins) throw Error("nodes can be dragged only under the spring layout");
    Step step = history_.current();
    // The worker must have the hierarchy and positions of this step, or of a drag that led to it.
    if (building() && !pinning_) throw Error("the layout is still settling");
    step.work.pins[pin.node] = pin.at;
    step.saveSerial = step.work.pinSerial = ++serial_;
    step.title = "Drag " + clustering().names.brief(pin.node);
    step.result = std::make_shared<StepResult>();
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
    const auto shown = history_.current().result;
    history_.goTo(step.position);
    if (history_.current().result != shown) produce(false);
}

}  // namespace strata
