#include "scene/text/captions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text_format.hpp"

namespace strata {
namespace {

std::vector<std::string> entryCounts(const Hierarchy& hierarchy, LevelId level, std::size_t entries,
                                     std::size_t nodes) {
    // In an outline tree a node that stands alone is a meta-node, or a k-cluster, of its own.
    if (const auto reach = hierarchy.tree().reach.find(level); reach != hierarchy.tree().reach.end())
        return {counted(entries, reach->second == kUnlimitedReach ? "meta-node" : "cluster")};
    if (nodes == entries) return {counted(nodes, "node")};
    if (nodes == 0) return {counted(entries, "cluster")};
    return {counted(entries - nodes, "cluster"), counted(nodes, "node")};
}

}  // namespace

std::string levelTitle(const Hierarchy& hierarchy, LevelId level) {
    const auto reach = hierarchy.tree().reach.find(level);
    if (reach == hierarchy.tree().reach.end()) return fmt::format("Level {}", level.index);
    return reach->second == kUnlimitedReach ? "Outline tree" : fmt::format("k = {}", reach->second);
}

std::string Caption::oneLine() const {
    return fmt::format("{}  ·  {}", title, fmt::join(counts, ", "));
}

Caption Caption::narrowed() const {
    Caption narrow{title};
    for (const std::string& count : counts) {
        // At the space nearest to the middle.
        const std::size_t middle = count.size() / 2;
        const std::size_t before = count.rfind(' ', middle);
        const std::size_t after = count.find(' ', middle);
        const bool early =
            before != std::string::npos && (after == std::string::npos || middle - before <= after - middle);
        const std::size_t space = early ? before : after;
        narrow.counts.insert(narrow.counts.end(), {count.substr(0, space), count.substr(space + 1)});
    }
    return narrow;
}

Caption captionOf(const Model& model, const Plane& plane) {
    const LevelId level = plane.isCut() ? model.cutLevel : plane.level;
    Caption caption{level.valid() ? levelTitle(model.hierarchy(), level) : "Several levels",
                    entryCounts(model.hierarchy(), level, plane.countInView, plane.nodesInView)};
    const auto& summaries = model.clustering().summaries;
    if (level.index >= summaries.size()) return caption;
    const LevelSummary& summary = summaries[level.index];
    // Inside a dive only a part of the level is counted.
    if (summary.smallCount > 0 && plane.countInView == summary.count &&
        !model.hierarchy().tree().focus.valid())
        caption.counts = {fmt::format("{} + {} small", counted(summary.count - summary.smallCount, "cluster"),
                                      withCommas(summary.smallCount))};
    if (summary.couldBeChance || summary.verdict == Verdict::OnlyGathers)
        caption.counts.emplace_back(wordsFor(summary.verdict));
    return caption;
}

Caption captionOf(const Model& model, const Plane& plane, ClusterId top) {
    const auto children = model.hierarchy().children(top);
    return {truncated(model.snapshot().names().brief(top), 30),
            entryCounts(model.hierarchy(), plane.level, children.size(),
                        std::ranges::count_if(children, &Item::isNode))};
}

}  // namespace strata
