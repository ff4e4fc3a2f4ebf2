#pragma once

#include <string>
#include <variant>
#include <vector>

#include "pipeline/snapshot.hpp"

namespace strata {

/// What the panel, the mouse, the keys and the script can ask of a session.
namespace command {

struct Set {
    std::string name;
    std::string value;
    /// Part of a drag, which is one undo step until `EndGesture`.
    bool dragging = false;
};
struct EndGesture {};

/// No item clears the focus.
struct Focus {
    Item item;
};
/// Switches to the focus method, around the item or its best-connected member.
struct OutlineFrom {
    Item item;
};
/// Through earlier foci: -1 is back and 1 is forward.
struct StepFocus {
    int direction;
};

enum class Selecting { Replace, Add, Toggle };
struct Select {
    std::vector<Item> items;
    Selecting how = Selecting::Replace;
};

struct Open {
    Item item;
};
struct Close {
    Item item;
};
/// Makes the cut that level, or the top one if it is higher.
struct ExpandAll {
    LevelId level;
};
/// Leaves dives and opens clusters as needed for the item to be shown.
struct Reveal {
    Item item;
};
struct Dive {
    std::vector<Item> items;
};
/// Leaves that many dives in place.
struct LeaveDive {
    std::size_t depth = 0;
};

struct Correct {
    Edit edit;
    const Method* splitBy = methodNamed("community");
};
/// Holds a node at a place on the map, under the spring layout. It is part of a drag.
struct Pin {
    NodeId node;
    Point at;
};

/// Keeps the present clustering in the document under a name.
struct Keep {
    std::string name;
};
struct Restore {
    std::string name;
};
struct Forget {
    std::string name;
};
struct RenameKept {
    std::string name;
    std::string newName;
};
/// Puts other data under the present hierarchy.
struct ReplaceData {
    std::shared_ptr<const Dataset> dataset;
    /// For the history.
    std::string title;
    /// Whether it is a newer graph, and not only other attributes or labels of the same nodes.
    bool newNodes = false;
};

/// Starts so many further runs with other seeds, in the background. 0 cancels them.
struct MeasureStability {
    int runs;
};

struct Undo {};
struct Redo {};
struct GoToStep {
    std::size_t position;
};

}  // namespace command

using Command =
    std::variant<command::Set, command::EndGesture, command::Focus, command::OutlineFrom, command::StepFocus,
                 command::Select, command::Open, command::Close, command::ExpandAll, command::Reveal,
                 command::Dive, command::LeaveDive, command::Correct, command::Pin, command::Keep,
                 command::Restore, command::Forget, command::RenameKept, command::ReplaceData,
                 command::MeasureStability, command::Undo, command::Redo, command::GoToStep>;

}  // namespace strata
