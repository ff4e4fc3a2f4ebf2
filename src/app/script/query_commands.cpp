// Script commands that report on the viewer, or time it.
#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "app/script/script_context.hpp"
#include "base/error.hpp"
#include "pipeline/reruns.hpp"

namespace strata {
namespace {

void waitAndTime(ScriptContext& script) {
    script.words.requireEnd();
    script.waitForRest();
    script.answer["first_ms"] = 1000 * script.viewer.response().exact.value_or(0);
    script.answer["preview_ms"] = 1000 * script.viewer.response().preview.value_or(0);
}

void reportFrames(ScriptContext& script, std::vector<double> frames) {
    std::ranges::sort(frames);
    script.answer.update(Answer{{"frames", frames.size()},
                                {"median_ms", frames[frames.size() / 2]},
                                {"p95_ms", frames[frames.size() * 95 / 100]},
                                {"worst_ms", frames.back()}});
}

void orbit(ScriptContext& script) {
    std::vector<double> frames(script.words.wholeNumber("the number of frames", 1, 1e6));
    script.words.requireEnd();
    script.waitForRest();
    std::vector<double> cpuSeconds;
    for (double& frame : frames) {
        script.graphView().scene().stack().turn(2 * kPi / static_cast<float>(frames.size()));
        frame = script.timedFrame();
        cpuSeconds.push_back(script.viewer.cpuSeconds());
    }
    reportFrames(script, std::move(frames));
    std::ranges::sort(cpuSeconds);
    script.answer["cpu_ms"] = 1000 * cpuSeconds[cpuSeconds.size() / 2];
}

/// Drags an option's slider, a step each frame.
void sweep(ScriptContext& script) {
    const OptionSpec& spec = optionSpec(script.words.word("the option's name"));
    if (spec.range.lowest == spec.range.highest) throw Error(fmt::format("{} has no slider", spec.name));
    const double from = script.words.number("the first value", spec.range.lowest, spec.range.highest);
    const double to = script.words.number("the last value", spec.range.lowest, spec.range.highest);
    const double duration = 1000 * script.words.number("the time in seconds", 0.01, 3600);
    const bool whole = std::holds_alternative<std::int64_t>(spec.get(Options()));
    script.words.requireEnd();
    script.waitForRest();
    std::vector<double> frames;
    const auto start = Viewer::Clock::now();
    for (double done = 0; done < 1;) {
        done = std::min(millisecondsSince(start) / duration, 1.0);
        const double value = std::lerp(from, to, done);
        script.perform(
            command::Set{std::string(spec.name), fmt::format("{}", whole ? std::round(value) : value), true});
        frames.push_back(script.timedFrame());
    }
    script.perform(command::EndGesture());
    reportFrames(script, std::move(frames));
}

void where(ScriptContext& script) {
    const Item wanted = script.item();
    script.words.requireEnd();
    script.answerWith(script.graphView().scene().screenPositionOf(wanted));
}

void whereControl(ScriptContext& script) {
    const std::string name = script.words.rest("the option's name");
    const bool isOption = name != "cut-line";
    script.settled();
    script.viewer.interface().reveal(isOption ? std::string(optionSpec(name).name) : "");
    for (int frame = 0; frame < 3; ++frame) script.timedFrame();
    script.viewer.interface().reveal("");
    const auto& controls = script.viewer.interface().controls();
    script.answerWith(controls.contains(name) ? controls.at(name) : ScreenPosition{Point(-1), false});
}

void measureStability(ScriptContext& script) {
    const auto runs = static_cast<int>(script.words.wholeNumber("the number of runs", 0, kMostStabilityRuns));
    script.settled();
    script.perform(command::MeasureStability{runs});
}

void reportState(ScriptContext& script) {
    script.words.requireEnd();
    const Session& session = script.graphView().session();
    const Graph& graph = *session.dataset().graph;
    const auto& snapshot = session.snapshot();
    const Stack& stack = script.graphView().scene().constStack();
    const glm::vec3 eye = stack.eye();
    script.answer.update(Answer{{"nodes", graph.nodeCount()},
                                {"edges", graph.adjacency.edgeCount()},
                                {"levels", Answer::array()},
                                {"focus", nullptr},
                                {"cut", 0},
                                {"level", nullptr}});
    if (stack.levelInUse().valid()) script.answer["level"] = stack.levelInUse().index;
    if (snapshot) {
        for (const LevelSummary& summary : snapshot->clustering->summaries)
            script.answer["levels"].push_back(summary.count);
        script.answer["levels"].push_back(1);
        script.answer["cut"] = session.navigation().cut.members(*snapshot->clustering).size();
    }
    script.answer["bookmarks"] = Answer::array();
    for (const Bookmark& bookmark : session.bookmarks()) script.answer["bookmarks"].push_back(bookmark.name);
    script.answer["kept"] = Answer::array();
    for (const KeptEntry& entry : session.history().current().kept)
        script.answer["kept"].push_back(entry.name);
    if (session.focusRef().node.valid()) script.answer["focus"] = refText(graph, session.focusRef());
    script.answer["link"] = nullptr;
    if (const ItemLink link = session.navigation().link; link.valid()) {
        for (const Item end : {link.first, link.second})
            script.answer["link"].push_back(
                refText(graph, {snapshot->names().hub(end), snapshot->hierarchy().level(end)}));
    }
    for (const OptionSpec& spec : optionTable()) {
        std::visit([&](const auto& value) { script.answer["options"][std::string(spec.name)] = value; },
                   spec.get(session.options()));
    }
    script.answer.update(Answer{{"selected", session.navigation().selection.size()},
                                {"dived", session.navigation().dived().size()},
                                {"eye", {eye.x, eye.y, eye.z}},
                                {"frames", script.viewer.framesDrawn()},
                                {"busy", script.graphView().busy()}});
}

}  // namespace

std::vector<ScriptCommand> queryCommands() {
    // clang-format off
    return {
        {"wait", waitAndTime},
        {"orbit", orbit},
        {"sweep", sweep},
        {"where", where},
        {"where-control", whereControl},
        {"state", reportState},
        {"stability", measureStability},
    };
    // clang-format on
}

}  // namespace strata
