#include "hierarchy/slice_patch.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "graph/parallel.hpp"

namespace strata {
namespace {

/// Pairs the entries that are the same, with the same members, before and after.
struct EntryMatch {
    std::vector<Vertex> former;
    std::vector<Vertex> present;
};

EntryMatch matchEntries(const Slice& old, const Hierarchy& before, std::span<const Item> entries,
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

struct PlacedArc {
    Vertex from;
    Arc arc;
};

/// Every arc with an unmatched entry at either end, by row.
std::vector<PlacedArc> sumUnmatched(const Slice& slice, const Slice& finer, const EntryMatch& match) {
    std::vector<PlacedArc> arcs;
    if (std::ranges::count(match.former, kNoIndex) == 0) return arcs;
    std::vector<Vertex> holders(finer.size());
    for (Vertex v = 0, holder = 0; v < finer.size(); ++v) {
        if (finer.firstRanks[v] >= slice.firstRanks[holder + 1]) ++holder;
        holders[v] = holder;
    }
    constexpr double kUnseen = -1;
    std::vector<double> sums(slice.size(), kUnseen);
    std::vector<Vertex> seen;
    for (Vertex v = 0; v < slice.size(); ++v) {
        if (match.former[v] != kNoIndex) continue;
        const RankRange below = finer.entriesOver(slice.ranks(v));
        for (std::uint32_t at = finer.links.offsets[below.begin]; at < finer.links.offsets[below.end]; ++at) {
            const Vertex other = holders[finer.links.arcs[at].to];
            if (other == v) continue;
            if (sums[other] < 0) seen.push_back(other);
            sums[other] = std::max(sums[other], 0.0) + finer.links.arcs[at].weight;
        }
        for (const Vertex other : seen) {
            const auto weight = static_cast<float>(std::exchange(sums[other], kUnseen));
            arcs.push_back({v, {other, weight}});
            if (match.former[other] != kNoIndex) arcs.push_back({other, {v, weight}});
        }
        seen.clear();
    }
    std::ranges::sort(arcs, {},
                      [](const PlacedArc& placed) { return std::pair(placed.from, placed.arc.to); });
    return arcs;
}

Adjacency patchedLinks(const Adjacency& old, const EntryMatch& match, std::span<const PlacedArc> summed) {
    Adjacency links;
    links.offsets.assign(match.former.size() + 1, 0);
    for (const PlacedArc& placed : summed) ++links.offsets[placed.from + 1];
    for (Vertex was = 0; was < old.vertexCount(); ++was) {
        if (match.present[was] != kNoIndex) {
            links.offsets[match.present[was] + 1] += old.degree(was);
            continue;
        }
        for (const Arc arc : old[was]) {
            if (match.present[arc.to] != kNoIndex) --links.offsets[match.present[arc.to] + 1];
        }
    }
    std::partial_sum(links.offsets.begin(), links.offsets.end(), links.offsets.begin());

    links.arcs.resize(links.offsets.back());
    forEachBlock(match.former.size(), 8192, [&](std::size_t begin, std::size_t end) {
        Arc* out = links.arcs.data() + links.offsets[begin];
        auto placed = std::ranges::lower_bound(summed, begin, {}, &PlacedArc::from);
        for (std::size_t v = begin; v < end; ++v) {
            for (const Arc arc :
                 match.former[v] == kNoIndex ? std::span<const Arc>() : old[match.former[v]]) {
                if (match.present[arc.to] != kNoIndex) *out++ = {match.present[arc.to], arc.weight};
            }
            for (; placed != summed.end() && placed->from == v; ++placed) *out++ = placed->arc;
        }
    });
    return links;
}

}  // namespace

std::vector<std::shared_ptr<const Slice>> patchedSlices(const Levels& before, const Hierarchy& after,
                                                        const TreeDraft& draft) {
    const std::vector<std::shared_ptr<const Slice>> known = before.knownSlices();
    std::vector<std::shared_ptr<const Slice>> slices(draft.levelOrigin.size());
    // On the ground every entry is matched, so it is never summed from its stand-in here.
    std::shared_ptr<const Slice> finer = known[0];
    if (!finer) return slices;
    for (const LevelId level : draft.levelOrigin.ids()) {
        const std::shared_ptr<const Slice>& old = known[draft.levelOrigin[level].index];
        if (!old) continue;
        Slice slice;
        slice.entries = after.entries(level);
        const EntryMatch match = matchEntries(*old, before.hierarchy(), slice.entries, draft);
        if (slice.entries == old->entries && std::ranges::count(match.former, kNoIndex) == 0 &&
            std::ranges::is_sorted(match.former)) {
            finer = slices[level.index] = old;
            continue;
        }
        slice.firstRanks.assign(slice.size() + 1, 0);
        for (Vertex v = 0; v < slice.size(); ++v) {
            slice.firstRanks[v + 1] = slice.firstRanks[v] + after.size(slice.entries[v]);
        }
        slice.links = patchedLinks(old->links, match, sumUnmatched(slice, *finer, match));
        finer = slices[level.index] = std::make_shared<const Slice>(std::move(slice));
    }
    return slices;
}

}  // namespace strata
