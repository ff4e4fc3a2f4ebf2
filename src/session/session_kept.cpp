// The session's commands that keep clusterings, bring them back, and put newer data under the hierarchy.
#include <fmt/core.h>

#include "pipeline/files/kept.hpp"
#include "pipeline/filter.hpp"
#include "session/session.hpp"

namespace strata {
namespace {

void requireFreeName(const std::vector<KeptEntry>& kept, const std::string& name) {
    if (name.find_first_not_of(' ') == std::string::npos) throw Error("a kept clustering needs a name");
    requireStorable(name);
    if (std::ranges::count(kept, name, &KeptEntry::name) > 0)
        throw Error(fmt::format("a kept clustering is already named '{}'", name));
}

}  // namespace

void Session::retainCurrent() {
    worker_.enqueue([this, request = currentRequest()](
                        const Progress& progress) { snapshotBuilder_.retain(request, progress); },
                    reportFailure());
}

void Session::keepCurrent(Step& next, std::string name) {
    const Step& step = history_.current();
    next.kept.push_back({std::move(name), step.options, step.result, step.work, step.dataset->graph});
    retainCurrent();
}

void Session::keepIfLost(Step& next) {
    const HandWork& work = history_.current().work;
    const auto covers = [&](const KeptEntry& entry) { return entry.work.covers(work); };
    if (next.work.covers(work) || std::ranges::any_of(next.kept, covers)) return;
    keepCurrent(next, freeKeptName(next.kept));
    notices_.push_back({fmt::format("{} kept as “{}”. Undo or the Kept tab brings them back.",
                                    work.editSerial != 0 ? "Your corrections are" : "The dragged nodes are",
                                    next.kept.back().name)});
}

void Session::adoptInto(Step step, std::shared_ptr<StepResult> from, const std::string& gesture) {
    const std::shared_ptr<StepResult> namesOf = step.source;
    step.result = std::make_shared<StepResult>();
    step.treeSerial = ++serial_;
    history_.push(std::move(step), gesture);
    editEffect_.reset();
    postponed_ = nullptr;
    adopt(std::move(from), namesOf);
}

void Session::adopt(std::shared_ptr<StepResult> from, std::shared_ptr<StepResult> namesOf) {
    Step& step = history_.current();
    step.source = step.result;
    step.treeFromSource = true;
    SnapshotBuilder::Request request = nextRequest();
    request.treeOf = std::move(from);
    request.namesOf = std::move(namesOf);
    worker_.enqueue([this, request](const Progress& progress) { snapshotBuilder_.adopt(request, progress); },
                    reportFailure());
}

void Session::handle(const command::Keep& keep) {
    Step step = history_.current();
    requireFreeName(step.kept, keep.name);
    const bool interrupts = building();
    keepCurrent(step, keep.name);
    step.title = "Keep " + keep.name;
    step.saveSerial = ++serial_;
    history_.push(std::move(step));
    if (interrupts) produce(false);
}

void Session::handle(const command::Restore& restore) {
    Step step = history_.current();
    const KeptEntry entry = step.kept[keptIndex(step.kept, restore.name)];
    step.title = "Restore " + entry.name;
    step.options = usableOptions(withDecidingOptionsOf(entry.options, step.options), *step.dataset->graph);
    if (!sameFilters(step.options, history_.current().options)) {
        notices_.push_back({hasFilter(step.options)
                                ? "This clustering was kept with a filter, which now applies."
                                : "This clustering was kept without a filter, so the filter is lifted."});
    }
    step.work = entry.work;
    if (entry.graph.lock() != step.dataset->graph) step.work.pins.clear();
    keepIfLost(step);
    adoptInto(std::move(step), entry.result);
}

void Session::handle(const command::Forget& forget) {
    Step step = history_.current();
    step.kept.erase(step.kept.begin() + static_cast<std::ptrdiff_t>(keptIndex(step.kept, forget.name)));
    step.title = "Drop " + forget.name;
    step.saveSerial = ++serial_;
    history_.push(std::move(step));
}

void Session::handle(const command::RenameKept& rename) {
    Step step = history_.current();
    KeptEntry& entry = step.kept[keptIndex(step.kept, rename.name)];
    if (rename.newName == rename.name) return;
    requireFreeName(step.kept, rename.newName);
    entry.name = rename.newName;
    step.title = "Rename " + rename.name;
    step.saveSerial = ++serial_;
    history_.push(std::move(step));
}

void Session::handle(const command::ReplaceData& replace) {
    Step step = history_.current();
    step.title = replace.title;
    step.dataset = replace.dataset;
    step.options = usableOptions(step.options, *step.dataset->graph);
    // With other columns a filter may pass other nodes, and the pins go by their numbers.
    if (hasFilter(step.options)) step.work.pins.clear();
    if (replace.newNodes) {
        step.work = {};
        const std::size_t keptBefore = step.kept.size();
        keepIfLost(step);
        if (step.kept.size() > keptBefore)
            notices_.back().text = "Your clusters carry over. The Kept tab has those of the older data.";
        // No method makes the updated hierarchy, so it counts as corrected.
        step.saveSerial = step.work.editSerial = ++serial_;
    }
    retainCurrent();
    adoptInto(std::move(step), history_.current().result);
}

}  // namespace strata
