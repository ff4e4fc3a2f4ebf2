// Script commands that change what is looked at.
#include <future>
#include <nlohmann/json.hpp>

#include "app/script/script_context.hpp"
#include "base/error.hpp"
#include "pipeline/filter.hpp"

namespace strata {
namespace {

void findText(ScriptContext& script) {
    const std::vector<NodeId> matches =
        script.settled().dataset->search->find(script.words.rest("the text"), 1);
    script.answer["matches"] = matches.size();
    if (matches.empty()) return;
    script.answer["best"] = refText(script.settled().graph(), {matches.front()});
    script.perform(action::Fly{matches.front()});
}

void selectWhere(ScriptContext& script) {
    const std::string expression = script.words.rest("the expression");
    const Snapshot snapshot = script.settled();
    // A measure may take seconds, and the window stays live meanwhile.
    auto found = std::async(std::launch::async, [&] { return nodesWhere(snapshot, expression, {}); });
    while (found.wait_for(std::chrono::milliseconds(15)) != std::future_status::ready)
        script.viewer.turn(false);
    const std::vector<NodeId> nodes = found.get();
    if (script.settled().dataset != snapshot.dataset) throw Error("the graph changed in the meantime");
    script.perform(command::Select{{nodes.begin(), nodes.end()}});
    script.answer["matches"] = nodes.size();
}

void addBookmark(ScriptContext& script) {
    const std::string name = script.words.rest("the name");
    script.waitForRest();
    script.perform(action::AddBookmark{name});
}

}  // namespace

std::vector<ScriptCommand> viewCommands() {
    // clang-format off
    return {
        {"focus", [](ScriptContext& s) { s.perform(command::Focus{s.words.atEnd() ? Item() : s.item()}); }},
        {"select", [](ScriptContext& s) { s.perform(command::Select{s.items()}); }},
        {"select-where", selectWhere},
        {"find", findText},
        {"outline", [](ScriptContext& s) { s.perform(command::OutlineFrom{s.item()}); }},
        {"back", [](ScriptContext& s) { s.perform(command::StepFocus{-1}); }},
        {"forward", [](ScriptContext& s) { s.perform(command::StepFocus{1}); }},
        {"open", [](ScriptContext& s) { s.perform(command::Open{s.item()}); }},
        {"close", [](ScriptContext& s) { s.perform(command::Close{s.item()}); }},
        {"expand-all", [](ScriptContext& s) { s.perform(command::ExpandAll{s.level()}); }},
        {"close-all", [](ScriptContext& s) { s.perform(command::ExpandAll{s.settled().hierarchy().topLevel()}); }},
        {"shrink", [](ScriptContext& s) { s.perform(action::Shrink{s.level()}); }},
        {"dive", [](ScriptContext& s) { s.perform(command::Dive{s.items()}); }},
        {"surface", [](ScriptContext& s) { s.perform(command::LeaveDive()); }},
        {"fly", [](ScriptContext& s) { s.perform(action::Fly{s.item()}); }},
        {"bookmark", addBookmark},
        {"go", [](ScriptContext& s) { s.settled(); s.perform(command::GoToBookmark{s.words.rest("the name")}); }},
        {"fit", [](ScriptContext& s) { s.perform(action::Fit()); }},
    };
    // clang-format on
}

}  // namespace strata
