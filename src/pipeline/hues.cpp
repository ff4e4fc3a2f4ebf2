#include "pipeline/hues.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace strata {
namespace {

constexpr std::uint8_t kNoHue = 0xFF;

/// A top cluster, taken as a disc of its region's area.
struct HuePatch {
    ClusterId cluster;
    Point centre;
    float radius;
    std::uint8_t hue = kNoHue;
};

/// For each hue, how far the patch is from the nearest that has it, in units of their summed radii.
std::array<float, kHueCount> clearances(const HuePatch& patch, std::span<const HuePatch> others) {
    std::array<float, kHueCount> clearance{};
    clearance.fill(INFINITY);
    for (const HuePatch& other : others) {
        if (other.hue == kNoHue) continue;
        const float apart = glm::distance(patch.centre, other.centre) / (patch.radius + other.radius);
        clearance[other.hue] = std::min(clearance[other.hue], apart);
    }
    return clearance;
}

std::uint8_t formerHue(const Graph& graph, const Hierarchy& hierarchy, ClusterId cluster,
                       const Snapshot& previous) {
    std::array<int, kHueCount> votes{};
    const auto members = hierarchy.members(cluster);
    for (std::size_t at = 0; at < members.size(); at += members.size() / 256 + 1) {
        const NodeId was = sameNode(members[at], graph, previous.graph());
        if (was.valid()) ++votes[(*previous.hues)[previous.hierarchy().parent(was)] % kHueCount];
    }
    return static_cast<std::uint8_t>(std::ranges::max_element(votes) - votes.begin());
}

void colourPatches(const Graph& graph, const Hierarchy& hierarchy, std::span<const Item> tops,
                   const Placement& placement, const Snapshot* previous, Hues& hues) {
    constexpr float kNotTouching = 1.7F;
    constexpr std::size_t kMostCompared = 600;
    std::vector<HuePatch> patches;
    for (const Item top : tops) {
        if (top.isNode()) continue;
        // A layout under way may have no region for it yet.
        const float room = area(placement.regions[top.cluster()]);
        const float share =
            static_cast<float>(hierarchy.size(top)) / static_cast<float>(hierarchy.nodeCount());
        const float radius = std::sqrt(room > 0 ? room / kPi : share);
        patches.push_back({top.cluster(), placement.positions[top], radius});
    }
    std::ranges::stable_sort(patches, std::greater(),
                             [&](const HuePatch& patch) { return hierarchy.size(patch.cluster); });
    const auto compared = std::span(patches).first(std::min(patches.size(), kMostCompared));

    if (previous != nullptr) {
        for (HuePatch& patch : compared) {
            const std::uint8_t hue = formerHue(graph, hierarchy, patch.cluster, *previous);
            const float needed = patches.size() > kHueCount ? kNotTouching : INFINITY;
            if (clearances(patch, compared)[hue] >= needed) patch.hue = hue;
        }
    }
    for (std::size_t at = 0; at < patches.size(); ++at) {
        HuePatch& patch = patches[at];
        if (at >= kMostCompared) {
            patch.hue = static_cast<std::uint8_t>(at % kHueCount);
        } else if (patch.hue == kNoHue) {
            const auto clearance = clearances(patch, compared);
            patch.hue = static_cast<std::uint8_t>(std::ranges::max_element(clearance) - clearance.begin());
        }
        hues[patch.cluster] = patch.hue;
    }
}

/// The heaviest path from the focus is the trunk. Each branch off it, and each large fork, starts a new hue.
void colourBranches(const Levels& levels, Hues& hues) {
    const Hierarchy& hierarchy = levels.hierarchy();
    const auto top = levels.cutGraph(hierarchy.topLevel());
    std::vector<Vertex> parent(top->size(), kNoIndex);
    std::vector<Vertex> order;
    const auto searchFrom = [&](Vertex start) {
        if (parent[start] != kNoIndex) return;
        parent[start] = start;
        std::size_t head = order.size();
        for (order.push_back(start); head < order.size(); ++head) {
            for (const Arc arc : top->links[order[head]]) {
                if (parent[arc.to] != kNoIndex) continue;
                parent[arc.to] = order[head];
                order.push_back(arc.to);
            }
        }
    };
    searchFrom(top->entryAt(hierarchy.rank(hierarchy.tree().focus)));
    for (Vertex v = 0; v < top->size(); ++v) searchFrom(v);

    std::vector<std::uint32_t> weight(top->size(), 0);
    std::vector<Vertex> heaviest(top->size(), kNoIndex);
    for (auto v = order.rbegin(); v != order.rend(); ++v) {
        weight[*v] += top->ranks(*v).size();
        if (parent[*v] == *v) continue;
        weight[parent[*v]] += weight[*v];
        Vertex& heir = heaviest[parent[*v]];
        if (heir == kNoIndex || weight[*v] >= weight[heir]) heir = *v;
    }
    std::vector<std::uint8_t> hue(top->size(), 0);
    std::uint32_t started = 0;
    for (const Vertex v : order) {
        const bool fork =
            heaviest[parent[v]] != v && (hue[parent[v]] == 0 || weight[v] * 40 > hierarchy.nodeCount());
        hue[v] = fork && v != order.front() ? static_cast<std::uint8_t>(1 + started++ % (kHueCount - 1))
                                            : hue[parent[v]];
        if (top->entries[v].isCluster()) hues[top->entries[v].cluster()] = hue[v];
    }
}

}  // namespace

bool childrenTakeOwnHues(const Hierarchy& hierarchy, ClusterId cluster, ClusterId whole) {
    if (cluster == hierarchy.root()) return true;
    // A deep tree has too much in each half to tell apart by brightness.
    const double share = hierarchy.level(cluster).index > 2 ? 0.4 : 0.55;
    if (hierarchy.tree().focus.valid() ||
        hierarchy.size(cluster) <= share * hierarchy.size(whole.valid() ? whole : hierarchy.root()))
        return false;
    const auto children = hierarchy.children(cluster);
    const auto looseNodes = static_cast<std::size_t>(std::ranges::count_if(children, &Item::isNode));
    // A dive in one colour shows little, so there it is enough that most nodes lie in child clusters.
    return 2 * looseNodes < (cluster == whole ? hierarchy.size(cluster) : children.size());
}

Hues assignHues(const Graph& graph, const Levels& levels, const Placement& placement,
                const Snapshot* previous) {
    const Hierarchy& hierarchy = levels.hierarchy();
    Hues hues(hierarchy.clusterCount(), 0);
    if (hierarchy.tree().focus.valid()) {
        colourBranches(levels, hues);
    } else {
        const auto isOpen = [&](ClusterId cluster) { return childrenTakeOwnHues(hierarchy, cluster); };
        colourPatches(graph, hierarchy, hierarchy.cut(isOpen), placement, previous, hues);
    }
    for (const ClusterId cluster : hierarchy.topDown()) {
        const ClusterId parent = hierarchy.parent(cluster);
        if (parent.valid() && !childrenTakeOwnHues(hierarchy, parent)) hues[cluster] = hues[parent];
    }
    return hues;
}

Hues huesInDive(const Snapshot& snapshot, const IdVector<ClusterId, bool>& containers) {
    const Hierarchy& hierarchy = snapshot.hierarchy();
    Hues hues = *snapshot.hues;
    std::vector<Item> parts;
    for (const ClusterId cluster : hierarchy.clusters()) {
        if (!containers[cluster] || childrenTakeOwnHues(hierarchy, cluster)) continue;
        for (const Item child : hierarchy.children(cluster)) {
            if (child.isCluster() && !containers[child.cluster()]) parts.push_back(child);
        }
    }
    if (parts.empty()) return hues;
    colourPatches(snapshot.graph(), hierarchy, parts, *snapshot.placement, nullptr, hues);
    for (const ClusterId cluster : hierarchy.topDown()) {
        const ClusterId parent = hierarchy.parent(cluster);
        if (parent.valid() && !containers[parent]) hues[cluster] = hues[parent];
    }
    return hues;
}

}  // namespace strata
