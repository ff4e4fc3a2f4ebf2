#include "hierarchy/names/user_names.hpp"

#include <set>

#include "base/random.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::test {
namespace {

double jaccardOf(const std::set<NodeId>& named, std::span<const NodeId> members) {
    const auto shared = std::ranges::count_if(members, [&](NodeId node) { return named.contains(node); });
    return static_cast<double>(shared) /
           static_cast<double>(std::ssize(named) + std::ssize(members) - shared);
}

UserName userNameOf(std::string text, const std::set<NodeId>& members, const SharedIds& ids) {
    return {std::move(text), std::make_shared<const std::vector<NodeId>>(members.begin(), members.end()), ids,
            LevelId(1)};
}

}  // namespace

TEST_CASE("a name goes to the cluster of the highest Jaccard index, if that is 0.7 or more") {
    constexpr std::uint32_t kNodes = 120;
    const SharedIds ids = idsOf(std::make_shared<const Graph>(graphOf(kNodes, {})));
    int placed = 0;
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        Random random(seed);
        const Hierarchy hierarchy = randomHierarchy(kNodes, 4, seed);
        std::set<NodeId> named{NodeId(random.below(kNodes))};
        for (const NodeId member : hierarchy.members(ClusterId(random.below(hierarchy.clusterCount())))) {
            if (random.below(8) != 0) named.insert(member);
        }
        double best = 0;
        for (const ClusterId cluster : hierarchy.topDown().subspan(1))
            best = std::max(best, jaccardOf(named, hierarchy.members(cluster)));

        const ClusterId found =
            withFollowingNames({}, {userNameOf("a", named, ids)}, hierarchy, *ids).at(0).cluster;
        CAPTURE(seed, best);
        REQUIRE(found.valid() == (best >= 0.7));
        if (found.valid()) REQUIRE(jaccardOf(named, hierarchy.members(found)) == best);
        placed += found.valid() ? 1 : 0;
    }
    CHECK((placed > 30 && placed < 270));
}

TEST_CASE("of two names for one cluster the closer shows, and the other waits") {
    const SharedIds ids = idsOf(std::make_shared<const Graph>(graphOf(8, {})));
    const Hierarchy halves(
        treeFromPartitions(8, std::vector<Partition>{{{0, 0, 0, 0, 1, 1, 1, 1}, 2}}, LoneChild::Keep));
    const UserNames names =
        withFollowingNames({},
                           {userNameOf("exact", {NodeId(0), NodeId(1), NodeId(2), NodeId(3)}, ids),
                            userNameOf("near", {NodeId(0), NodeId(1), NodeId(2)}, ids)},
                           halves, *ids);
    CHECK(names.at(0).cluster == halves.parent(NodeId(0)));
    CHECK_FALSE(names.at(1).cluster.valid());
}

}  // namespace strata::test
