#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "hierarchy/item_link.hpp"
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

/// No link clears it, and so does a new focus.
struct SelectLink {
    ItemLink link;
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

/// Names the present view. It replaces a bookmark of that name, whose note stays.
struct AddBookmark {
    std::string name;
    std::vector<double> camera;
};
struct EditBookmark {
    std::string name;
    std::optional<std::string> newName;
    std::optional<std::string> note;
    /// -1 moves it up the list, and 1 down.
    int moveBy = 0;
};
struct DropBookmark {
    std::string name;
};
struct GoToBookmark {
    std::string name;
};

struct Undo {};
struct Redo {};
struct GoToStep {
    std::size_t position;
};

}  // namespace command

using Command =
    std::variant<command::Set, command::EndGesture, command::Focus, command::OutlineFrom, command::StepFocus,
                 command::Select, command::SelectLink, command::Open, command::Close, command::ExpandAll,
                 command::Reveal, command::Dive, command::LeaveDive, command::Correct, command::Pin,
                 command::Keep, command::Restore, command::Forget, command::RenameKept, command::ReplaceData,
                 command::MeasureStability, command::AddBookmark, command::EditBookmark,
                 command::DropBookmark, command::GoToBookmark, command::Undo, command::Redo,
                 command::GoToStep>;

}  // namespace strata
