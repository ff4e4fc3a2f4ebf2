#include "app/script/script_context.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include "base/error.hpp"

namespace strata {

void ScriptContext::until(const std::function<bool()>& done) {
    for (viewer.turn(false); !done(); viewer.turn(true)) {
        if (viewer.documentController().finished()) throw Error("the window was closed");
    }
}

GraphView& ScriptContext::graphView() {
    if (viewer.documentController().busyWithFiles())
        until([&] { return !viewer.documentController().busyWithFiles(); });
    if (viewer.documentController().graphView() == nullptr)
        throw Error(viewer.takeFailure().value_or("no graph is open"));
    return *viewer.documentController().graphView();
}

const Snapshot& ScriptContext::settled() {
    if (graphView().session().busy()) until([&] { return !graphView().session().busy(); });
    if (!graphView().session().snapshot())
        throw Error(viewer.takeFailure().value_or("the graph could not be clustered"));
    return *graphView().session().snapshot();
}

void ScriptContext::waitForRest() {
    settled();
    until([&] { return viewer.atRest(); });
}

double ScriptContext::timedFrame() {
    const auto start = Viewer::Clock::now();
    viewer.requestFrame();
    viewer.turn(false);
    Renderer::finish();
    return millisecondsSince(start);
}

void ScriptContext::answerWith(ScreenPosition position) {
    answer.update(Answer{{"x", position.pixel.x * viewer.scale()},
                         {"y", position.pixel.y * viewer.scale()},
                         {"visible", position.visible}});
}

Item ScriptContext::item(bool mayBeRoot) {
    const Snapshot& snapshot = settled();
    const Hierarchy& hierarchy = snapshot.hierarchy();
    const ItemRef ref = words.ref(snapshot.graph());
    if (ref.level > (mayBeRoot && words.atEnd() ? hierarchy.rootLevel() : hierarchy.topLevel())) {
        throw Error(fmt::format("there is no level {}; the top one is {}", ref.level.index,
                                hierarchy.topLevel().index));
    }
    return hierarchy.entryOn(ref.level, ref.node);
}

std::vector<Item> ScriptContext::items(bool lastMayBeRoot) {
    std::vector<Item> all;
    for (settled(); !words.atEnd();) all.push_back(item(lastMayBeRoot));
    return all;
}

LevelId ScriptContext::level() {
    return LevelId(words.wholeNumber("the level", 0, settled().hierarchy().topLevel().index));
}

void ScriptContext::perform(const Action& action) {
    words.requireEnd();
    graphView();
    viewer.perform(action);
}

void ScriptContext::performAndWait(const Action& action, const std::function<void()>& waitForIt) {
    words.requireEnd();
    std::ignore = viewer.takeFailure();
    viewer.perform(action);
    waitForIt();
    if (const auto failure = viewer.takeFailure()) throw Error(*failure);
}

void ScriptContext::fileWork(const Action& action) {
    const auto finish = [&] { until([&] { return !viewer.documentController().busyWithFiles(); }); };
    finish();
    performAndWait(action, finish);
}

}  // namespace strata
