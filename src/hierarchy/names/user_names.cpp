#include "hierarchy/names/user_names.hpp"

#include <algorithm>
#include <map>

namespace strata {
namespace {

struct NameMatch {
    ClusterId cluster;
    double overlap = 0;
};

NameMatch bestMatch(const UserName& name, const Hierarchy& hierarchy, const StringTable& ids) {
    std::vector<std::uint32_t> ranks;
    for (const NodeId member : sameNodes(*name.members, *name.ids, ids))
        ranks.push_back(hierarchy.rank(member));
    if (ranks.empty()) return {};
    std::ranges::sort(ranks);

    const auto levelGap = [&](ClusterId cluster) {
        return std::abs(static_cast<int>(hierarchy.level(cluster).index) -
                        static_cast<int>(name.level.index));
    };
    // A cluster is one run of ranks, so one that holds over half of the members holds their median.
    NameMatch best;
    for (ClusterId cluster = hierarchy.parent(hierarchy.order()[ranks[ranks.size() / 2]]); cluster.valid();
         cluster = hierarchy.parent(cluster)) {
        // The root is not drawn, so a name would be lost on it.
        if (cluster == hierarchy.root() && name.members->size() < name.ids->size()) break;
        const RankRange range = hierarchy.range(cluster);
        const auto shared = static_cast<double>(std::ranges::lower_bound(ranks, range.end) -
                                                std::ranges::lower_bound(ranks, range.begin));
        const double overlap = shared / (static_cast<double>(ranks.size() + range.size()) - shared);
        if (overlap > best.overlap || (overlap == best.overlap && levelGap(cluster) < levelGap(best.cluster)))
            best = {cluster, overlap};
    }
    return best.overlap >= kLeastNameOverlap ? best : NameMatch();
}

UserName nameOfCluster(std::string text, ClusterId cluster, const Hierarchy& hierarchy,
                       const SharedIds& ids) {
    const auto members = hierarchy.members(cluster);
    return {std::move(text), std::make_shared<const std::vector<NodeId>>(members.begin(), members.end()), ids,
            hierarchy.level(cluster), cluster};
}

}  // namespace

UserNames withFollowingNames(UserNames own, const UserNames& others, const Hierarchy& hierarchy,
                             const StringTable& ids) {
    std::map<ClusterId, std::string_view> shown;
    for (const UserName& name : own) {
        if (name.cluster.valid()) shown[name.cluster] = name.text;
    }
    UserNames names;
    // For each cluster, the overlap and the index of its best name. Of two equal ones the newer wins.
    std::map<ClusterId, std::pair<double, std::size_t>> winners;
    for (const UserName& name : others) {
        const NameMatch match = bestMatch(name, hierarchy, ids);
        const auto taken = shown.find(match.cluster);
        const auto isSame = [&](const UserName& other) {
            return other.text == name.text && *other.members == *name.members;
        };
        if ((taken != shown.end() && taken->second == name.text) || std::ranges::any_of(own, isSame))
            continue;
        if (match.cluster.valid() && taken == shown.end())
            winners[match.cluster] = std::max(winners[match.cluster], std::pair(match.overlap, names.size()));
        names.push_back(name);
        names.back().cluster = {};
    }
    for (const auto& [cluster, winner] : winners) names[winner.second].cluster = cluster;
    std::ranges::move(own, std::back_inserter(names));
    return names;
}

void setUserName(UserNames& names, ClusterId cluster, const std::string& text, const Hierarchy& hierarchy,
                 const SharedIds& ids) {
    std::erase_if(names, [&](const UserName& name) {
        return (name.cluster.valid() ? name.cluster : bestMatch(name, hierarchy, *ids).cluster) == cluster;
    });
    if (!text.empty()) names.push_back(nameOfCluster(text, cluster, hierarchy, ids));
}

void updateUserNames(UserNames& names, const IdVector<ClusterId, ClusterId>& origin,
                     const std::function<bool(ClusterId)>& changed, const Hierarchy& hierarchy,
                     const SharedIds& ids) {
    std::map<ClusterId, UserName*> byFormerId;
    for (UserName& name : names) {
        if (name.cluster.valid()) byFormerId[std::exchange(name.cluster, {})] = &name;
    }
    for (const ClusterId cluster : origin.ids()) {
        const auto found = byFormerId.find(origin[cluster]);
        if (found == byFormerId.end()) continue;
        UserName& name = *found->second;
        name.cluster = cluster;
        if (changed(cluster)) name = nameOfCluster(name.text, cluster, hierarchy, ids);
    }
}

}  // namespace strata
