#include "hierarchy/levels/cut_graph_patch.hpp"

#include <algorithm>

#include "base/parallel.hpp"

namespace strata {
namespace {

/// Pairs the entries that are the same, with the same members, before and after.
struct EntryMatch {
    /// By new entry, the old one; kNoIndex for none.
    std::vector<Vertex> former;
    /// By old entry, the new one.
    std::vector<Vertex> present;
};

EntryMatch matchEntries(const CutGraph& old, const Hierarchy& before, std::span<const Item> entries,
                        const TreeDraft& draft) {
    EntryMatch match{std::vector<Vertex>(entries.size(), kNoIndex),
                     std::vector<Vertex>(old.size(), kNoIndex)};
    Vertex next = 0;
    for (Vertex v = 0; v < entries.size(); ++v) {
        if (entries[v].isCluster() && draft.touched[entries[v].cluster()]) continue;
        const Item item = entries[v].isNode() ? entries[v] : Item(draft.origin[entries[v].cluster()]);
        // Most entries follow the one that they followed before.
        const Vertex was =
            next < old.size() && old.entries[next] == item ? next : old.entryAt(before.range(item).begin);
        if (old.entries[was] != item) continue;
        match.former[v] = was;
        match.present[was] = v;
        next = was + 1;
    }
    return match;
}

/// An entry next to one that changed keeps its number, but not its row.
void dropStaleRows(const Adjacency& old, EntryMatch& match) {
    for (Vertex was = 0; was < old.vertexCount(); ++was) {
        if (match.present[was] != kNoIndex) continue;
        for (const Arc arc : old[was]) {
            if (match.present[arc.to] != kNoIndex) match.former[match.present[arc.to]] = kNoIndex;
        }
    }
}

/// The rows that cannot be copied, with the others left empty. They are summed as a whole cut graph would be,
/// so their arcs come in the same order, and an export does not show that a cut graph was patched.
Adjacency summedRows(const CutGraph& cutGraph, const CutGraph& finer, const EntryMatch& match) {
    if (std::ranges::count(match.former, kNoIndex) == 0) return {};
    Adjacency needed;
    needed.offsets.resize(finer.size() + 1);
    const Partition holders = holdersIn(cutGraph, finer);
    for (Vertex v = 0; v < finer.size(); ++v) {
        if (match.former[holders.partOf[v]] == kNoIndex) {
            needed.arcs.insert(needed.arcs.end(), finer.links[v].begin(), finer.links[v].end());
        }
        needed.offsets[v + 1] = size32(needed.arcs);
    }
    return quotient(needed, holders);
}

Adjacency patchedLinks(const Adjacency& old, const EntryMatch& match, const Adjacency& summed) {
    Adjacency links;
    links.offsets.assign(match.former.size() + 1, 0);
    for (Vertex v = 0; v < match.former.size(); ++v) {
        const Vertex was = match.former[v];
        links.offsets[v + 1] = links.offsets[v] + (was == kNoIndex ? summed.degree(v) : old.degree(was));
    }
    links.arcs.resize(links.offsets.back());
    forEachBlock(match.former.size(), 8192, [&](std::size_t begin, std::size_t end) {
        Arc* out = links.arcs.data() + links.offsets[begin];
        for (auto v = static_cast<Vertex>(begin); v < end; ++v) {
            if (match.former[v] == kNoIndex) {
                out = std::ranges::copy(summed[v], out).out;
            } else {
                for (const Arc arc : old[match.former[v]]) *out++ = {match.present[arc.to], arc.weight};
            }
        }
    });
    return links;
}

}  // namespace

std::vector<std::shared_ptr<const CutGraph>> patchedCutGraphs(const Levels& before, const Hierarchy& after,
                                                              const TreeDraft& draft) {
    const std::vector<std::shared_ptr<const CutGraph>> known = before.knownCutGraphs();
    std::vector<std::shared_ptr<const CutGraph>> cutGraphs(draft.levelOrigin.size());
    // Level 0 has no level below it, so the old level 0 is used. Every entry matches there, and nothing is
    // summed.
    std::shared_ptr<const CutGraph> finer = known[0];
    if (!finer) return cutGraphs;
    for (const LevelId level : draft.levelOrigin.ids()) {
        const std::shared_ptr<const CutGraph>& old = known[draft.levelOrigin[level].index];
        if (!old) continue;
        CutGraph cutGraph = unlinkedCutGraph(after, after.entries(level));
        EntryMatch match = matchEntries(*old, before.hierarchy(), cutGraph.entries, draft);
        if (cutGraph.entries == old->entries && std::ranges::count(match.former, kNoIndex) == 0 &&
            std::ranges::is_sorted(match.former)) {
            finer = cutGraphs[level.index] = old;
            continue;
        }
        dropStaleRows(old->links, match);
        cutGraph.links = patchedLinks(old->links, match, summedRows(cutGraph, *finer, match));
        finer = cutGraphs[level.index] = std::make_shared<const CutGraph>(std::move(cutGraph));
    }
    return cutGraphs;
}

}  // namespace strata
