#include "hierarchy/edit/edits.hpp"

#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "hierarchy/edit/tree_draft.hpp"
#include "hierarchy/levels/cut_graph_patch.hpp"

namespace strata {
namespace {

/// A cluster and all the clusters below it, each before its children.
std::span<const ClusterId> subtreeOf(const Hierarchy& hierarchy, ClusterId top) {
    const auto all = hierarchy.topDown();
    const auto key = [&](ClusterId cluster) {
        return std::pair(hierarchy.range(cluster).begin, ~hierarchy.level(cluster).index);
    };
    const auto first = std::ranges::lower_bound(all, key(top), {}, key);
    return {first, std::find_if(first, all.end(),
                                [&](ClusterId cluster) { return !hierarchy.contains(top, cluster); })};
}

/// Each operation returns the items that the selection should follow, by their ids in the draft.
class TreeEditor {
public:
    TreeEditor(const Hierarchy& before, TreeDraft& draft)
        : before_(before), draft_(draft), tree_(draft.tree) {}

    std::vector<Item> apply(const Edit& edit) {
        switch (edit.kind) {
            case EditKind::Group: return group(outermost(before_, edit.items));
            case EditKind::Ungroup: return ungroup(edit.items);
            case EditKind::Join: return join(outermost(before_, edit.items));
            case EditKind::Move: return move(outermost(before_, edit.items), edit.target.cluster());
            case EditKind::Rename: return rename(edit.items[0].cluster(), edit.name);
            case EditKind::Split: return split(edit.items[0].cluster(), edit.parts);
        }
        return {};
    }

private:
    [[nodiscard]] LevelId highestLevel(std::span<const Item> items) const {
        return before_.level(std::ranges::max(items, {}, [&](Item item) { return before_.level(item); }));
    }

    std::vector<Item> group(std::span<const Item> items) {
        const ClusterId parent = commonParent(before_, items);
        const LevelId level(highestLevel(items).index + 1);
        if (level == before_.level(parent)) draft_.insertLevels(level, 1);
        const ClusterId made = draft_.addCluster(level, parent);
        for (const Item item : items) draft_.setParent(item, made);
        return {made};
    }

    std::vector<Item> ungroup(std::vector<Item> clusters) {
        // From the top down, so that a cluster's parent in the draft is one that stays.
        std::ranges::sort(clusters, {},
                          [&](Item item) { return std::pair(~before_.level(item).index, item); });
        clusters.erase(std::unique(clusters.begin(), clusters.end()), clusters.end());
        std::vector<Item> freed;
        for (const Item cluster : clusters) {
            for (const Item child : before_.children(cluster.cluster())) {
                draft_.setParent(child, tree_.parent[cluster]);
                freed.push_back(child);
            }
        }
        return freed;
    }

    /// Only the clusters of the highest level merge. A lower item stays whole, so the levels below do not
    /// change.
    std::vector<Item> join(std::span<const Item> items) {
        const ClusterId kept = std::ranges::max(items, {}, [&](Item item) {
                                   return std::pair(before_.level(item), before_.size(item));
                               }).cluster();
        draft_.setParent(kept, commonParent(before_, items));
        for (const Item item : items) {
            if (before_.level(item) < before_.level(kept)) {
                draft_.setParent(item, kept);
            } else if (item != kept) {
                for (const Item child : before_.children(item.cluster())) draft_.setParent(child, kept);
                const auto name = tree_.names.find(item.cluster());
                if (name != tree_.names.end()) tree_.names.try_emplace(kept, name->second);
            }
        }
        return {kept};
    }

    /// Moved clusters go down to lower levels as far as needed to fit under the target. Levels are inserted
    /// only if there are still too few.
    std::vector<Item> move(std::vector<Item> items, ClusterId target) {
        std::vector<ClusterId> moved;
        for (const Item item : items) {
            if (before_.parent(item) != target) draft_.setParent(item, target);
            if (item.isNode()) continue;
            const auto below = subtreeOf(before_, item.cluster());
            moved.insert(moved.end(), below.begin(), below.end());
        }
        IdVector<ClusterId, std::uint32_t> heights(before_.clusterCount(), 1);
        for (std::size_t at = moved.size(); at-- > 0;) {
            std::uint32_t& above = heights[tree_.parent[moved[at]]];
            above = std::max(above, heights[moved[at]] + 1);
        }
        const LevelId level = before_.level(target);
        if (heights[target] > level.index) draft_.insertLevels(level, heights[target] - level.index);
        for (const ClusterId cluster : moved) {
            const LevelId underParent(tree_.level[tree_.parent[cluster]].index - 1);
            tree_.level[cluster] = std::min(tree_.level[cluster], underParent);
        }
        return items;
    }

    std::vector<Item> rename(ClusterId cluster, const std::string& name) {
        tree_.names.erase(cluster);
        if (!name.empty()) tree_.names.emplace(cluster, name);
        return {cluster};
    }

    /// Cuts the cluster, and each one below it, along the parts. The largest piece of each keeps its id and
    /// name.
    std::vector<Item> split(ClusterId top, const Partition& parts) {
        if (parts.partOf.empty()) throw Error("a split needs its parts");
        const auto partOf = [&](NodeId node) {
            return parts.partOf[before_.rank(node) - before_.range(top).begin];
        };
        // Where a former cluster's members of one part go.
        std::map<std::pair<ClusterId, std::uint32_t>, ClusterId> pieces;
        std::vector<Item> made;
        for (const ClusterId cluster : subtreeOf(before_, top)) {
            std::map<std::uint32_t, std::uint32_t> sizes;
            for (const NodeId member : before_.members(cluster)) ++sizes[partOf(member)];
            const std::uint32_t largest =
                std::ranges::max_element(sizes, {}, [](const auto& size) { return size.second; })->first;
            for (const auto& [part, size] : sizes) {
                const ClusterId holder =
                    cluster == top ? before_.parent(top) : pieces.at({before_.parent(cluster), part});
                const bool lone = size == 1 && sizes.size() > 1;
                const ClusterId piece = lone              ? holder
                                        : part == largest ? cluster
                                                          : draft_.addCluster(before_.level(cluster), holder);
                if (piece == cluster && holder != before_.parent(cluster)) draft_.setParent(cluster, holder);
                if (cluster == top && !lone) made.emplace_back(piece);
                pieces[{cluster, part}] = piece;
            }
        }
        for (const NodeId member : before_.members(top)) {
            const ClusterId piece = pieces.at({before_.parent(member), partOf(member)});
            if (piece != before_.parent(member)) draft_.setParent(member, piece);
        }
        return made;
    }

    const Hierarchy& before_;
    TreeDraft& draft_;
    Tree& tree_;
};

}  // namespace

EditResult applyEdit(const Levels& before, const Edit& edit) {
    checkEdit(before.hierarchy(), edit);
    TreeDraft draft(before.hierarchy());
    std::vector<Item> result = TreeEditor(before.hierarchy(), draft).apply(edit);
    const IdVector<ClusterId, ClusterId> newIds = draft.compact();
    for (Item& item : result) item = item.isNode() ? item : Item(newIds[item.cluster()]);
    std::erase(result, Item());

    draft.tree.edited = true;
    Hierarchy after(std::move(draft.tree));
    std::vector<std::shared_ptr<const CutGraph>> cutGraphs = patchedCutGraphs(before, after, draft);
    return {std::make_shared<const Levels>(before.sharedGraph(), std::move(after), std::move(cutGraphs)),
            std::move(draft.origin), std::move(result), std::move(draft.touched)};
}

}  // namespace strata
