#include "scene/paint/charts.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "base/text_format.hpp"
#include "scene/style.hpp"
#include "scene/view/projection.hpp"

namespace strata {
namespace {

using style::kChartPadding, style::kChartStripGap, style::kChartStripWidth;

Color leafColor(const Model& model, NodeId node) {
    return model.itemStyles.color(model.hierarchy().parent(node));
}

Projection contextProjection(const Model& model, ClusterId top, const Box& box) {
    return Projection::fitting(boundsOf(extentOf(*model.wholeMap, top)), box.grown(-kChartPadding));
}

}  // namespace

DendrogramChart::DendrogramChart(const Model& model, const Box& box, glm::dvec2 window)
    : model_(model),
      linkage_(*model.clustering().linkage),
      tree_(linkage_.dendrogram),
      box_(box),
      plot_{box.low + Point(std::min(style::kChartAxisWidth, box.size().x / 4), style::kChartTopMargin),
            box.high - Point(std::min(style::kChartModularityWidth, box.size().x / 4),
                             2 * kChartStripWidth + style::kChartNameHeight)},
      window_(window) {
    const auto& summaries = model.clustering().summaries;
    const auto asked = static_cast<std::uint32_t>(model.snapshot().options.clusters);
    clusterCount_ = std::clamp(asked > 0              ? asked
                               : summaries.size() > 1 ? summaries[1].count
                                                      : 1,
                               1U, size32(tree_.merges) + 1);
}

RankRange DendrogramChart::spanOf(std::uint32_t branch) const {
    if (branch >= tree_.leaves.size()) return tree_.merges[branch - tree_.leaves.size()].span;
    return {linkage_.leafPlaces[NodeId(branch)], linkage_.leafPlaces[NodeId(branch)] + 1};
}

float DendrogramChart::heightOf(std::uint32_t branch) const {
    return branch < tree_.leaves.size() ? 0 : tree_.merges[branch - tree_.leaves.size()].height;
}

float DendrogramChart::xOf(double leaf) const {
    const double share =
        (leaf / static_cast<double>(tree_.leaves.size()) - window_.x) / (window_.y - window_.x);
    return plot_.low.x + static_cast<float>(std::clamp(share, 0.0, 1.0)) * plot_.size().x;
}

double DendrogramChart::shareAt(float x) const {
    return window_.x + (window_.y - window_.x) * (x - plot_.low.x) / plot_.size().x;
}

glm::dvec2 DendrogramChart::zoomedWindow(float x, double factor) const {
    const double before = window_.y - window_.x;
    const double width =
        std::min(std::max(before * factor, 8.0 / static_cast<double>(tree_.leaves.size())), 1.0);
    const double left = std::clamp(shareAt(x) - (shareAt(x) - window_.x) * width / before, 0.0, 1 - width);
    return {left, left + width};
}

// Heights rise by their cube root: on a linear axis all but the last few merges lie flat on the ground.
float DendrogramChart::yOf(float height) const {
    const float tallest = tree_.merges.empty() ? 1 : std::max(tree_.merges.back().height, 1e-20F);
    return plot_.high.y - plot_.size().y * std::cbrt(height / tallest);
}

float DendrogramChart::cutY() const {
    const std::size_t kept = tree_.merges.size() + 1 - clusterCount_;
    const float below = yOf(kept == 0 ? 0 : tree_.merges[kept - 1].height);
    return kept == tree_.merges.size() ? below - kChartPadding : (below + yOf(tree_.merges[kept].height)) / 2;
}

std::uint32_t DendrogramChart::clustersAt(float y) const {
    const auto above = std::ranges::partition_point(
        tree_.merges, [&](const Dendrogram::Merge& merge) { return yOf(merge.height) >= y; });
    return static_cast<std::uint32_t>(tree_.merges.end() - above) + 1;
}

std::span<const NodeId> DendrogramChart::branchAt(Point pixel) const {
    const double place = shareAt(pixel.x) * static_cast<double>(tree_.leaves.size());
    if (tree_.merges.empty() || place < 0 || place >= static_cast<double>(tree_.leaves.size())) return {};
    std::uint32_t branch = size32(tree_.leaves) + size32(tree_.merges) - 1;
    while (branch >= tree_.leaves.size() && yOf(heightOf(branch)) < pixel.y - style::kChartPickSlack) {
        const Dendrogram::Merge& merge = tree_.merges[branch - tree_.leaves.size()];
        branch = spanOf(merge.left).contains(static_cast<std::uint32_t>(place)) ? merge.left : merge.right;
    }
    return std::span(tree_.leaves).subspan(spanOf(branch).begin, spanOf(branch).size());
}

void DendrogramChart::paint(const Theme& theme, std::span<const NodeId> marked, TextShaper& textShaper,
                            Layer& layer) const {
    if (tree_.merges.empty()) return;
    const std::uint32_t leafCount = size32(tree_.leaves);
    const auto middleOf = [&](std::uint32_t branch) {
        return xOf((spanOf(branch).begin + spanOf(branch).end) / 2.0);
    };
    const auto colorOf = [&](std::uint32_t branch) {
        return branch < 2 * leafCount - clusterCount_ ? leafColor(model_, tree_.leaves[spanOf(branch).begin])
                                                      : theme.quietText;
    };
    for (std::vector<std::uint32_t> pending{2 * leafCount - 2}; !pending.empty();) {
        const std::uint32_t branch = pending.back();
        pending.pop_back();
        const float left = xOf(spanOf(branch).begin);
        const float right = xOf(spanOf(branch).end);
        if (branch < leafCount || right == left) continue;
        const float y = yOf(heightOf(branch));
        if (right - left < style::kChartLeastBranchWidth) {
            layer.arrowheads.push_back({{middleOf(branch), plot_.high.y},
                                        {middleOf(branch), y - 1},
                                        std::max(right - left - 1, 1.0F),
                                        colorOf(branch)});
            continue;
        }
        const Dendrogram::Merge& merge = tree_.merges[branch - leafCount];
        layer.line({middleOf(merge.left), y}, {middleOf(merge.right), y}, 1, colorOf(branch));
        for (const std::uint32_t child : {merge.left, merge.right}) {
            if (middleOf(child) > plot_.low.x && middleOf(child) < plot_.high.x)
                layer.line({middleOf(child), y}, {middleOf(child), yOf(heightOf(child))}, 1, colorOf(child));
            pending.push_back(child);
        }
    }

    std::vector<bool> lit(static_cast<std::size_t>(std::max(plot_.size().x, 0.0F)));
    for (const NodeId node : marked) {
        const float from = xOf(linkage_.leafPlaces[node]) - plot_.low.x;
        const float to = xOf(linkage_.leafPlaces[node] + 1) - plot_.low.x;
        for (auto column = static_cast<std::size_t>(std::max(from, 0.0F));
             column < lit.size() && static_cast<float>(column) < to; ++column)
            lit[column] = true;
    }
    const float stripTop = plot_.high.y + kChartStripGap;
    for (std::size_t column = 0; column < lit.size(); ++column) {
        const float x = plot_.low.x + static_cast<float>(column) + 0.5F;
        const auto place = std::min(static_cast<std::uint32_t>(shareAt(x) * leafCount), leafCount - 1);
        layer.line({x, stripTop}, {x, stripTop + kChartStripWidth}, 1,
                   leafColor(model_, tree_.leaves[place]));
        if (!lit[column]) continue;
        layer.line({x, stripTop + kChartStripWidth + 1}, {x, plot_.high.y + 2 * kChartStripWidth}, 1,
                   theme.text);
        layer.line({x, plot_.low.y}, {x, plot_.high.y}, 1, theme.text.faded(style::kChartMarkedOpacity));
    }
    paintNames(theme, textShaper, layer);
    paintHeightAxis(theme, textShaper, layer);
    paintModularity(theme, textShaper, layer);
    layer.line({plot_.low.x - kChartPadding, cutY()}, {box_.high.x, cutY()}, style::kChartBoldLineWidth,
               theme.accent);
    const float labelY =
        std::max(cutY() - style::kChartCutLabelGap, box_.low.y + style::kChartCutLabelHeight);
    layer.texts.push_back(textShaper.place(counted(clusterCount_, "cluster"), {style::kNoteFontSize, true},
                                           {plot_.high.x, labelY}, Point(1), theme.accent, theme.panel));
}

void DendrogramChart::paintHeightAxis(const Theme& theme, TextShaper& textShaper, Layer& layer) const {
    const float x = plot_.low.x - kChartPadding;
    const float tickEnd = x - style::kChartTickLength;
    const float tallest = tree_.merges.back().height;
    layer.line({x, plot_.low.y}, {x, plot_.high.y}, 1, theme.rim);
    layer.texts.push_back(textShaper.place("height", {style::kSmallFontSize}, {box_.low.x, box_.high.y},
                                           {0, 1}, theme.quietText));
    if (!(tallest > 0)) return;
    // Round heights from the top down, as far as there is room between them.
    float lastY = -INFINITY;
    const auto highestPower = static_cast<int>(std::floor(std::log10(tallest)));
    for (int power = highestPower; power > highestPower - 4; --power) {
        for (const float digit : {5.0F, 2.0F, 1.0F}) {
            const float height = digit * std::pow(10.0F, static_cast<float>(power));
            const float y = yOf(height);
            if (height > tallest || y - lastY < style::kChartLeastTickSpacing) continue;
            lastY = y;
            layer.line({tickEnd, y}, {x, y}, 1, theme.rim);
            layer.texts.push_back(textShaper.place(fmt::format("{:.3g}", height), {style::kSmallFontSize},
                                                   {tickEnd - kChartStripGap, y}, {1, 0.5F},
                                                   theme.quietText));
        }
    }
}

void DendrogramChart::paintModularity(const Theme& theme, TextShaper& textShaper, Layer& layer) const {
    const std::vector<float>& modularities = linkage_.modularities;
    const float left = plot_.high.x + style::kChartModularityGap;
    const float width = box_.high.x - style::kChartModularityMargin - left;
    const float best = std::max(std::ranges::max(modularities), 1e-6F);
    layer.line({left, plot_.low.y}, {left, plot_.high.y}, 1, theme.rim);
    // A cut leaves k clusters anywhere between two successive merges, so the curve is a staircase.
    Point last(left, plot_.low.y);
    for (std::size_t clusters = 2; clusters <= modularities.size(); ++clusters) {
        const std::size_t kept = tree_.leaves.size() - clusters;
        const Point corner(left + width * std::max(modularities[clusters - 1], 0.0F) / best, last.y);
        const Point next(corner.x, yOf(kept == 0 ? 0 : tree_.merges[kept - 1].height));
        layer.line(last, corner, 1, theme.text);
        layer.line(corner, next, 1, theme.text);
        last = next;
    }
    const auto write = [&](const std::string& text, float y, Color color) {
        layer.texts.push_back(
            textShaper.place(text, {style::kSmallFontSize}, {left + width / 2, y}, {0.5F, 1}, color));
    };
    write("modularity", box_.high.y - style::kChartNameHeight, theme.quietText);
    write(clusterCount_ <= modularities.size()
              ? fmt::format("{:.2f} of {:.2f}", modularities[clusterCount_ - 1], best)
              : fmt::format("best {:.2f}", best),
          box_.high.y, theme.accent);
}

void DendrogramChart::paintNames(const Theme& theme, TextShaper& textShaper, Layer& layer) const {
    constexpr Font kFont{style::kSmallFontSize};
    const Hierarchy& hierarchy = model_.hierarchy();
    const auto leafCount = static_cast<double>(tree_.leaves.size());
    const LevelId level(xOf(window_.x * leafCount + 1) - plot_.low.x >= style::kChartLeastNameWidth ? 0 : 1);
    const auto entryAt = [&](float x) {
        const double place = std::clamp(shareAt(x) * leafCount, 0.0, leafCount - 1);
        return hierarchy.entryOn(std::min(level, hierarchy.topLevel()),
                                 tree_.leaves[static_cast<std::size_t>(place)]);
    };
    // Each run of columns over one entry gets its name, as far as that fits.
    const auto columns = static_cast<int>(plot_.size().x);
    for (int first = 0, end = 0; first < columns; first = end) {
        const float left = plot_.low.x + static_cast<float>(first);
        const Item entry = entryAt(left);
        while (end < columns && entryAt(plot_.low.x + static_cast<float>(end)) == entry) ++end;
        const auto width = static_cast<float>(end - first);
        if (width < style::kChartLeastNameWidth) continue;
        const auto letters =
            static_cast<std::size_t>((width - style::kChartNameGap) / style::kChartLetterWidth);
        const std::string name = model_.snapshot().names().brief(entry);
        layer.texts.push_back(textShaper.place(truncated(name, letters), kFont,
                                               {left + width / 2, box_.high.y}, {0.5F, 1}, theme.quietText));
    }
}

VatChart::VatChart(const Model& model, const Box& box) : model_(model), vat_(*model.clustering().vat) {
    const float side =
        std::max(std::min(box.size().x, box.size().y) - 2 * (kChartStripWidth + kChartStripGap), 1.0F);
    image_.low = glm::round(box.centre() - side / 2);
    image_.high = image_.low + side;
}

void VatChart::paint(const Theme& theme, std::span<const NodeId> marked, Layer& layer) const {
    if (vat_.order.empty()) return;
    layer.images.push_back({image_,
                            size32(vat_.order),
                            {model_.clustering().vat, &vat_.distances},
                            theme.text,
                            theme.background});
    std::vector<bool> isMarked(marked.empty() ? 0 : model_.hierarchy().nodeCount());
    for (const NodeId node : marked) isMarked[node.index] = true;

    const float cell = image_.size().x / static_cast<float>(vat_.order.size());
    const auto addStrips = [&](float along, float across, Color color) {
        const Box strip{{along, across}, {along + cell, across + kChartStripWidth}};
        layer.fill(Box{image_.low + strip.low, image_.low + strip.high}.corners(), color);
        layer.fill(
            Box{image_.low + Point(strip.low.y, strip.low.x), image_.low + Point(strip.high.y, strip.high.x)}
                .corners(),
            color);
    };
    for (std::size_t row = 0; row < vat_.order.size(); ++row) {
        const float along = cell * static_cast<float>(row);
        addStrips(along, -kChartStripWidth - kChartStripGap, leafColor(model_, vat_.order[row]));
        if (!isMarked.empty() && isMarked[vat_.order[row].index]) {
            addStrips(along, image_.size().x + kChartStripGap, theme.accent);
            layer.specks.push_back({image_.low + along + cell / 2,
                                    std::max(cell / 2, style::kChartLeastDotRadius), theme.accent});
        }
    }
}

std::vector<Item> VatChart::blockAt(Point pixel) const {
    if (vat_.order.empty() || !image_.grown(kChartStripWidth + kChartStripGap).contains(pixel)) return {};
    Point place = (pixel - image_.low) / image_.size();
    if (place.x < 0) place.x = place.y;
    if (place.y < 0) place.y = place.x;
    std::vector<Item> clusters;
    for (const float share : {place.x, place.y}) {
        const NodeId node = vat_.order[static_cast<std::size_t>(std::clamp(share, 0.0F, 0.9999F) *
                                                                static_cast<float>(vat_.order.size()))];
        const Item cluster =
            model_.hierarchy().entryOn(std::min(LevelId(1), model_.hierarchy().topLevel()), node);
        if (clusters.empty() || clusters.front() != cluster) clusters.push_back(cluster);
    }
    return clusters;
}

ContextChart::ContextChart(const Model& model, ClusterId top, const Box& box)
    : model_(model), top_(top), box_(box) {}

void ContextChart::paintChildren(ClusterId parent, int depth, Layer& layer) const {
    const Projection projection = contextProjection(model_, top_, box_);
    Polygon onScreen;
    for (const Item child : model_.hierarchy().children(parent)) {
        if (child.isNode()) continue;
        const Polygon& region = model_.wholeMap->placement->regions[child.cluster()];
        if (area(region) * projection.focal * projection.focal <
            (depth == 0 ? style::kContextLeastTopArea : style::kContextLeastInnerArea))
            continue;
        projection.project(region, onScreen);
        const Color color = model_.itemStyles.regionColor(child.cluster());
        if (depth == 0) layer.fill(onScreen, color.faded(style::kChartRegionOpacity));
        layer.outline(onScreen, 1,
                      color.faded(style::kChartBorderOpacity / static_cast<float>(1 + 2 * depth)));
        if (depth < 2) paintChildren(child.cluster(), depth + 1, layer);
    }
}

void ContextChart::paint(const Theme& theme, std::optional<Point> here, Layer& layer) const {
    const Projection projection = contextProjection(model_, top_, box_);
    Polygon onScreen;
    projection.project(extentOf(*model_.wholeMap, top_), onScreen);
    layer.outline(onScreen, 1, theme.rim);
    paintChildren(top_, 0, layer);
    for (const ClusterId cluster : model_.request.dived) {
        if (!model_.hierarchy().contains(top_, cluster)) continue;
        projection.project(extentOf(*model_.wholeMap, cluster), onScreen);
        if (cluster != top_) layer.fill(onScreen, theme.text.faded(style::kChartDiveOpacity));
        layer.outline(onScreen, style::kChartBoldLineWidth, theme.text);
        if (boundsOf(onScreen).size().x < style::kContextRingedBelow)
            here = here.value_or(model_.wholeMap->placement->positions[cluster]);
    }
    if (here)
        layer.discs.push_back({Point(projection.lift(*here)), style::kContextRingRadius, theme.text,
                               style::kChartBoldLineWidth});
}

ClusterId ContextChart::clusterAt(Point pixel) const {
    const auto onMap = contextProjection(model_, top_, box_).toMap(pixel);
    for (const Item child : model_.hierarchy().children(top_)) {
        if (onMap && child.isCluster() &&
            contains(model_.wholeMap->placement->regions[child.cluster()], *onMap))
            return child.cluster();
    }
    return {};
}

}  // namespace strata
