#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "base/disjoint_sets.hpp"
#include "base/random.hpp"
#include "hierarchy/edit/edits.hpp"
#include "hierarchy/partitions.hpp"
#include "hierarchy/quality/comparison.hpp"
#include "hierarchy/quality/evidence.hpp"
#include "hierarchy/quality/stability.hpp"
#include "hierarchy/quality/verdict.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::quality_test {
namespace {

using namespace test;
using Labels = std::vector<std::uint32_t>;

Partition runsOf(std::uint32_t count, std::uint32_t length) {
    Partition runs{{}, count / length};
    for (std::uint32_t at = 0; at < count; ++at) runs.partOf.push_back(at / length);
    return runs;
}

Hierarchy stacked(std::uint32_t nodeCount, const std::vector<Partition>& partitions) {
    return Hierarchy(treeFromPartitions(nodeCount, partitions, LoneChild::Keep));
}

/// The definition in docs/methods.md, word for word. All three labellings are by node.
double scoreByDefinition(const Adjacency& graph, const Labels& item, const Labels& group,
                         const Labels& parent) {
    Pairs edges;
    DisjointSets parts(graph.vertexCount());
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        for (const Arc arc : graph[v]) {
            if (v > arc.to || parent[v] != parent[arc.to] || item[v] == item[arc.to]) continue;
            edges.emplace_back(v, arc.to);
            parts.unite(parts.find(item[v]), parts.find(item[arc.to]));
        }
    }
    std::map<std::uint32_t, std::map<std::uint32_t, std::set<std::uint32_t>>> itemsByPartAndGroup;
    for (Vertex v = 0; v < graph.vertexCount(); ++v)
        itemsByPartAndGroup[parts.find(item[v])][group[v]].insert(item[v]);

    double gain = 0;
    double cost = 0;
    for (const auto& [part, groups] : itemsByPartAndGroup) {
        double m = 0;
        double within = 0;
        std::map<std::uint32_t, double> degrees;
        for (const auto& [a, b] : edges) {
            if (parts.find(item[a]) != part) continue;
            ++m;
            within += group[a] == group[b] ? 1 : 0;
            ++degrees[group[a]];
            ++degrees[group[b]];
        }
        double q = 0;
        for (const auto& [number, degree] : degrees) q += std::pow(degree / (2 * m), 2);
        if (const double p = within / m; m > 0 && p > q)
            gain += m * (p * std::log(p / q) + (1 - p) * std::log((1 - p) / (1 - q)));
        double count = 0;
        for (const auto& [number, items] : groups) count += size32(items);
        for (const auto& [number, items] : groups) cost += size32(items) * std::log(count / size32(items));
    }
    return cost > 0 ? gain / cost : 0;
}

/// Tries every order of moves and joins, breadth first.
std::uint32_t mojoByExhaustion(const Labels& from, const Labels& to) {
    const std::uint32_t count = size32(from);
    const auto plain = [&](Labels labels) { return compacted(std::move(labels), count + 1).partOf; };
    std::set<Labels> reached{plain(from)};
    for (std::uint32_t steps = 0;; ++steps) {
        if (reached.contains(plain(to))) return steps;
        for (const Labels& labels : std::set(reached)) {
            for (std::uint32_t node = 0; node < count; ++node) {
                for (std::uint32_t target = 0; target <= count; ++target) {
                    Labels moved = labels;
                    moved[node] = target;
                    reached.insert(plain(moved));
                    Labels joined = labels;
                    std::ranges::replace(joined, labels[node], target);
                    reached.insert(plain(joined));
                }
            }
        }
    }
}

Verdict verdictOn(const Adjacency& graph, const Partition& clusters, MethodClaims claims = {}) {
    return judgeLevels(graph, stacked(graph.vertexCount(), {clusters}), claims)[1].verdict;
}

TEST_CASE("Evidence follows its definition on uneven trees, and skips the levels that gather") {
    const int seed = GENERATE(range(0, 12));
    const Adjacency graph = adjacencyOf(120, plantedPairs(8, 15, 1 + seed % 3, seed % 2, seed));
    Tree tree = seed < 6 ? randomHierarchy(120, 4, seed).tree()
                         : stacked(120, {runsOf(120, 5), runsOf(24, 3), runsOf(8, 2)}).tree();
    if (seed % 3 == 0) tree.gatheringLevels = {LevelId(2)};
    const Hierarchy hierarchy(tree);
    const std::vector<Evidence> found = levelEvidence(graph, hierarchy);

    std::vector<LevelId> levels;
    for (const LevelId level : IdRange<LevelId>(hierarchy.rootLevel().index + 1)) {
        if (!tree.gathers(level)) levels.push_back(level);
    }
    const auto labels = [&](std::size_t at) { return levelPartition(hierarchy, levels[at]).partOf; };
    for (std::size_t at = 1; at + 1 < levels.size(); ++at) {
        const double due = std::min(scoreByDefinition(graph, labels(0), labels(at), labels(at + 1)),
                                    scoreByDefinition(graph, labels(at - 1), labels(at), labels(at + 1)));
        CHECK(found[levels[at].index].score == Approx(due).margin(1e-9));
    }
}

TEST_CASE("A verdict of chance is given only where the test applies") {
    const Adjacency planted = adjacencyOf(400, plantedPairs(8, 50, 5, 1, 1));
    const Adjacency noise = adjacencyOf(400, randomPairs(400, 2400, 1));
    CHECK(verdictOn(planted, runsOf(400, 50)) == Verdict::Clear);
    CHECK(verdictOn(noise, runsOf(400, 50)) == Verdict::CouldBeChance);
    CHECK(verdictOn(noise, runsOf(400, 50), {.denseGroups = false}) == Verdict::None);
    CHECK(verdictOn(adjacencyOf(400, plantedPairs(8, 50, 5, 0, 1)), runsOf(400, 50)) == Verdict::Components);

    // The few edges that chance repeats do not count as weights.
    CHECK(std::ranges::any_of(noise.arcs, [](Arc arc) { return arc.weight > 1; }));
    CHECK(verdictOn(noise, runsOf(400, 50), {.usesWeights = true}) == Verdict::CouldBeChance);
    std::vector<Edge> edges;
    for (const auto& [a, b] : randomPairs(400, 2400, 1))
        edges.push_back({NodeId(a), NodeId(b), a / 50 == b / 50 ? 9.0F : 1});
    CHECK(verdictOn(undirectedAdjacency(400, edges), runsOf(400, 50), {.usesWeights = true}) ==
          Verdict::WeightsUntested);

    using Judged = std::vector<JudgedLevel>;
    CHECK_THAT(chanceWarning(Judged{{}, {0.999, Verdict::CouldBeChance}, {0, Verdict::OnlyGathers}}),
               Catch::Contains("could be chance") && Catch::Contains("0.99"));
    CHECK(chanceWarning(Judged{{}, {0.5, Verdict::CouldBeChance}, {1.1, Verdict::Weak}}).empty());
    CHECK(chanceWarning(Judged{{}}).empty());
}

TEST_CASE("A gathering level stays one when an edit renumbers the levels") {
    Tree tree = stacked(24, {runsOf(24, 3), runsOf(8, 4)}).tree();
    tree.gatheringLevels = {LevelId(2)};
    const auto before = levelsOf(adjacencyOf(24, gridPairs(24, 1)), Hierarchy(tree));
    const EditResult grouped = applyEdit(*before, {EditKind::Group, {NodeId(0), NodeId(1)}});
    CHECK(grouped.levels->hierarchy().tree().gatheringLevels == std::vector{LevelId(3)});
    const EditResult ungrouped =
        applyEdit(*before, {EditKind::Ungroup, before->hierarchy().entries(LevelId(2))});
    CHECK(ungrouped.levels->hierarchy().tree().gatheringLevels.empty());
}

TEST_CASE("NMI and the adjusted Rand index have their known values") {
    // Of 15 pairs, 6 share a group of ours, 3 one of theirs, and 2 both.
    const Agreement found =
        comparePartitions(Labels{0, 0, 0, 1, 1, 1, kNoIndex, 1}, Labels{0, 0, 1, 1, 2, 2, 0, kNoIndex});
    CHECK(found.compared == 6);
    CHECK(found.ari == Approx((2 - 1.2) / (4.5 - 1.2)));
    CHECK(found.nmi == Approx(2 * (2.0 / 3 * std::log(2)) / std::log(6)));
    CHECK(found.overlaps == std::vector<GroupOverlap>{{0, 0, 2}, {0, 1, 1}, {1, 1, 1}, {1, 2, 2}});

    for (const Labels& labels : {Labels{0}, Labels{3, 3, 3}, Labels{0, 1, 2}}) {
        const Agreement same = comparePartitions(labels, labels);
        CHECK((same.nmi == 1 && same.ari == 1 && same.mojo == 0));
    }
    CHECK(comparePartitions(Labels{0, 0, 0, 0}, Labels{0, 0, 1, 1}).nmi == Approx(0).margin(1e-12));
}

TEST_CASE("MoJo is the fewest moves and joins") {
    Random random(GENERATE(range(0, 30)));
    Labels ours(6);
    Labels theirs(6);
    for (std::uint32_t& label : ours) label = random.below(4);
    for (std::uint32_t& label : theirs) label = random.below(4);
    CHECK(comparePartitions(ours, theirs).mojo == mojoByExhaustion(ours, theirs));
}

TEST_CASE("Stability is the mean of the best Jaccard overlaps") {
    const Hierarchy ours = stacked(8, {runsOf(8, 4)});
    const std::vector<Hierarchy> runs{stacked(8, {runsOf(8, 2), runsOf(4, 2)}),
                                      stacked(8, {{{0, 0, 0, 1, 1, 1, 1, 1}, 2}})};
    const Stability found =
        measureStability(ours, LevelId(1), 2, [&](int index, const Progress&) { return runs[index]; });
    CHECK(found.values[ClusterId(0)] == Approx((1 + 3.0 / 4) / 2));
    CHECK(found.values[ClusterId(1)] == Approx((1 + 4.0 / 5) / 2));
    CHECK(found.values.nodes == std::vector<float>{1, 1, 1, 0.5F, 1, 1, 1, 1});

    std::stop_source stop;
    stop.request_stop();
    CHECK_THROWS_AS(measureStability(ours, LevelId(1), 2, [&](int, const Progress&) { return runs[0]; },
                                     {stop.get_token()}),
                    Cancelled);
}

}  // namespace
}  // namespace strata::quality_test
