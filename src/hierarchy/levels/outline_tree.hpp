#pragma once

#include <map>
#include <vector>

#include "hierarchy/levels/levels.hpp"

namespace strata {

/// The entries of a focus hierarchy's top level as a tree that grows from the focus. Every other component
/// grows from the entry with its node of highest degree.
class OutlineTree {
public:
    OutlineTree() = default;
    /// The tree must have a focus. O(nodes + entries log entries).
    explicit OutlineTree(const Levels& levels);

    /// The focus's entry first.
    [[nodiscard]] const std::vector<Item>& starts() const { return starts_; }
    /// The entries of the next layer that hang from this one, those with the most nodes behind them first.
    [[nodiscard]] std::span<const Item> branchesOf(Item entry) const;

private:
    std::vector<Item> starts_;
    std::map<Item, std::vector<Item>> branches_;
};

}  // namespace strata
