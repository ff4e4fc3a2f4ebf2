// Script commands that change options, the hierarchy or files.
#include "app/script/script_context.hpp"
#include "base/error.hpp"

namespace strata {
namespace {

void correct(ScriptContext& script, const command::Correct& correction) {
    script.performAndWait(correction, [&] { script.settled(); });
}

void setValue(ScriptContext& script) {
    const std::string name = script.words.word("the option's name");
    const bool isSwitch = std::holds_alternative<bool>(optionSpec(name).get(Options()));
    if (name.ends_with("filter") && script.words.atEnd()) return script.perform(command::Set{name, ""});
    script.perform(
        command::Set{name, isSwitch && script.words.atEnd() ? "true" : script.words.rest("the value")});
}

void moveItems(ScriptContext& script) {
    std::vector<Item> moved = script.items(true);
    if (moved.size() < 2) throw Error("move takes what to move, and then where to");
    const Item target = moved.back();
    moved.pop_back();
    correct(script, {{EditKind::Move, moved, target}});
}

void splitCluster(ScriptContext& script) {
    const Item cluster = script.item();
    Options chosen;
    setOption(chosen, "method", script.words.atEnd() ? "community" : script.words.word("the method"));
    correct(script, {{EditKind::Split, {cluster}}, chosen.method});
}

void renameCluster(ScriptContext& script) {
    correct(script, {{EditKind::Rename, {script.item()}, {}, script.words.rest("the name")}});
}

template <class KeptCommand>
void withKeptName(ScriptContext& script) {
    const KeptCommand command{script.words.rest("the name")};
    script.settled();
    script.performAndWait(command, [&] { script.settled(); });
}

void updateData(ScriptContext& script) {
    const DataChange change{.newerData = script.words.rest("the path")};
    if (change.newerData.empty()) throw Error("the path is missing");
    script.settled();
    script.performAndWait(action::ChangeData{change}, [&] { script.settled(); });
}

void saveFile(ScriptContext& script, Figure figure) {
    const std::string path = script.words.rest("the path");
    script.settled();
    script.fileWork(action::Save{path, figure, 0, script.viewer.scale()});
}

void saveSelection(ScriptContext& script) {
    action::Save save{script.words.rest("the path")};
    save.choices.part.clustering = script.settled().clustering;
    save.choices.part.items = script.graphView().session().navigation().selection;
    if (save.choices.part.items.empty()) throw Error("nothing is selected");
    script.fileWork(save);
}

}  // namespace

std::vector<ScriptCommand> editCommands() {
    // clang-format off
    return {
        {"set", setValue},
        {"group", [](ScriptContext& s) { correct(s, {{EditKind::Group, s.items()}}); }},
        {"ungroup", [](ScriptContext& s) { correct(s, {{EditKind::Ungroup, s.items()}}); }},
        {"join", [](ScriptContext& s) { correct(s, {{EditKind::Join, s.items()}}); }},
        {"move", moveItems},
        {"rename", renameCluster},
        {"split", splitCluster},
        {"keep", withKeptName<command::Keep>},
        {"restore", withKeptName<command::Restore>},
        {"forget", withKeptName<command::Forget>},
        {"update", updateData},
        {"undo", [](ScriptContext& s) { s.perform(command::Undo()); }},
        {"redo", [](ScriptContext& s) { s.perform(command::Redo()); }},
        {"load", [](ScriptContext& s) { s.fileWork(action::Load{{s.words.rest("the path")}}); }},
        {"save", [](ScriptContext& s) { saveFile(s, Figure::View); }},
        {"save-selection", saveSelection},
        {"save-dendrogram", [](ScriptContext& s) { saveFile(s, Figure::Dendrogram); }},
        {"save-vat", [](ScriptContext& s) { saveFile(s, Figure::Vat); }},
        {"quit", [](ScriptContext& s) { s.viewer.perform(action::Quit{true}); }},
    };
    // clang-format on
}

}  // namespace strata
