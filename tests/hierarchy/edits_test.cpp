#include "hierarchy/edit/edits.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "support/catch.hpp"
#include "support/graphs.hpp"
#include "support/random_edits.hpp"

namespace strata {
namespace {

using NodeSet = std::set<NodeId>;
using LinkWeights = std::map<std::pair<Item, Item>, double>;

NodeSet nodesBelow(const Hierarchy& hierarchy, const std::vector<Item>& items) {
    NodeSet nodes;
    for (const Item item : items)
        nodes.insert(hierarchy.members(item).begin(), hierarchy.members(item).end());
    return nodes;
}

LinkWeights linksByDefinition(const Levels& levels, LevelId level) {
    LinkWeights weights;
    for (Vertex v = 0; v < levels.graph().vertexCount(); ++v) {
        for (const Arc arc : levels.graph()[v]) {
            const Item from = levels.hierarchy().entryOn(level, NodeId(v));
            const Item to = levels.hierarchy().entryOn(level, NodeId(arc.to));
            if (from != to) weights[{from, to}] += arc.weight;
        }
    }
    return weights;
}

bool isTheQuotient(const Levels& levels, LevelId level) {
    const CutGraph& cutGraph = *levels.cutGraph(level);
    LinkWeights weights;
    for (Vertex v = 0; v < cutGraph.size(); ++v) {
        if (cutGraph.ranks(v) != levels.hierarchy().range(cutGraph.entries[v])) return false;
        for (const Arc arc : cutGraph.links[v])
            weights[{cutGraph.entries[v], cutGraph.entries[arc.to]}] = arc.weight;
    }
    return cutGraph.entries == levels.hierarchy().entries(level) &&
           weights.size() == cutGraph.links.arcs.size() && weights == linksByDefinition(levels, level) &&
           cutGraph.links == Levels(levels.sharedGraph(), levels.hierarchy()).cutGraph(level)->links;
}

/// Two members share a cluster within the split one exactly if they did before and are in one part.
bool isCutAlongTheParts(const Hierarchy& before, const Edit& edit, const Hierarchy& after) {
    const ClusterId top = edit.items[0].cluster();
    const auto members = before.members(top);
    for (std::size_t a = 0; a < members.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            const auto together = [&](const Hierarchy& hierarchy) {
                return hierarchy.commonAncestor(hierarchy.parent(members[a]), hierarchy.parent(members[b]));
            };
            const std::uint32_t part = edit.parts.partOf[a];
            const auto expected =
                part != edit.parts.partOf[b]
                    ? before.size(before.parent(top))
                    : std::ranges::count_if(before.members(together(before)), [&](NodeId node) {
                          return edit.parts.partOf[before.rank(node) - before.range(top).begin] == part;
                      });
            if (after.size(together(after)) != expected) return false;
        }
    }
    return true;
}

bool didWhatItSays(const Hierarchy& before, const Edit& edit, const EditResult& edited) {
    const Hierarchy& after = edited.levels->hierarchy();
    const auto survives = [&](Item item) { return std::ranges::count(edited.origin, item.cluster()) > 0; };
    switch (edit.kind) {
        case EditKind::Ungroup: return std::ranges::none_of(edit.items, survives);
        case EditKind::Move:
            return nodesBelow(after, edited.result) == nodesBelow(before, edit.items) &&
                   std::ranges::all_of(edited.result, [&](Item item) {
                       return edited.origin[after.parent(item)] == edit.target.cluster();
                   });
        case EditKind::Split: return isCutAlongTheParts(before, edit, after);
        default:
            return edited.result.size() == 1 &&
                   nodesBelow(after, edited.result) == nodesBelow(before, edit.items);
    }
}

bool sparesTheUntouched(const Hierarchy& before, const EditResult& edited) {
    const Hierarchy& after = edited.levels->hierarchy();
    return std::ranges::all_of(after.topDown(), [&](ClusterId cluster) {
        const ClusterId former = edited.origin[cluster];
        const bool keepsId = !former.valid() || former == cluster || former.index >= after.clusterCount();
        return keepsId && (edited.touched[cluster] ||
                           std::ranges::equal(after.members(cluster), before.members(former)));
    });
}

/// A path of 12 nodes: clusters 0 to 3 of three each, in the pairs 4 and 5, under the root 6.
std::shared_ptr<const Levels> twelveInARow(const auto& decorate) {
    const std::vector<Partition> partitions{{{0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3}, 4}, {{0, 0, 1, 1}, 2}};
    Tree tree = treeFromPartitions(12, partitions, LoneChild::Keep);
    decorate(tree);
    return test::levelsOf(test::adjacencyOf(12, test::gridPairs(12, 1)), Hierarchy(std::move(tree)));
}

TEST_CASE("thousands of random edits keep every level the quotient of the graph") {
    std::map<EditKind, int> done;
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        Random random(seed);
        auto levels = test::levelsOf(test::adjacencyOf(40, test::randomPairs(40, 70, seed)),
                                     test::randomHierarchy(40, 3, seed));
        for (int step = 0; step < 80; ++step) {
            const Edit edit = test::randomEdit(levels->hierarchy(), random);
            if (!test::isAllowed(levels->hierarchy(), edit)) continue;
            CAPTURE(seed, step, edit.kind);
            const EditResult edited = applyEdit(*levels, edit);
            REQUIRE(didWhatItSays(levels->hierarchy(), edit, edited));
            REQUIRE(sparesTheUntouched(levels->hierarchy(), edited));
            REQUIRE(edited.levels->hierarchy().tree() != levels->hierarchy().tree());
            levels = edited.levels;
            ++done[edit.kind];

            const Hierarchy& hierarchy = levels->hierarchy();
            const std::set<LevelId> used(hierarchy.tree().level.begin(), hierarchy.tree().level.end());
            REQUIRE(used.size() == hierarchy.rootLevel().index);
            const auto known = levels->knownCutGraphs();
            for (const LevelId level : IdRange<LevelId>(known.size())) {
                // Some levels stay unknown for a while, as in a viewer that hides them.
                if (known[level.index] || random.below(8) == 0) REQUIRE(isTheQuotient(*levels, level));
            }
        }
    }
    for (const auto& [kind, count] : done) CHECK(count > 150);
    CHECK(done.size() == 6);
}

TEST_CASE("a group inside a lowest cluster inserts a level, and ungrouping takes it out again") {
    const auto start = twelveInARow([](Tree& tree) {
        tree.reach = {{LevelId(1), 2}, {LevelId(2), kUnlimitedReach}};
    });
    const EditResult grouped = applyEdit(*start, {EditKind::Group, {NodeId(0), NodeId(2)}});
    const Hierarchy& hierarchy = grouped.levels->hierarchy();
    CHECK(hierarchy.rootLevel() == LevelId(4));
    CHECK(hierarchy.entries(LevelId(1)).size() == 11);
    CHECK(hierarchy.parent(grouped.result[0]) == ClusterId(0));
    CHECK(hierarchy.tree().reach ==
          std::map<LevelId, std::uint32_t>{{LevelId(2), 2}, {LevelId(3), kUnlimitedReach}});
    Tree expected = start->hierarchy().tree();
    expected.edited = true;
    CHECK(applyEdit(*grouped.levels, {EditKind::Ungroup, grouped.result}).levels->hierarchy().tree() ==
          expected);
}

TEST_CASE("a group across parents goes under their lowest common ancestor") {
    const auto start = twelveInARow([](Tree&) {});
    const EditResult near = applyEdit(*start, {EditKind::Group, {NodeId(0), NodeId(3)}});
    CHECK(near.levels->hierarchy().parent(near.result[0]) == ClusterId(4));
    const EditResult far = applyEdit(*start, {EditKind::Group, {ClusterId(0), NodeId(11)}});
    CHECK(far.levels->hierarchy().parent(far.result[0]) == ClusterId(6));
    CHECK(far.levels->hierarchy().rootLevel() == LevelId(3));
}

TEST_CASE("names and seeds follow their clusters") {
    const auto start = twelveInARow([](Tree& tree) {
        tree.names = {{ClusterId(1), "second"}, {ClusterId(6), "all"}};
        tree.seeds = {{ClusterId(1), NodeId(3)}, {ClusterId(2), NodeId(6)}, {ClusterId(3), NodeId(9)}};
    });
    const EditResult joined = applyEdit(*start, {EditKind::Join, {ClusterId(0), ClusterId(1)}});
    const EditResult moved = applyEdit(*joined.levels, {EditKind::Move, {NodeId(6)}, ClusterId(3)});
    const Tree& tree = moved.levels->hierarchy().tree();
    CHECK(tree.names == std::map<ClusterId, std::string>{{ClusterId(0), "second"}, {ClusterId(1), "all"}});
    CHECK(tree.seeds == std::map<ClusterId, NodeId>{{ClusterId(3), NodeId(9)}});
}

TEST_CASE("a join with a lower cluster leaves the lower level as it was") {
    const auto start = twelveInARow([](Tree&) {});
    const EditResult joined = applyEdit(*start, {EditKind::Join, {ClusterId(4), ClusterId(2)}});
    const Hierarchy& after = joined.levels->hierarchy();
    CHECK(after.size(joined.result.at(0)) == 9);
    for (const NodeId node : after.order()) CHECK(after.size(after.parent(node)) == 3);
}

TEST_CASE("a rename shares the slices") {
    const auto start = twelveInARow([](Tree&) {});
    const auto cutGraph = start->cutGraph(LevelId(1));
    const EditResult renamed = applyEdit(*start, {EditKind::Rename, {ClusterId(2)}, {}, "third"});
    CHECK(renamed.levels->hierarchy().tree().names.at(ClusterId(2)) == "third");
    CHECK(renamed.levels->knownCutGraphs()[1] == cutGraph);
}

TEST_CASE("a refused edit says why") {
    const auto start = twelveInARow([](Tree&) {});
    const std::vector<std::pair<Edit, std::string>> refusals{
        {{EditKind::Group, {}}, "nothing is selected"},
        {{EditKind::Group, {NodeId(0), NodeId(12)}}, "no such"},
        {{EditKind::Group, {NodeId(0), NodeId(0)}}, "at least two"},
        {{EditKind::Group, {NodeId(0), ClusterId(4)}}, "already holds"},
        {{EditKind::Group, {NodeId(0), NodeId(1), NodeId(2)}}, "already form"},
        {{EditKind::Ungroup, {NodeId(0)}}, "a node cannot"},
        {{EditKind::Ungroup, {ClusterId(6)}}, "whole graph"},
        {{EditKind::Join, {ClusterId(0), ClusterId(4)}}, "what it holds"},
        {{EditKind::Join, {NodeId(0), NodeId(5)}}, "group them"},
        {{EditKind::Move, {ClusterId(4)}, ClusterId(1)}, "into itself"},
        {{EditKind::Move, {NodeId(0)}, ClusterId(0)}, "already in"},
        {{EditKind::Move, {NodeId(0)}, NodeId(5)}, "into a node"},
        {{EditKind::Rename, {ClusterId(0)}}, "already has"},
        {{EditKind::Split, {ClusterId(0)}, {}, {}, {{0, 0, 0}, 1}}, "finds no clusters"},
        {{EditKind::Split, {ClusterId(6)}}, "whole graph"},
        {{EditKind::Split, {ClusterId(4)}, {}, {}, {{0, 1}, 2}}, "do not divide"}};
    for (const auto& refusal : refusals)
        CHECK_THROWS_WITH(applyEdit(*start, refusal.first), mentions(refusal.second));
}

}  // namespace
}  // namespace strata
