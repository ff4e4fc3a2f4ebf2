#include "pipeline/preview.hpp"

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"
#include "hierarchy/partitions.hpp"
#include "pipeline/hues.hpp"

namespace strata {
namespace {

/// The least Jaccard index at which a new cluster counts as a known one.
constexpr double kLeastLikeness = 0.5;

/// A known tree with new upper levels.
class RegroupedTree {
public:
    RegroupedTree(const Snapshot& known, const Regrouping& regrouping)
        : levels_(*known.clustering->levels),
          before_(known.hierarchy()),
          kept_(regrouping.highestKept),
          units_(levels_.cutGraph(kept_)) {
        keepLowerLevels();
        Partition ofUnits = singletons(units_->size());
        LevelId level = kept_;
        for (const Regrouping::Level& above : regrouping.above) {
            ++level.index;
            ofUnits = composed(std::move(ofUnits), above.parts);
            addLevel(level, above.parts, originsOf(ofUnits, above.standsFor));
            if (above.onlyGathers) tree.gatheringLevels.push_back(level);
        }
        const ClusterId root = addCluster(LevelId(level.index + 1), before_.root());
        for (const Item entry : entries_) tree.parent[entry] = root;
        keepNames(known.names());
    }

    Tree tree;
    /// The known cluster that each is, or is much like.
    IdVector<ClusterId, ClusterId> origin;

private:
    ClusterId addCluster(LevelId level, ClusterId like) {
        origin.add(like);
        return tree.addCluster(level);
    }

    void keepLowerLevels() {
        IdVector<ClusterId, ClusterId> newIds(before_.clusterCount());
        for (const ClusterId cluster : before_.topDown()) {
            if (before_.level(cluster) > kept_) continue;
            newIds[cluster] = addCluster(before_.level(cluster), cluster);
            tree.parent[newIds[cluster]] = newIds[before_.parent(cluster)];
        }
        tree.parent.nodes = before_.tree().parent.nodes;
        for (ClusterId& parent : tree.parent.nodes) parent = newIds[parent];
        for (const Item unit : units_->entries) {
            entries_.push_back(unit.isNode() ? unit : Item(newIds[unit.cluster()]));
            sizes_.push_back(before_.size(unit));
        }
        for (const LevelId level : before_.tree().gatheringLevels) {
            if (level <= kept_) tree.gatheringLevels.push_back(level);
        }
    }

    [[nodiscard]] std::vector<ClusterId> originsOf(const Partition& ofUnits, LevelId knownLevel) const {
        const auto former = levels_.cutGraph(knownLevel);
        std::vector<std::uint32_t> sizes(ofUnits.partCount, 0);
        for (Vertex v = 0; v < sizes_.size(); ++v) sizes[ofUnits.partOf[v]] += sizes_[v];
        std::vector<ClusterId> origins;
        for (const Overlapping most : largestOverlaps(ofUnits, holdersIn(*former, *units_), sizes_)) {
            const Item like = former->entries[most.part];
            const bool alike =
                before_.level(like) > kept_ &&
                most.size > kLeastLikeness * (sizes[origins.size()] + before_.size(like) - most.size);
            origins.push_back(alike ? like.cluster() : ClusterId());
        }
        return origins;
    }

    /// A part of one entry is no cluster.
    void addLevel(LevelId level, const Partition& parts, std::span<const ClusterId> origins) {
        const PartMembers members(parts);
        std::vector<Item> above;
        for (std::uint32_t part = 0; part < parts.partCount; ++part) {
            const bool alone = members[part].size() == 1;
            above.push_back(alone ? entries_[members[part].front()] : Item(addCluster(level, origins[part])));
            if (alone) continue;
            for (const Vertex v : members[part]) tree.parent[entries_[v]] = above.back().cluster();
        }
        entries_ = std::move(above);
    }

    /// Finding terms anew would take too long, and the many lowest clusters seldom show their names.
    void keepNames(const Names& names) {
        const bool byTerms = names.terms() != nullptr && names.terms()->entryCount() > 0;
        for (const ClusterId cluster : origin.ids()) {
            if (!origin[cluster].valid()) continue;
            if (before_.tree().names.contains(origin[cluster]) || (byTerms && tree.level[cluster].index > 1))
                tree.names[cluster] = names.brief(origin[cluster]);
        }
    }

    const Levels& levels_;
    const Hierarchy& before_;
    LevelId kept_;
    std::shared_ptr<const CutGraph> units_;
    std::vector<std::uint32_t> sizes_;
    /// Those of the highest level so far.
    std::vector<Item> entries_;
};

/// A known level's cut graph in another tree order. Whole runs of it move together, so this is much quicker
/// than summing the edges again.
CutGraph reorderedCutGraph(const Levels& known, const Hierarchy& hierarchy, LevelId level) {
    const CutGraph& old = *known.cutGraph(level);
    CutGraph cutGraph = unlinkedCutGraph(hierarchy, hierarchy.entries(level));
    std::vector<Vertex> former(old.size());
    std::vector<Vertex> place(old.size());
    Adjacency& links = cutGraph.links;
    links.offsets.resize(old.size() + 1);
    for (Vertex v = 0; v < old.size(); ++v) {
        former[v] = old.entryAt(known.hierarchy().rank(hierarchy.order()[cutGraph.firstRanks[v]]));
        place[former[v]] = v;
        links.offsets[v + 1] = links.offsets[v] + old.links.degree(former[v]);
    }
    links.arcs.resize(old.links.arcs.size());
    forEachBlock(old.size(), 4096, [&](std::size_t begin, std::size_t end) {
        Arc* out = links.arcs.data() + links.offsets[begin];
        for (std::size_t v = begin; v < end; ++v) {
            for (const Arc arc : old.links[former[v]]) *out++ = {place[arc.to], arc.weight};
        }
    });
    return cutGraph;
}

IdVector<ClusterId, bool> regroupedClusters(const Hierarchy& before, const EditResult& after, LevelId kept) {
    const Hierarchy& hierarchy = after.levels->hierarchy();
    IdVector<ClusterId, bool> touched(hierarchy.clusterCount(), false);
    // Children have lower ids than their parents, on the new levels.
    for (const ClusterId cluster : hierarchy.clusters()) {
        if (hierarchy.level(cluster) <= kept) continue;
        const ClusterId former = after.origin[cluster];
        const auto stays = [&](Item child) {
            const Item was = after.formerly(child);
            return was.valid() && before.parent(was) == former &&
                   (child.isNode() || !touched[child.cluster()]);
        };
        touched[cluster] = !former.valid() || before.size(former) != hierarchy.size(cluster) ||
                           !std::ranges::all_of(hierarchy.children(cluster), stays);
    }
    return touched;
}

/// A hue must not flicker from one preview to the next, even if a neighbour comes to have it too.
Hues steadyHues(const Snapshot& known, const EditResult& after, const Placement& placement) {
    const Hierarchy& hierarchy = after.levels->hierarchy();
    Hues hues = assignHues(known.graph(), *after.levels, placement, &known);
    for (const ClusterId cluster : hierarchy.topDown().subspan(1)) {
        const ClusterId former = after.origin[cluster];
        if (!childrenTakeOwnHues(hierarchy, hierarchy.parent(cluster))) {
            hues[cluster] = hues[hierarchy.parent(cluster)];
        } else if (former.valid() &&
                   childrenTakeOwnHues(known.hierarchy(), known.hierarchy().parent(former))) {
            hues[cluster] = (*known.hues)[former];
        }
    }
    return hues;
}

std::shared_ptr<const Clustering> unjudgedClustering(const Clustering& known, const Regrouping& regrouping,
                                                     const EditResult& after, const NodeTraits& traits) {
    IdVector<ClusterId, ClusterId> same = after.origin;
    for (const ClusterId cluster : same.ids()) {
        if (after.touched[cluster]) same[cluster] = {};
    }
    auto clustering = std::make_shared<Clustering>(known, after.levels, same);
    clustering->evidence.resize(clustering->hierarchy().rootLevel().index);
    clustering->summaries = summariseLevels(*clustering->levels, clustering->evidence, traits);
    auto summary = clustering->summaries.begin();
    for (std::uint32_t level = 0; level <= regrouping.highestKept.index; ++level)
        summary++->standsFor = known.evidence[level];
    for (const Regrouping::Level& level : regrouping.above) {
        summary++->standsFor =
            level.onlyGathers ? JudgedLevel{0, Verdict::OnlyGathers} : known.evidence[level.standsFor.index];
    }
    // The lowest new level is what the options change, so it has the first claim to a plane.
    clustering->summaries[regrouping.highestKept.index + 1].standsFor = {INFINITY, Verdict::Clear};
    return clustering;
}

}  // namespace

Snapshot previewOf(const Snapshot& known, const Regrouping& regrouping, const NodeTraits& traits,
                   const Options& options, const RepairOptions& repair, const Progress& progress) {
    const Levels& before = *known.clustering->levels;
    RegroupedTree regrouped(known, regrouping);
    Hierarchy hierarchy(std::move(regrouped.tree));
    progress.throwIfCancelled();
    std::vector<std::shared_ptr<const CutGraph>> cutGraphs(regrouping.highestKept.index + 1);
    forEachBlock(cutGraphs.size(), 1, [&](std::size_t level, std::size_t /*end*/) {
        cutGraphs[level] =
            std::make_shared<const CutGraph>(reorderedCutGraph(before, hierarchy, LevelId(level)));
    });
    EditResult after{
        std::make_shared<const Levels>(before.sharedGraph(), std::move(hierarchy), std::move(cutGraphs)),
        std::move(regrouped.origin)};
    after.touched = regroupedClusters(before.hierarchy(), after, regrouping.highestKept);
    progress.throwIfCancelled();

    Snapshot preview{.dataset = known.dataset, .options = options};
    forEachBlock(2, 1, [&](std::size_t task, std::size_t /*end*/) {
        if (task == 0) {
            preview.placement = std::make_shared<const Placement>(
                regroupedPlacement(before, *known.placement, after, repair));
        } else {
            preview.clustering = unjudgedClustering(*known.clustering, regrouping, after, traits);
        }
    });
    preview.hues = std::make_shared<const Hues>(steadyHues(known, after, *preview.placement));
    return preview;
}

}  // namespace strata
