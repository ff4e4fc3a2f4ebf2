#include "hierarchy/edit/tree_draft.hpp"

namespace strata {
namespace {

/// Drops the entries whose new key is none.
template <class Key, class Value>
void rekey(std::map<Key, Value>& entries, auto&& newKeyOf) {
    std::map<Key, Value> renamed;
    for (auto& [key, value] : entries) {
        if (const Key newKey = newKeyOf(key); newKey.valid())
            renamed.emplace_hint(renamed.end(), newKey, std::move(value));
    }
    entries = std::move(renamed);
}

/// Marks a cluster and its ancestors, up to the first that is marked already.
void markUpwards(const Tree& tree, ClusterId cluster, IdVector<ClusterId, bool>& marks) {
    for (; cluster.valid() && !marks[cluster]; cluster = tree.parent[cluster]) marks[cluster] = true;
}

IdVector<ClusterId, ClusterId> dropEmptyClusters(TreeDraft& draft) {
    Tree& tree = draft.tree;
    IdVector<ClusterId, bool> filled(tree.level.size(), false);
    for (const ClusterId parent : tree.parent.nodes) markUpwards(tree, parent, filled);
    // The root stays, even in an empty graph.
    for (const ClusterId cluster : tree.level.ids()) {
        if (!tree.parent[cluster].valid()) filled[cluster] = true;
    }

    IdVector<ClusterId, ClusterId> newIds(tree.level.size());
    std::uint32_t count = size32(tree.level);
    for (ClusterId cluster(0); cluster.index < count; ++cluster.index) {
        ClusterId source = cluster;
        while (!filled[source] && --count > cluster.index) source = ClusterId(count);
        if (!filled[source]) break;
        newIds[source] = cluster;
        tree.level[cluster] = tree.level[source];
        tree.parent[cluster] = tree.parent[source];
        draft.origin[cluster] = draft.origin[source];
        draft.touched[cluster] = static_cast<bool>(draft.touched[source]);
    }
    tree.level.resize(count);
    tree.parent.clusters.resize(count);
    draft.origin.resize(count);
    draft.touched.resize(count);

    for (ClusterId& parent : tree.parent.nodes) parent = newIds[parent];
    for (ClusterId& parent : tree.parent.clusters) parent = parent.valid() ? newIds[parent] : parent;
    rekey(tree.names, [&](ClusterId cluster) { return newIds[cluster]; });
    rekey(tree.seeds, [&](ClusterId cluster) { return newIds[cluster]; });
    return newIds;
}

void dropEmptyLevels(TreeDraft& draft) {
    IdVector<LevelId, bool> used(draft.levelOrigin.size(), false);
    used[LevelId(0)] = true;
    for (const LevelId level : draft.tree.level) used[level] = true;
    IdVector<LevelId, LevelId> newLevels(used.size());
    IdVector<LevelId, LevelId> origins;
    for (const LevelId level : used.ids()) {
        if (used[level]) newLevels[level] = origins.add(draft.levelOrigin[level]);
    }
    draft.levelOrigin = std::move(origins);
    for (LevelId& level : draft.tree.level) level = newLevels[level];
    for (LevelId& level : draft.tree.gatheringLevels) level = newLevels[level];
    std::erase(draft.tree.gatheringLevels, LevelId());
    rekey(draft.tree.reach,
          [&](LevelId level) { return level.index < used.size() ? newLevels[level] : LevelId(); });
}

void dropStraySeeds(Tree& tree) {
    std::erase_if(tree.seeds, [&](const auto& entry) {
        ClusterId holder = tree.parent[entry.second];
        while (holder.valid() && holder != entry.first) holder = tree.parent[holder];
        return !holder.valid();
    });
}

}  // namespace

TreeDraft::TreeDraft(const Hierarchy& hierarchy)
    : tree(hierarchy.tree()), touched(hierarchy.clusterCount(), false) {
    origin.reserve(hierarchy.clusterCount());
    for (const ClusterId cluster : hierarchy.clusters()) origin.add(cluster);
    for (const LevelId level : IdRange<LevelId>(hierarchy.rootLevel().index + 1)) levelOrigin.add(level);
}

ClusterId TreeDraft::addCluster(LevelId level, ClusterId parent) {
    origin.add({});
    touched.add(false);
    return tree.addCluster(level, parent);
}

void TreeDraft::setParent(Item item, ClusterId parent) {
    markUpwards(tree, tree.parent[item], touched);
    markUpwards(tree, parent, touched);
    tree.parent[item] = parent;
}

void TreeDraft::insertLevels(LevelId at, std::uint32_t count) {
    const auto raised = [&](LevelId level) { return level < at ? level : LevelId(level.index + count); };
    for (LevelId& level : tree.level) level = raised(level);
    for (LevelId& level : tree.gatheringLevels) level = raised(level);
    rekey(tree.reach, raised);
    const LevelId below = levelOrigin[LevelId(at.index - 1)];
    levelOrigin.insert(levelOrigin.begin() + at.index, count, below);
}

IdVector<ClusterId, ClusterId> TreeDraft::compact() {
    IdVector<ClusterId, ClusterId> newIds = dropEmptyClusters(*this);
    dropEmptyLevels(*this);
    dropStraySeeds(tree);
    return newIds;
}

}  // namespace strata
