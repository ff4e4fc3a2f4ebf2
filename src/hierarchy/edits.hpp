#pragma once

#include <memory>
#include <string>
#include <vector>

#include "hierarchy/levels.hpp"

namespace strata {

enum class EditKind { Group, Ungroup, Join, Move, Rename, Split };

struct Edit {
    EditKind kind = EditKind::Group;
    std::vector<Item> items;
    /// Move: where to.
    Item target;
    /// Rename: the new name; empty for the automatic one.
    std::string name;
    /// Split: the new children of the cluster, dividing `members(cluster)` by their place in it.
    Partition parts;
};

/// Throws Error with the reason if the edit cannot be done or would change nothing. Costs the items named, so
/// the frame loop may call it. A split's `parts` may still be empty.
void checkEdit(const Hierarchy& hierarchy, const Edit& edit);

struct Edited {
    std::shared_ptr<const Levels> levels;
    /// The id that each cluster had before; none for a new one. Nearly all keep theirs.
    IdVector<ClusterId, ClusterId> origin;
    /// What the edit made or changed, for the selection to follow.
    std::vector<Item> result;
};

/// Checks and applies an edit. Only the abstract edges that it touches are summed again.
Edited applyEdit(const Levels& before, const Edit& edit);

}  // namespace strata
