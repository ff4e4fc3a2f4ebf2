#include "hierarchy/quality/evidence.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/disjoint_sets.hpp"
#include "base/parallel.hpp"
#include "graph/prefetch.hpp"

namespace strata {
namespace {

struct RankPair {
    std::uint32_t lower;
    std::uint32_t higher;
};

/// The edges as pairs of ranks, sorted by the first of some rising levels on which their ends share an entry.
/// Which end is the lower, and which level that is, cannot be predicted, so neither is a branch.
class EdgesByLevel {
public:
    EdgesByLevel(const Adjacency& graph, const Hierarchy& hierarchy, std::span<const LevelId> levels)
        : blocks_(hierarchy.nodeCount() / kNodesPerBlock + 1) {
        std::vector<Vertex> order;
        order.reserve(hierarchy.nodeCount());
        std::vector<std::uint32_t> ranks(hierarchy.nodeCount());
        for (const NodeId node : hierarchy.order()) {
            ranks[node.index] = size32(order);
            order.push_back(node.index);
        }
        forEachBlock(order.size(), kNodesPerBlock, [&](std::size_t begin, std::size_t end) {
            std::size_t count = 0;
            std::vector<RankPair> pairs;
            for (auto rank = static_cast<std::uint32_t>(begin); rank < end; ++rank) {
                prefetchRows(graph, std::span(order).subspan(rank), ranks.data());
                const auto row = graph[order[rank]];
                if (pairs.size() < count + row.size()) pairs.resize(2 * (count + row.size()));
                for (const Arc arc : row) {
                    pairs[count] = {rank, ranks[arc.to]};
                    count += ranks[arc.to] > rank ? 1 : 0;
                }
            }
            blocks_[begin / kNodesPerBlock] = sorted(std::span(pairs).first(count), hierarchy, levels);
        });
    }

    void forEach(std::size_t slot, auto&& visit) const {
        for (const Block& block : blocks_) {
            if (block.pairs.empty()) continue;
            for (std::uint32_t at = block.starts[slot]; at < block.starts[slot + 1]; ++at)
                visit(block.pairs[at].lower, block.pairs[at].higher);
        }
    }

private:
    static constexpr std::size_t kNodesPerBlock = 4096;
    struct Block {
        std::vector<RankPair> pairs;
        /// By level, where its pairs begin.
        std::vector<std::uint32_t> starts;
    };

    /// The pairs come by their lower ranks.
    static Block sorted(std::span<const RankPair> pairs, const Hierarchy& hierarchy,
                        std::span<const LevelId> levels) {
        Block block{std::vector<RankPair>(pairs.size()), std::vector<std::uint32_t>(levels.size() + 1, 0)};
        std::vector<std::uint32_t> slots(pairs.size());
        // By level, the rank at which the entry of the pair's lower end ends.
        std::vector<std::uint32_t> ends(levels.size(), 0);
        for (std::size_t at = 0; at < pairs.size(); ++at) {
            const RankPair pair = pairs[at];
            Item entry;
            for (std::size_t slot = 0; slot < ends.size() && ends[slot] <= pair.lower; ++slot) {
                entry =
                    hierarchy.entryOn(levels[slot], slot == 0 ? Item(hierarchy.order()[pair.lower]) : entry);
                ends[slot] = hierarchy.range(entry).end;
            }
            std::uint32_t slot = 0;
            for (std::size_t left = ends.size(); left > 1; left -= left / 2)
                slot += ends[slot + left / 2 - 1] <= pair.higher ? static_cast<std::uint32_t>(left / 2) : 0;
            ++block.starts[(slots[at] = slot) + 1];
        }
        std::partial_sum(block.starts.begin(), block.starts.end(), block.starts.begin());
        std::vector<std::uint32_t> next = block.starts;
        for (std::size_t at = 0; at < pairs.size(); ++at) block.pairs[next[slots[at]]++] = pairs[at];
        return block;
    }

    std::vector<Block> blocks_;
};

/// Items in tree order, with the edges that lie inside the parents of the level being scored.
struct LinkedItems {
    explicit LinkedItems(std::uint32_t count) : parts(count), degrees(count, 0) {}

    void link(std::uint32_t a, std::uint32_t b) {
        parts.unite(parts.find(a), parts.find(b));
        ++degrees[a];
        ++degrees[b];
    }

    DisjointSets parts;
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
            if (part.groupItems++ == 0) touched.push_back(partOf[first]);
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

std::vector<std::uint32_t> rankEnds(const Hierarchy& hierarchy, LevelId level) {
    std::vector<std::uint32_t> ends;
    for (const Item entry : hierarchy.entries(level)) ends.push_back(hierarchy.range(entry).end);
    return ends;
}

/// The score of the level in `slot` with the entries of the level below as items. Both are given by the
/// ranks at which their entries end.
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
        LinkedItems nodes(hierarchy.nodeCount());
        const auto link = [&](std::uint32_t a, std::uint32_t b) { nodes.link(a, b); };
        edges.forEach(0, link);
        for (std::size_t slot = 0; slot < scored; ++slot) {
            progress.throwIfCancelled();
            nodes.innerDegrees = nodes.degrees;
            edges.forEach(slot + 1, link);
            evidence[levels[slot].index] = scoreGroups(nodes, rankEnds(hierarchy, levels[slot]));
        }
    };
    std::vector<double> asGroupings(scored);
    forEachBlock(scored, 1, [&](std::size_t slot, std::size_t /*end*/) {
        progress.throwIfCancelled();
        if (slot == 0) return scoreAsDivisions();
        asGroupings[slot] = scoreAsGrouping(edges, slot, rankEnds(hierarchy, levels[slot - 1]),
                                            rankEnds(hierarchy, levels[slot]));
    });
    for (std::size_t slot = 1; slot < scored; ++slot) {
        double& score = evidence[levels[slot].index].score;
        score = std::min(score, asGroupings[slot]);
    }
    return evidence;
}

}  // namespace strata
