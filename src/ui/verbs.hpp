#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "engine/session.hpp"
#include "ui/actions.hpp"
#include "ui/input.hpp"

namespace strata {

/// What a verb acts on.
struct Subject {
    /// Null when no graph is open.
    const Session* session = nullptr;
    /// What a verb that takes one item acts on.
    Item pointed;

    /// For a key or the menu bar: the one item that is selected, or else the hovered one, or else the focus.
    static Subject current(const Session& session, Item hovered = {});

    /// The selection, or else what is pointed at. These throw Error if there is nothing.
    [[nodiscard]] std::vector<Item> items() const;
    [[nodiscard]] Item item() const;
};

enum class VerbGroup { File, History, Correct, Navigate, Camera, Help };

/// One row of the table behind the menus, the context menu, the keys and the list that F1 shows.
struct Verb {
    VerbGroup group;
    const char* title;
    const char* keys;
    Key key;
    Modifiers modifiers;
    /// Throws Error with the reason when the verb does not apply.
    std::function<Action(const Subject&)> actionFor;
};

std::span<const Verb> verbs();
/// The verb of a key, or null.
const Verb* verbFor(Key key, Modifiers modifiers);

/// Splits the one cluster of the subject. Throws Error if there is none.
Action splitAction(const Subject& subject, Method method);

}  // namespace strata
