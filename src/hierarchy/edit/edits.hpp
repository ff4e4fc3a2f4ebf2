#pragma once

#include <memory>
#include <string>
#include <vector>

#include "hierarchy/levels/levels.hpp"

namespace strata {

/// Auber and Jourdan's (2005) group and ungroup, and four more.
enum class EditKind {
    /// Makes the items a new cluster under their lowest common ancestor.
    Group,
    /// Hands each cluster's children to its parent.
    Ungroup,
    /// Merges clusters, and any nodes named with them, into the largest, under their lowest common ancestor.
    Join,
    /// Makes the items children of the target.
    Move,
    Rename,
    /// Replaces a cluster by several siblings. A cluster below it that lies across them is cut too.
    Split
};

struct Edit {
    EditKind kind = EditKind::Group;
    /// Repeats count once. In a group or a move, an item below another simply goes with it.
    std::vector<Item> items;
    /// Move: where to.
    Item target;
    /// Rename: the new name; empty for the automatic one.
    std::string name;
    /// Split: what the cluster becomes, dividing `members(cluster)` by their place in it. A part of
    /// one node becomes no cluster.
    Partition parts;
};

/// Throws Error with the reason if the edit cannot be done or would change nothing. Costs the items named, so
/// the frame loop may call it. A split's `parts` may still be empty.
void checkEdit(const Hierarchy& hierarchy, const Edit& edit);

/// The items that lie below no other of them, each once, in tree order.
std::vector<Item> outermost(const Hierarchy& hierarchy, std::vector<Item> items);

/// The lowest cluster that is above all the items, of which there are some and none is the root.
ClusterId commonParent(const Hierarchy& hierarchy, std::span<const Item> items);

struct EditResult {
    std::shared_ptr<const Levels> levels;
    /// The id that each cluster had before; none for a new one. Nearly all keep theirs.
    IdVector<ClusterId, ClusterId> origin;
    /// What the edit made or changed, for the selection to follow.
    std::vector<Item> result;
    /// The clusters that gained or lost a child, and all above them.
    IdVector<ClusterId, bool> touched;

    /// What an item was before; none for a new cluster.
    [[nodiscard]] Item formerly(Item item) const {
        return item.isNode() ? item : Item(origin[item.cluster()]);
    }
};

/// Checks and applies an edit. A level is inserted where a cluster needs one, and emptied clusters and levels
/// disappear. The tables are copied, but only the abstract edges that the edit touches are summed again.
EditResult applyEdit(const Levels& before, const Edit& edit);

}  // namespace strata
