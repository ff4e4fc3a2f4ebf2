#include "scene/model/model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/text_format.hpp"
#include "pipeline/filter.hpp"
#include "pipeline/summaries.hpp"
#include "scene/model/strokes.hpp"
#include "scene/style.hpp"

namespace strata {
namespace {

std::vector<LevelId> levelsToStack(const ModelRequest& request, LevelId ceiling) {
    const Clustering& clustering = *request.snapshot->clustering;
    const PlaneUse use = request.options.view == View::Windows ? PlaneUse::Windows : PlaneUse::Stack;
    return shownLevels(clustering.summaries, request.options.planes, ceiling, use);
}

ModelRequest withDiveLayout(ModelRequest request, const Progress& progress) {
    request.snapshot = laidOutForDive(request.snapshot, request.dived, progress);
    return request;
}

/// The cut within a dive: the dived clusters are always open.
Cut shownCut(const ModelRequest& request) {
    const Clustering& clustering = *request.snapshot->clustering;
    Cut cut = request.cut;
    for (const ClusterId cluster : request.dived)
        cut.reveal(clustering, clustering.hierarchy().children(cluster).front());
    return cut;
}

IdVector<ClusterId, bool> containersOf(const Hierarchy& hierarchy, std::span<const ClusterId> dived) {
    IdVector<ClusterId, bool> containers(hierarchy.clusterCount(), false);
    const auto markFrom = [&](ClusterId whole) {
        for (std::vector<ClusterId> pending{whole}; !pending.empty();) {
            const ClusterId cluster = pending.back();
            pending.pop_back();
            containers[cluster] = true;
            for (const Item child : hierarchy.children(cluster)) {
                if (child.isCluster() && childrenTakeOwnHues(hierarchy, child.cluster(), whole))
                    pending.push_back(child.cluster());
            }
        }
    };
    markFrom(hierarchy.root());
    for (const ClusterId cluster : dived) {
        if (childrenTakeOwnHues(hierarchy, cluster, cluster)) markFrom(cluster);
    }
    return containers;
}

std::vector<ClusterId> topRegionsOf(const Model& model) {
    std::vector<ClusterId> pending;
    for (const DiveTransform::Piece& piece : model.diveTransform.pieces()) pending.push_back(piece.cluster);
    std::vector<ClusterId> topRegions;
    for (std::size_t at = 0; at < pending.size(); ++at) {
        for (const Item child : model.hierarchy().children(pending[at])) {
            if (child.isCluster())
                (model.isContainer(child.cluster()) ? pending : topRegions).push_back(child.cluster());
        }
    }
    return topRegions;
}

std::shared_ptr<const CutGraph> cutGraphOf(const Clustering& clustering, const Cut& cut) {
    const Hierarchy& hierarchy = clustering.hierarchy();
    LevelId finest = cut.baseLevel(clustering);
    if (cut.exceptions.empty()) return clustering.levels->cutGraph(finest);

    for (const auto& [cluster, open] : cut.exceptions) {
        if (open) finest = std::min(finest, LevelId(hierarchy.level(cluster).index - 1));
    }
    return std::make_shared<const CutGraph>(
        coarsenCutGraph(*clustering.levels->cutGraph(finest), hierarchy, cut.members(clustering)));
}

/// In a cut of mixed levels, the higher a member is the stronger it shows (Huang and Lai, 2006).
void shadeByLevel(Plane& cut, const Hierarchy& hierarchy, const Theme& theme,
                  std::vector<LegendEntry>& legend) {
    std::set<LevelId> levels;
    for (const Item entry : cut.cutGraph->entries) levels.insert(hierarchy.level(entry));
    if (levels.size() < 2) return;
    const auto shade = [&](LevelId level) {
        return style::kLevelShadeRange * static_cast<float>(level.index) /
                   static_cast<float>(hierarchy.topLevel().index) +
               style::kLowLevelShade;
    };
    for (Vertex v = 0; v < cut.cutGraph->size(); ++v) {
        cut.marks[v].color =
            theme.shaded(cut.marks[v].color, shade(hierarchy.level(cut.cutGraph->entries[v])));
    }
    legend.push_back({"Shade: level",
                      {},
                      {theme.shaded(theme.hue(0), shade(*levels.begin())),
                       theme.shaded(theme.hue(0), shade(*levels.rbegin()))},
                      fmt::format("level {}", levels.begin()->index),
                      fmt::format("level {}", levels.rbegin()->index)});
}

}  // namespace

bool ModelRequest::sameAs(const ModelRequest& other) const {
    const auto key = [](const ModelRequest& r) {
        return std::tie(r.snapshot, r.options.view, r.options.planes, r.options.theme, r.options.colorBy,
                        r.options.sizeBy, r.options.palette, r.options.colors, r.options.edges,
                        r.options.detail, r.options.minSimilarity, r.cut, r.dived, r.extraLevels);
    };
    return key(*this) == key(other);
}

Model::Model(ModelRequest ofRequest, const Progress& progress)
    : wholeMap(ofRequest.snapshot),
      request(withDiveLayout(std::move(ofRequest), progress)),
      diveTransform(snapshot(), request.dived),
      containers(containersOf(hierarchy(), request.dived)),
      itemStyles(snapshot(), request.options, containers, progress),
      stacked(levelsToStack(request, diveTransform.ceiling())),
      topRegions(topRegionsOf(*this)),
      legend(itemStyles.legend()) {
    if (hasHulls()) {
        for (const ClusterId topRegion : topRegions) coverage += area(region(topRegion));
        coverage /= std::max(area(diveTransform.outline()), 1e-9F);
    }
    const PlaneSources sources(snapshot(), diveTransform, itemStyles);
    std::set<LevelId> levels(stacked.begin(), stacked.end());
    levels.insert(request.extraLevels.begin(), request.extraLevels.end());
    for (const LevelId level : levels)
        planes.push_back(buildPlane(sources, level, clustering().levels->cutGraph(level)));

    if (request.options.view == View::Flat) {
        const Cut cut = shownCut(request);
        if (cut.exceptions.empty()) cutLevel = cut.baseLevel(clustering());
        planes.push_back(buildPlane(sources, LevelId(), cutGraphOf(clustering(), cut)));
        if (request.options.colorBy.empty() && !request.cut.exceptions.empty())
            shadeByLevel(planes.back(), hierarchy(), themeOf(request.options.theme), legend);
    }
    LegendEntry rings{"Rings"};
    const Color ink = themeOf(request.options.theme).text;
    if (!hierarchy().tree().seeds.empty()) rings.swatches.push_back({"seeds", ink, true});
    if (request.options.view == View::Stack && !request.cut.exceptions.empty())
        rings.swatches.push_back({"in the flat view", ink.faded(style::kCutRingOpacity), true});
    if (request.options.edges == EdgeChoice::Bundled && snapshot().graph().directed) {
        const Theme& theme = themeOf(request.options.theme);
        legend.push_back({"Edges", {}, {mix(theme.plane, theme.edge, 0.2F), theme.edge}, "source", "target"});
    }
    if (!rings.swatches.empty()) legend.push_back(std::move(rings));
    if (const Options& used = snapshot().options; snapshot().dataset->unfiltered) {
        const std::string both =
            used.filter + (used.filter.empty() || used.edgeFilter.empty() ? "" : "; ") + used.edgeFilter;
        legend.insert(legend.begin(),
                      {"Filter: " + truncated(both, 48) + " (" + filterSummary(*snapshot().dataset) + ")"});
    }
    if (clustering().negative) legend.push_back({"Edges", {{"negative", kNegativeEdgeColor}}});
    if (snapshot().options.layout->hasRectangles()) linkBars = buildLinkBars(snapshot(), diveTransform);
    weightInBars = shareInBars(snapshot(), diveTransform, linkBars);
    for (Plane& each : planes) {
        const auto next = std::ranges::upper_bound(stacked, each.level);
        addStrokes(*this, each, next == stacked.end() ? nullptr : plane(*next));
    }
    outlines = buildOutlines(*this);
}

bool Model::couldBeChance(ClusterId cluster) const {
    if (cluster == hierarchy().root()) return false;
    const auto& summaries = clustering().summaries;
    const std::uint32_t own = hierarchy().level(cluster).index;
    if (!summaries[own].couldBeChance) return false;
    // A cluster that was not split also stands on the levels above its own, which may support it.
    for (std::uint32_t level = own + 1; level < hierarchy().level(hierarchy().parent(cluster)).index;
         ++level) {
        if (summaries[level].verdict == Verdict::Clear || summaries[level].verdict == Verdict::Weak)
            return false;
    }
    return true;
}

const Plane* Model::plane(LevelId level) const {
    const auto found = std::ranges::find(planes, level, &Plane::level);
    return found == planes.end() ? nullptr : &*found;
}

Polygon Model::region(ClusterId cluster) const {
    if (cluster == hierarchy().root()) return diveTransform.outline();
    const DiveTransform::Piece* piece = diveTransform.pieceAt(hierarchy().range(cluster).begin);
    if (piece == nullptr || !hierarchy().contains(piece->cluster, cluster)) return {};
    Polygon polygon = snapshot().placement->regions[cluster];
    for (Point& corner : polygon) corner = piece->shown(corner);
    return polygon;
}

}  // namespace strata
