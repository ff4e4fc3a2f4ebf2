#pragma once

#include <map>
#include <optional>
#include <vector>

#include "hierarchy/item_link.hpp"
#include "pipeline/snapshot.hpp"

namespace strata {

/// Which clusters are open (Huang and Lai, 2006, section 7): a level, with exceptions.
struct Cut {
    /// None until the user chooses; then it is the finest level that can be read whole.
    std::optional<LevelId> level;
    std::map<ClusterId, bool> exceptions;

    [[nodiscard]] bool chosen() const { return level.has_value(); }
    [[nodiscard]] LevelId baseLevel(const Clustering& clustering) const;
    [[nodiscard]] bool isOpen(const Clustering& clustering, ClusterId cluster) const;
    /// What the flat view shows, in tree order.
    [[nodiscard]] std::vector<Item> members(const Clustering& clustering) const;

    /// Shows the cluster's children in its place. Throws Error for a node.
    void open(const Clustering& clustering, Item item);
    /// Shows the cluster in place of all below it; for a node, its parent.
    void close(const Clustering& clustering, Item item);
    /// Opens just enough for the item to be in the cut or above it.
    void reveal(const Clustering& clustering, Item item);

    bool operator==(const Cut&) const = default;
};

/// Where the user is in the hierarchy. None of it is undone.
struct Navigation {
    Cut cut;
    std::vector<Item> selection;
    ItemLink link;
    /// The option `focus` names a node; above 0, the focus is the cluster that holds it on this level.
    LevelId focusLevel{0};
    /// The dives taken, outermost first. The clusters of the last fill the view.
    std::vector<std::vector<ClusterId>> dives;

    [[nodiscard]] std::span<const ClusterId> dived() const {
        return dives.empty() ? std::span<const ClusterId>() : dives.back();
    }
    [[nodiscard]] bool isSelected(Item item) const;
    /// Whether any of the item is in view under the present dive.
    [[nodiscard]] bool isInView(const Hierarchy& hierarchy, Item item) const;

    /// Nodes stand for their parents. Throws Error when that leaves nothing to dive into.
    void dive(const Hierarchy& hierarchy, std::span<const Item> items);
    /// Carries everything over to another clustering, and drops what has no counterpart there.
    void follow(const Clustering& from, const Clustering& to);

    bool operator==(const Navigation&) const = default;
};

}  // namespace strata
