#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "session/session.hpp"
#include "ui/actions.hpp"
#include "ui/input/events.hpp"

namespace strata {

/// What a menu command acts on.
struct CommandTarget {
    /// Null when no graph is open.
    const Session* session = nullptr;
    /// What a menu command that takes one item acts on.
    Item pointed;

    /// For a key or the menu bar: the one item that is selected, or else the hovered one, or else the focus.
    static CommandTarget current(const Session& session, Item hovered = {});

    /// The selection, or else what is pointed at. These throw Error if there is nothing.
    [[nodiscard]] std::vector<Item> items() const;
    [[nodiscard]] Item item() const;
};

/// Commands that stand together in a menu, between two lines.
enum class MenuCommandGroup {
    Read,
    Save,
    Export,
    Quit,
    History,
    Correct,
    Camera,
    Cut,
    Window,
    Search,
    Dive,
    Bookmarks,
    Analyse,
    Help
};

inline bool movesCamera(MenuCommandGroup group) {
    using enum MenuCommandGroup;
    return group == Camera || group == Search || group == Dive || group == Bookmarks;
}

/// One row of the table behind the menus, the context menu, the keys and the list that F1 shows.
struct MenuCommand {
    MenuCommandGroup group;
    const char* title;
    const char* keys;
    Key key;
    Modifiers modifiers;
    /// Throws Error with the reason when the menu command does not apply.
    std::function<Action(const CommandTarget&)> actionFor;
};

std::span<const MenuCommand> menuCommands();
/// The menu command of a key, or null.
const MenuCommand* menuCommandFor(Key key, Modifiers modifiers);

/// Splits the one cluster of the target. Throws Error if there is none.
Action splitAction(const CommandTarget& target, const Method* method);

}  // namespace strata
