#include "hierarchy/quality/evidence.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/disjoint_sets.hpp"
#include "base/parallel.hpp"
#include "hierarchy/quality/edges_by_level.hpp"

namespace strata {
namespace {

/// Items in tree order, with the edges that lie inside the parents of the level being scored.
struct LinkedItems {
    explicit LinkedItems(std::uint32_t count) : parts(count), sizes(count, 1), degrees(count, 0) {}

    void link(std::uint32_t a, std::uint32_t b) {
        parts.unite(parts.find(a), parts.find(b));
        ++degrees[a];
        ++degrees[b];
    }

    DisjointSets parts;
    /// Connected items of one group may be taken as one, which counts this many times.
    std::vector<std::uint32_t> sizes;
    std::vector<std::uint32_t> degrees;
    /// The same, but only of the edges inside the level's own groups.
    std::vector<std::uint32_t> innerDegrees;
};

double timesLog(double count) {
    return count > 1 ? count * std::log(count) : 0;
}

/// `groupEnds` has the index after the last item of each group.
Evidence scoreGroups(LinkedItems& items, std::span<const std::uint32_t> groupEnds) {
    struct Part {
        std::uint32_t items = 0;
        std::uint32_t groups = 0;
        double degree = 0;
        double innerDegree = 0;
        double squares = 0;
        double groupLogs = 0;
        /// Of the group being summed.
        std::uint32_t groupItems = 0;
        double groupDegree = 0;
    };
    std::vector<Part> parts;
    std::vector<std::uint32_t> partOf(items.degrees.size());
    std::vector<std::uint32_t> touched;
    std::uint32_t item = 0;
    for (const std::uint32_t end : groupEnds) {
        for (; item < end; ++item) {
            if (items.degrees[item] == 0) continue;
            // A set is named by its first item, so that one is met first.
            const std::uint32_t first = items.parts.find(item);
            if (first == item) {
                partOf[item] = size32(parts);
                parts.emplace_back();
            }
            Part& part = parts[partOf[first]];
            if (part.groupItems == 0) touched.push_back(partOf[first]);
            part.groupItems += items.sizes[item];
            part.groupDegree += items.degrees[item];
            part.innerDegree += items.innerDegrees[item];
        }
        for (const std::uint32_t at : touched) {
            Part& part = parts[at];
            ++part.groups;
            part.degree += part.groupDegree;
            part.squares += std::pow(std::exchange(part.groupDegree, 0), 2);
            part.items += part.groupItems;
            part.groupLogs += timesLog(std::exchange(part.groupItems, 0));
        }
        touched.clear();
    }

    double gain = 0;
    double cost = 0;
    double linked = 0;
    double divided = 0;
    for (const Part& part : parts) {
        linked += part.items;
        if (part.groups == 1) continue;
        divided += part.items;
        gain += EdgeShares{part.degree / 2, part.innerDegree / part.degree,
                           part.squares / (part.degree * part.degree)}
                    .gain();
        cost += timesLog(part.items) - part.groupLogs;
    }
    return divided > 0 ? Evidence{gain / cost, divided / linked} : Evidence();
}

/// The index after the last piece of each of the level's entries.
std::vector<std::uint32_t> pieceEnds(const EdgesByLevel& edges, const Hierarchy& hierarchy, LevelId level) {
    std::vector<std::uint32_t> ends = rankEnds(hierarchy, level);
    const auto pieces = edges.pieces();
    std::uint32_t piece = 0;
    for (std::uint32_t& end : ends) {
        while (piece < pieces.size() && pieces[piece].rank < end) ++piece;
        end = piece;
    }
    return ends;
}

/// The score of the level in `slot` with the entries of the level below as items. Both are given by the
/// pieces at which their entries end.
double scoreAsGrouping(const EdgesByLevel& edges, std::size_t slot, std::span<const std::uint32_t> itemEnds,
                       std::vector<std::uint32_t> groupEnds) {
    std::vector<std::uint32_t> itemAt;
    itemAt.reserve(itemEnds.back());
    for (std::uint32_t item = 0; item < itemEnds.size(); ++item) itemAt.resize(itemEnds[item], item);
    for (std::uint32_t& end : groupEnds) end = itemAt[end - 1] + 1;

    LinkedItems items(size32(itemEnds));
    const auto link = [&](std::uint32_t a, std::uint32_t b) { items.link(itemAt[a], itemAt[b]); };
    edges.forEach(slot, link);
    items.innerDegrees = items.degrees;
    edges.forEach(slot + 1, link);
    return scoreGroups(items, groupEnds).score;
}

}  // namespace

double EdgeShares::gain() const {
    if (!(within > expected)) return 0;
    const double between = within < 1 ? (1 - within) * std::log((1 - within) / (1 - expected)) : 0;
    return edges * (within * std::log(within / expected) + between);
}

std::vector<Evidence> levelEvidence(const Adjacency& graph, const Hierarchy& hierarchy,
                                    const Progress& progress) {
    std::vector<Evidence> evidence(hierarchy.rootLevel().index);
    std::vector<LevelId> levels;
    for (LevelId level(1); level < hierarchy.rootLevel(); ++level.index) {
        if (!hierarchy.tree().gathers(level)) levels.push_back(level);
    }
    if (levels.empty()) return evidence;
    const std::size_t scored = levels.size();
    levels.push_back(hierarchy.rootLevel());
    const EdgesByLevel edges(graph, hierarchy, levels);

    // The nodes keep their links from one level to the next, so their scores are one task.
    const auto scoreAsDivisions = [&] {
        LinkedItems nodes(size32(edges.pieces()));
        std::ranges::transform(edges.pieces(), nodes.sizes.begin(), &EdgesByLevel::Piece::nodeCount);
        std::ranges::transform(edges.pieces(), nodes.degrees.begin(), &EdgesByLevel::Piece::degree);
        const auto link = [&](std::uint32_t a, std::uint32_t b) { nodes.link(a, b); };
        for (std::size_t slot = 0; slot < scored; ++slot) {
            progress.throwIfCancelled();
            nodes.innerDegrees = nodes.degrees;
            edges.forEach(slot + 1, link);
            evidence[levels[slot].index] = scoreGroups(nodes, pieceEnds(edges, hierarchy, levels[slot]));
        }
    };
    std::vector<double> asGroupings(scored);
    forEachBlock(scored, 1, [&](std::size_t slot, std::size_t /*end*/) {
        progress.throwIfCancelled();
        if (slot == 0) return scoreAsDivisions();
        asGroupings[slot] = scoreAsGrouping(edges, slot, pieceEnds(edges, hierarchy, levels[slot - 1]),
                                            pieceEnds(edges, hierarchy, levels[slot]));
    });
    for (std::size_t slot = 1; slot < scored; ++slot) {
        double& score = evidence[levels[slot].index].score;
        score = std::min(score, asGroupings[slot]);
    }
    return evidence;
}

}  // namespace strata
