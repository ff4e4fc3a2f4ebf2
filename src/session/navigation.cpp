#include "session/navigation.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "hierarchy/edit/edits.hpp"
#include "session/details/link_details.hpp"

namespace strata {
namespace {

/// The clusters among the items in tree order, without the root and without any that lies inside another.
std::vector<ClusterId> divable(const Hierarchy& hierarchy, std::vector<Item> items) {
    std::erase_if(items, [&](Item item) { return !item.isCluster() || item == hierarchy.root(); });
    std::vector<ClusterId> clusters;
    for (const Item item : outermost(hierarchy, std::move(items))) clusters.push_back(item.cluster());
    return clusters;
}

}  // namespace

LevelId Cut::baseLevel(const Clustering& clustering) const {
    constexpr std::uint32_t kReadableCount = 3000;
    // Too many entries still make a better picture than a handful.
    constexpr std::uint32_t kTellingCount = 25;
    const LevelId top = clustering.hierarchy().topLevel();
    if (level) return std::min(*level, top);
    LevelId finest(0);
    const auto countOn = [&](std::uint32_t index) { return clustering.summaries[index].count; };
    while (finest < top && countOn(finest.index) > kReadableCount &&
           countOn(finest.index + 1) >= kTellingCount)
        ++finest.index;
    return finest;
}

bool Cut::isOpen(const Clustering& clustering, ClusterId cluster) const {
    const auto exception = exceptions.find(cluster);
    return exception != exceptions.end() ? exception->second
                                         : clustering.hierarchy().level(cluster) > baseLevel(clustering);
}

std::vector<Item> Cut::members(const Clustering& clustering) const {
    return clustering.hierarchy().cut([&](ClusterId cluster) { return isOpen(clustering, cluster); });
}

void Cut::reveal(const Clustering& clustering, Item item) {
    const Hierarchy& hierarchy = clustering.hierarchy();
    for (ClusterId above = hierarchy.parent(item); above.valid(); above = hierarchy.parent(above)) {
        if (isOpen(clustering, above)) continue;
        level = baseLevel(clustering);
        exceptions[above] = true;
    }
}

void Cut::open(const Clustering& clustering, Item item) {
    if (item.isNode()) throw Error("a node has nothing inside to open");
    // Until the user has chosen a cut, opening starts from the top.
    if (!chosen() && isOpen(clustering, item.cluster())) level = clustering.hierarchy().topLevel();
    level = baseLevel(clustering);
    reveal(clustering, item);
    exceptions[item.cluster()] = true;
}

void Cut::close(const Clustering& clustering, Item item) {
    const Hierarchy& hierarchy = clustering.hierarchy();
    const ClusterId cluster = item.isNode() ? hierarchy.parent(item) : item.cluster();
    if (cluster == hierarchy.root()) throw Error("there is no cluster around it to close");
    level = baseLevel(clustering);
    std::erase_if(exceptions,
                  [&](const auto& exception) { return hierarchy.contains(cluster, exception.first); });
    // Opened again, it descends one level only.
    for (const Item child : hierarchy.children(cluster)) {
        if (child.isCluster() && isOpen(clustering, child.cluster())) close(clustering, child);
    }
    if (isOpen(clustering, cluster)) exceptions[cluster] = false;
}

bool Navigation::isSelected(Item item) const {
    return std::ranges::count(selection, item) > 0;
}

bool Navigation::isInView(const Hierarchy& hierarchy, Item item) const {
    return dives.empty() ||
           std::ranges::any_of(dived(), [&](ClusterId cluster) { return hierarchy.contains(cluster, item); });
}

void Navigation::dive(const Hierarchy& hierarchy, std::span<const Item> items) {
    std::vector<Item> wanted;
    for (const Item item : items) wanted.push_back(item.isNode() ? hierarchy.parent(item) : item);
    std::vector<ClusterId> clusters = divable(hierarchy, std::move(wanted));
    if (clusters.empty()) throw Error("there is no cluster to dive into");
    if (!dives.empty() && clusters == dives.back()) return;
    while (!std::ranges::all_of(clusters, [&](ClusterId cluster) { return isInView(hierarchy, cluster); }))
        dives.pop_back();
    if (dives.empty() || clusters != dives.back()) dives.push_back(std::move(clusters));
}

void Navigation::follow(const Clustering& from, const Clustering& to) {
    for (Item& item : selection) item = counterpart(item, from, to);
    std::erase(selection, Item());
    link = counterpart(link, from, to);

    std::map<ClusterId, bool> exceptions;
    for (const auto& [cluster, open] : cut.exceptions) {
        const Item now = counterpart(cluster, from, to);
        if (now.isCluster() && now != to.hierarchy().root()) exceptions[now.cluster()] = open;
    }
    cut.exceptions = std::move(exceptions);
    if (cut.level && cut.level->index > 0 && *cut.level >= from.hierarchy().topLevel())
        cut.level = to.hierarchy().topLevel();

    for (auto& dive : dives) {
        std::vector<Item> now;
        now.reserve(dive.size());
        for (const ClusterId cluster : dive) now.push_back(counterpart(cluster, from, to));
        dive = divable(to.hierarchy(), std::move(now));
    }
    std::erase(dives, std::vector<ClusterId>());
}

}  // namespace strata
