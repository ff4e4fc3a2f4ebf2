#pragma once

#include <functional>

#include "graph/node_ids.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata {

/// A name that the user gave to a cluster. It belongs to the cluster's members, so it outlives the hierarchy.
struct UserName {
    std::string text;
    /// As they were when the cluster was named or last corrected, numbered as in `ids`.
    std::shared_ptr<const std::vector<NodeId>> members;
    SharedIds ids;
    /// Decides between clusters that have the same members.
    LevelId level;
    /// The cluster that shows it; none while it waits for one that matches.
    ClusterId cluster;
};

/// Oldest first.
using UserNames = std::vector<UserName>;

/// The least Jaccard index between a name's members and a cluster that takes the name.
inline constexpr double kLeastNameOverlap = 0.7;

/// Adds the names of another hierarchy to `own`, those of this one. Each goes to the cluster that overlaps
/// its members best, or waits if none is close enough or a better name is there. Members that the graph lacks
/// do not count. O(m log m) for a name of m members. `ids` are those of the hierarchy's nodes.
UserNames withFollowingNames(UserNames own, const UserNames& others, const Hierarchy& hierarchy,
                             const StringTable& ids);

/// Gives a cluster a name in place of any that is there or waits for it. Empty text only removes those.
void setUserName(UserNames& names, ClusterId cluster, const std::string& text, const Hierarchy& hierarchy,
                 const SharedIds& ids);

/// After a change to a tree: each name stays with its cluster, and takes its new members if it `changed`.
/// `origin` is the former id of each cluster. The name of a cluster that is gone waits.
void updateUserNames(UserNames& names, const IdVector<ClusterId, ClusterId>& origin,
                     const std::function<bool(ClusterId)>& changed, const Hierarchy& hierarchy,
                     const SharedIds& ids);

}  // namespace strata
