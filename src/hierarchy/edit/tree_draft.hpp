#pragma once

#include <vector>

#include "hierarchy/hierarchy.hpp"

namespace strata {

/// A copy of a tree that is being edited, with a record of what became of its parts. Until `compact`, it may
/// have empty clusters and levels, and every cluster has its former id.
struct TreeDraft {
    explicit TreeDraft(const Hierarchy& hierarchy);

    /// A cluster that has no children yet.
    ClusterId addCluster(LevelId level, ClusterId parent);
    void setParent(Item item, ClusterId parent);
    /// Raises a level and all above it, which leaves `count` empty ones.
    void insertLevels(LevelId at, std::uint32_t count);

    /// Drops the clusters that hold no node and the levels that hold no cluster. The last clusters take the
    /// freed ids. Returns the new id of each cluster of the draft; none for a dropped one.
    IdVector<ClusterId, ClusterId> compact();

    Tree tree;
    /// The id that each cluster had before; none for a new one.
    IdVector<ClusterId, ClusterId> origin;
    /// The clusters that gained or lost a child, and all above them.
    IdVector<ClusterId, bool> touched;
    /// The former level that each is most like: itself, or for a new one the level below.
    IdVector<LevelId, LevelId> levelOrigin;
};

}  // namespace strata
