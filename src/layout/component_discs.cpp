#include "layout/component_discs.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "geometry/packing.hpp"

namespace strata {
namespace {

/// The margin of a component's disc, where a single edge has a radius of 1.
constexpr double kComponentMargin = 0.6;

/// Discs side by side, within a larger one around the origin.
struct DiscGroup {
    std::vector<glm::dvec2> centres;
    double radius = 0;
};

DiscGroup packedGroup(std::span<const double> radii) {
    DiscGroup group{packDiscs(radii)};
    Box bounds;
    for (std::size_t at = 0; at < radii.size(); ++at) {
        bounds.add(group.centres[at] - radii[at]);
        bounds.add(group.centres[at] + radii[at]);
    }
    for (std::size_t at = 0; at < radii.size(); ++at) {
        group.centres[at] -= glm::dvec2(bounds.centre());
        group.radius = std::max(group.radius, glm::length(group.centres[at]) + radii[at]);
    }
    return group;
}

/// The components by the top cluster that holds them. One that spans several stays alone.
Partition byTopCluster(std::span<const Component> components, const Hierarchy& hierarchy) {
    Partition groups;
    std::map<Item, std::uint32_t> groupOf;
    for (const Component& component : components) {
        const Item top = hierarchy.entryOn(hierarchy.topLevel(), component.nodes.front());
        const bool held =
            std::ranges::all_of(component.nodes, [&](NodeId node) { return hierarchy.contains(top, node); });
        const std::uint32_t group =
            held ? groupOf.try_emplace(top, groups.partCount).first->second : groups.partCount;
        groups.partOf.push_back(group);
        if (group == groups.partCount) ++groups.partCount;
    }
    return groups;
}

}  // namespace

std::vector<ComponentDisc> discsOf(std::span<const Component> components, const Hierarchy& hierarchy) {
    // A large component has tendrils, and leaves more of its disc empty than a small one.
    const auto radiusOf = [&](std::uint32_t at) { return std::pow(components[at].nodes.size() - 1, 0.6); };
    const Partition groups = byTopCluster(components, hierarchy);
    const PartMembers members(groups);
    std::vector<DiscGroup> packed;
    std::vector<double> groupRadii;
    for (std::uint32_t group = 0; group < groups.partCount; ++group) {
        std::vector<double> radii;
        for (const std::uint32_t at : members[group]) radii.push_back(radiusOf(at) + kComponentMargin);
        groupRadii.push_back(packed.emplace_back(packedGroup(radii)).radius);
    }

    const DiscGroup all = packedGroup(groupRadii);
    std::vector<ComponentDisc> discs(components.size());
    for (std::uint32_t group = 0; group < groups.partCount; ++group) {
        auto centre = packed[group].centres.begin();
        for (const std::uint32_t at : members[group]) {
            discs[at] = {(all.centres[group] + *centre++) / all.radius,
                         static_cast<float>(radiusOf(at) / all.radius)};
        }
    }
    return discs;
}

}  // namespace strata
