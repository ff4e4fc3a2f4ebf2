#include "ui/input/menu_commands.hpp"

#include <algorithm>

#include "base/error.hpp"

namespace strata {
namespace {

using action::Dialog;
constexpr Modifiers kControl{.control = true};
constexpr Modifiers kShift{.shift = true};
constexpr Modifiers kControlShift{.control = true, .shift = true};

const Session& sessionOf(const CommandTarget& target) {
    if (target.session == nullptr || !target.session->snapshot()) throw Error("no graph is open");
    return *target.session;
}

Action checkedCorrection(const CommandTarget& target, command::Correct correct) {
    checkEdit(sessionOf(target).snapshot()->hierarchy(), correct.edit);
    return Command(std::move(correct));
}

auto always(Action action) {
    return [action = std::move(action)](const CommandTarget&) { return action; };
}

/// Gives the action if a graph is open and passes the test, and else throws Error with `refusal`.
auto ifGraphOpen(Action action, bool (*test)(const Session&) = nullptr, const char* refusal = "") {
    return [action = std::move(action), test, refusal](const CommandTarget& target) {
        const Session& session = sessionOf(target);
        if (test != nullptr && !test(session)) throw Error(refusal);
        return action;
    };
}

auto correction(EditKind kind) {
    return [kind](const CommandTarget& target) {
        return checkedCorrection(target, {{kind, target.items()}});
    };
}

Action moveHere(const CommandTarget& target) {
    const Session& session = sessionOf(target);
    if (session.navigation().selection.empty() || !target.pointed.valid())
        throw Error("select what to move, then point at a cluster");
    const Item destination =
        target.pointed.isNode() ? session.snapshot()->hierarchy().parent(target.pointed) : target.pointed;
    return checkedCorrection(target, {{EditKind::Move, session.navigation().selection, destination}});
}

Item oneCluster(const CommandTarget& target, const char* refusal) {
    if (!target.item().isCluster()) throw Error(refusal);
    return target.item();
}

Action leaveDive(const CommandTarget& target) {
    const std::size_t depth = sessionOf(target).navigation().dives.size();
    return depth == 0 ? Action(action::Fit()) : Command(command::LeaveDive{depth - 1});
}

Action readAgain(const CommandTarget& target) {
    const Dataset& dataset = sessionOf(target).dataset();
    if (dataset.path.empty()) throw Error("this graph did not come from a file");
    return action::Inspect{{dataset.path}, dataset.readOptions};
}

std::vector<MenuCommand> documentMenuCommands() {
    using enum MenuCommandGroup;
    const auto canUndo = [](const Session& session) { return session.history().canUndo(); };
    const auto canRedo = [](const Session& session) { return session.history().canRedo(); };
    return {
        {Read, "Open…", "Ctrl+O", keyFor('o'), kControl, always(action::Show{Dialog::Open})},
        {Read, "Add a node table…", "", Key::None, {}, ifGraphOpen(action::Show{Dialog::NodeTable})},
        {Read, "Update with newer data…", "", Key::None, {}, ifGraphOpen(action::Show{Dialog::NewerData})},
        {Read, "Read again…", "Ctrl+R", keyFor('r'), kControl, readAgain},
        {Save, "Save", "Ctrl+S", keyFor('s'), kControl, ifGraphOpen(action::Show{Dialog::SaveDocument})},
        {Save, "Save as…", "Ctrl+Shift+S", keyFor('s'), kControlShift,
         ifGraphOpen(action::Show{Dialog::SaveDocumentAs})},
        {Export, "Export the clusters…", "Ctrl+E", keyFor('e'), kControl,
         ifGraphOpen(action::Show{Dialog::ExportTable})},
        {Export, "Export the selection…", "Ctrl+Shift+E", keyFor('e'), kControlShift,
         [](const CommandTarget& target) {
             return action::Show{Dialog::ExportSelection, target.item()};
         }},
        {Export, "Export a figure…", "Ctrl+P", keyFor('p'), kControl,
         ifGraphOpen(action::Show{Dialog::ExportFigure})},
        {Export, "Export a film…", "", Key::None, {}, ifGraphOpen(action::Show{Dialog::ExportFilm})},
        {Export, "Export a web page…", "", Key::None, {}, ifGraphOpen(action::Show{Dialog::ExportWebPage})},
        {Quit, "Quit", "Ctrl+Q", keyFor('q'), kControl, always(action::Quit())},
        {History, "Undo", "Ctrl+Z", keyFor('z'), kControl,
         ifGraphOpen(Command(command::Undo()), canUndo, "there is nothing to undo")},
        {History, "Redo", "Ctrl+Y", keyFor('y'), kControl,
         ifGraphOpen(Command(command::Redo()), canRedo, "there is nothing to redo")},
        {History, "Kept clusterings", "Ctrl+K", keyFor('k'), kControl,
         ifGraphOpen(action::Show{Dialog::Tab, {}, "Kept"})},
        {Correct, "Group", "G", keyFor('g'), {}, correction(EditKind::Group)},
        {Correct, "Ungroup", "U", keyFor('u'), {}, correction(EditKind::Ungroup)},
        {Correct, "Join", "J", keyFor('j'), {}, correction(EditKind::Join)},
        {Correct, "Move the selection here", "M", keyFor('m'), {}, moveHere},
        {Correct,
         "Rename…",
         "F2",
         Key::F2,
         {},
         [](const CommandTarget& s) {
             return action::Show{Dialog::Rename, oneCluster(s, "only a cluster can be renamed")};
         }},
        {Correct,
         "Split by community",
         "X",
         keyFor('x'),
         {},
         [](const CommandTarget& s) { return splitAction(s, methodNamed("community")); }},
    };
}

std::vector<MenuCommand> viewingMenuCommands() {
    using enum MenuCommandGroup;
    const auto canGoBack = [](const Session& session) { return session.canStepFocus(-1); };
    const auto hasBookmarks = [](const Session& session) { return !session.bookmarks().empty(); };
    const auto canGoOn = [](const Session& session) { return session.canStepFocus(1); };
    return {
        {Dive,
         "Dive in",
         "Enter",
         Key::Enter,
         {},
         [](const CommandTarget& s) { return Command(command::Dive{s.items()}); }},
        {Dive,
         "Outline from here",
         "T",
         keyFor('t'),
         {},
         [](const CommandTarget& s) { return Command(command::OutlineFrom{s.item()}); }},
        {Cut,
         "Open the cluster",
         "O",
         keyFor('o'),
         {},
         [](const CommandTarget& s) {
             return Command(command::Open{oneCluster(s, "a node has nothing inside to open")});
         }},
        {Cut,
         "Close the cluster",
         "C",
         keyFor('c'),
         {},
         [](const CommandTarget& s) { return Command(command::Close{s.item()}); }},
        {Cut, "Open all clusters", "Shift+O", keyFor('o'), kShift,
         ifGraphOpen(Command(command::ExpandAll{LevelId(0)}))},
        {Cut, "Close all clusters", "Shift+C", keyFor('c'), kShift,
         ifGraphOpen(Command(command::ExpandAll{LevelId()}))},
        {Camera, "Fit", "F", keyFor('f'), {}, ifGraphOpen(action::Fit())},
        {Search, "Search", "Ctrl+F", keyFor('f'), kControl, ifGraphOpen(action::Show{Dialog::Search})},
        {Search, "Come back up", "Backspace", Key::Backspace, {}, leaveDive},
        {Camera, "Level above", "PageUp", Key::PageUp, {}, ifGraphOpen(action::StepLevel{1})},
        {Camera, "Level below", "PageDown", Key::PageDown, {}, ifGraphOpen(action::StepLevel{-1})},
        {Camera, "Flatten or stack", "Tab", Key::Tab, {}, ifGraphOpen(action::Flatten())},
        {Search,
         "Earlier focus",
         "Alt+Left",
         Key::Left,
         {.alt = true},
         ifGraphOpen(Command(command::StepFocus{-1}), canGoBack, "there is no earlier focus")},
        {Search,
         "Later focus",
         "Alt+Right",
         Key::Right,
         {.alt = true},
         ifGraphOpen(Command(command::StepFocus{1}), canGoOn, "there is no later focus")},
        {Bookmarks, "Bookmark this view", "B", keyFor('b'), {}, ifGraphOpen(action::AddBookmark())},
        {Bookmarks,
         "Next bookmark",
         "N",
         keyFor('n'),
         {},
         ifGraphOpen(action::StepBookmark{1}, hasBookmarks, "there is no bookmark")},
        {Bookmarks, "Previous bookmark", "Shift+N", keyFor('n'), kShift,
         ifGraphOpen(action::StepBookmark{-1}, hasBookmarks, "there is no bookmark")},
        {Bookmarks, "List the bookmarks", "Ctrl+B", keyFor('b'), kControl,
         ifGraphOpen(action::Show{Dialog::Tab, {}, "Bookmarks"})},
        {Window, "Full screen", "F11", Key::F11, {}, always(action::ToggleFullScreen())},
        {Help, "Controls", "F1", Key::F1, {}, always(action::Show{Dialog::Help})},
    };
}

Action edgesBetween(const CommandTarget& target) {
    const std::vector<Item>& selection = sessionOf(target).navigation().selection;
    if (selection.size() != 2)
        throw Error("first select two nodes or clusters with Shift+click, or just click a line");
    return Command(command::SelectLink{{selection[0], selection[1]}});
}

std::vector<MenuCommand> analysisMenuCommands() {
    using enum MenuCommandGroup;
    return {
        {Analyse, "Filter", "Ctrl+L", keyFor('l'), kControl,
         ifGraphOpen(action::Show{Dialog::Tab, {}, "Filter"})},
        {Analyse, "Table and measures", "Ctrl+T", keyFor('t'), kControl,
         ifGraphOpen(action::Show{Dialog::Table})},
        {Analyse, "Compare clusterings", "Ctrl+M", keyFor('m'), kControl,
         ifGraphOpen(action::Show{Dialog::Tab, {}, "Compare"})},
        {Analyse,
         "Colour by stability",
         "",
         Key::None,
         {},
         ifGraphOpen(Command(command::Set{"color-by", "stability"}))},
        {Analyse, "Edges between the selected", "", Key::None, {}, edgesBetween},
    };
}

}  // namespace

CommandTarget CommandTarget::current(const Session& session, Item hovered) {
    const std::vector<Item>& selection = session.navigation().selection;
    return {&session, selection.size() == 1 ? selection.front()
                      : hovered.valid()     ? hovered
                                            : session.focus()};
}

std::vector<Item> CommandTarget::items() const {
    const std::vector<Item>& selection = sessionOf(*this).navigation().selection;
    return selection.empty() ? std::vector{item()} : selection;
}

Item CommandTarget::item() const {
    const std::vector<Item>& selection = sessionOf(*this).navigation().selection;
    if (!pointed.valid() && selection.empty())
        throw Error("point at a node or cluster first, or select some");
    return pointed.valid() ? pointed : selection.front();
}

Action splitAction(const CommandTarget& target, const Method* method) {
    return checkedCorrection(
        target, {{EditKind::Split, {oneCluster(target, "only a cluster can be split")}}, method});
}

std::span<const MenuCommand> menuCommands() {
    static const std::vector<MenuCommand> table = [] {
        std::vector<MenuCommand> rows = documentMenuCommands();
        std::ranges::copy(viewingMenuCommands(), std::back_inserter(rows));
        std::ranges::copy(analysisMenuCommands(), std::back_inserter(rows));
        return rows;
    }();
    return table;
}

const MenuCommand* menuCommandFor(Key key, Modifiers modifiers) {
    if (key == keyFor('z') && modifiers == kControlShift) return menuCommandFor(keyFor('y'), kControl);
    const auto found = std::ranges::find_if(menuCommands(), [&](const MenuCommand& menuCommand) {
        return menuCommand.key == key && menuCommand.modifiers == modifiers;
    });
    return key == Key::None || found == menuCommands().end() ? nullptr : &*found;
}

}  // namespace strata
