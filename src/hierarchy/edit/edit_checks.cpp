#include <algorithm>

#include "base/error.hpp"
#include "hierarchy/edit/edits.hpp"

namespace strata {
namespace {

void refuseIf(bool condition, const char* reason) {
    if (condition) throw Error(reason);
}

bool exists(const Hierarchy& hierarchy, Item item) {
    return item.isNode() ? item.node().index < hierarchy.nodeCount()
                         : item.valid() && item.cluster().index < hierarchy.clusterCount();
}

bool namesRoot(const Hierarchy& hierarchy, const Edit& edit) {
    return std::ranges::count(edit.items, Item(hierarchy.root())) > 0;
}

std::size_t distinctCount(std::vector<Item> items) {
    std::ranges::sort(items);
    return static_cast<std::size_t>(std::unique(items.begin(), items.end()) - items.begin());
}

void checkGroup(const Hierarchy& hierarchy, const Edit& edit) {
    refuseIf(namesRoot(hierarchy, edit), "the whole graph cannot be put in a group");
    refuseIf(distinctCount(edit.items) < 2, "a group needs at least two nodes or clusters");
    const std::vector<Item> items = outermost(hierarchy, edit.items);
    refuseIf(items.size() < 2, "one of these already holds the others");
    std::uint32_t size = 0;
    for (const Item item : items) size += hierarchy.size(item);
    refuseIf(size == hierarchy.size(commonParent(hierarchy, items)), "these already form a cluster");
}

void checkUngroup(const Hierarchy& hierarchy, const Edit& edit) {
    refuseIf(std::ranges::any_of(edit.items, &Item::isNode), "a node cannot be ungrouped, only a cluster");
    refuseIf(namesRoot(hierarchy, edit), "the whole graph cannot be ungrouped");
}

void checkJoin(const Hierarchy& hierarchy, const Edit& edit) {
    const std::size_t count = distinctCount(edit.items);
    refuseIf(count < 2, "a join needs at least two different clusters");
    refuseIf(std::ranges::all_of(edit.items, &Item::isNode), "nodes cannot be joined; group them instead");
    refuseIf(outermost(hierarchy, edit.items).size() < count,
             "a cluster cannot be joined with what it holds");
}

void checkMove(const Hierarchy& hierarchy, const Edit& edit) {
    refuseIf(!exists(hierarchy, edit.target), "there is no such cluster to move into");
    refuseIf(edit.target.isNode(), "nothing can be moved into a node, only into a cluster");
    for (const Item item : edit.items) {
        refuseIf(hierarchy.contains(item, edit.target), "a cluster cannot be moved into itself");
    }
    const auto isThere = [&](Item item) { return hierarchy.parent(item) == edit.target.cluster(); };
    refuseIf(std::ranges::all_of(outermost(hierarchy, edit.items), isThere),
             "that is already in this cluster");
}

void checkRename(const Hierarchy& hierarchy, const Edit& edit) {
    refuseIf(distinctCount(edit.items) != 1, "only one cluster can be renamed at a time");
    refuseIf(edit.items[0].isNode(), "a node cannot be renamed, only a cluster");
    const auto& names = hierarchy.tree().names;
    const auto found = names.find(edit.items[0].cluster());
    refuseIf(edit.name == (found == names.end() ? "" : found->second), "the cluster already has that name");
}

void checkSplit(const Hierarchy& hierarchy, const Edit& edit) {
    refuseIf(distinctCount(edit.items) != 1, "only one cluster can be split at a time");
    refuseIf(edit.items[0].isNode(), "a node cannot be split, only a cluster");
    refuseIf(namesRoot(hierarchy, edit), "the whole graph cannot be split; choose a method instead");
    const ClusterId cluster = edit.items[0].cluster();
    refuseIf(hierarchy.size(cluster) < 3, "the cluster is too small to split");
    const Partition& parts = edit.parts;
    if (parts.partOf.empty()) return;
    refuseIf(
        parts.partOf.size() != hierarchy.size(cluster) || std::ranges::max(parts.partOf) >= parts.partCount,
        "the parts do not divide this cluster");
    refuseIf(parts.partCount < 2 || parts.partCount >= parts.partOf.size(),
             "this method finds no clusters inside the cluster");
}

}  // namespace

std::vector<Item> outermost(const Hierarchy& hierarchy, std::vector<Item> items) {
    std::ranges::sort(items, {}, [&](Item item) {
        return std::pair(hierarchy.range(item).begin, ~hierarchy.level(item).index);
    });
    std::vector<Item> kept;
    for (const Item item : items) {
        if (kept.empty() || !hierarchy.contains(kept.back(), item)) kept.push_back(item);
    }
    return kept;
}

ClusterId commonParent(const Hierarchy& hierarchy, std::span<const Item> items) {
    ClusterId ancestor = hierarchy.parent(items.front());
    for (const Item item : items) ancestor = hierarchy.commonAncestor(ancestor, hierarchy.parent(item));
    return ancestor;
}

void checkEdit(const Hierarchy& hierarchy, const Edit& edit) {
    refuseIf(edit.items.empty(), "nothing is selected");
    for (const Item item : edit.items) refuseIf(!exists(hierarchy, item), "there is no such node or cluster");
    switch (edit.kind) {
        case EditKind::Group: return checkGroup(hierarchy, edit);
        case EditKind::Ungroup: return checkUngroup(hierarchy, edit);
        case EditKind::Join: return checkJoin(hierarchy, edit);
        case EditKind::Move: return checkMove(hierarchy, edit);
        case EditKind::Rename: return checkRename(hierarchy, edit);
        case EditKind::Split: return checkSplit(hierarchy, edit);
    }
}

}  // namespace strata
