#include "ui/widgets/flow_diagram.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/text_format.hpp"
#include "ui/widgets/widgets.hpp"

namespace strata {
namespace {

constexpr float kFlowBarWidth = 7;
constexpr float kFlowGap = 4;
/// A group's bar is centred in a slot that is at least a line high, so every group has room for its name.
constexpr float kLeastSlot = 15;

struct VerticalSpan {
    float top = 0;
    float height = 0;

    [[nodiscard]] bool reaches(float y, float margin) const {
        return y >= top - margin && y <= top + height + margin;
    }
};

/// Where the bars and the bands of a flow lie in a box.
class FlowShape {
public:
    FlowShape(const Flow& flow, const Box& box) : box_(box) {
        const float scale = std::min(fittingScale(flow.left), fittingScale(flow.right));
        left = barsOf(flow.left, scale);
        right = barsOf(flow.right, scale);
        std::vector<VerticalSpan> leftRest = left;
        std::vector<VerticalSpan> rightRest = right;
        for (const Flow::Band& band : flow.bands) {
            const float height = scale * static_cast<float>(band.nodes.size());
            ends_.emplace_back(VerticalSpan{leftRest[band.from].top, height}, rightRest[band.to].top);
            leftRest[band.from].top += height;
            rightRest[band.to].top += height;
        }
    }

    [[nodiscard]] float xAt(float along) const {
        return std::lerp(box_.low.x + kFlowBarWidth, box_.high.x - kFlowBarWidth, along);
    }
    [[nodiscard]] float along(float x) const { return (x - xAt(0)) / (xAt(1) - xAt(0)); }
    /// A band's extent, from 0 at its left end to 1 at its right.
    [[nodiscard]] VerticalSpan bandAt(std::size_t band, float along) const {
        const auto& [start, endTop] = ends_[band];
        return {std::lerp(start.top, endTop, along * along * (3 - 2 * along)), start.height};
    }

    std::vector<VerticalSpan> left;
    std::vector<VerticalSpan> right;

private:
    static float slotOf(const Flow::Group& group, float scale) {
        return std::max(scale * static_cast<float>(group.size) + kFlowGap, kLeastSlot);
    }
    static float heightOf(std::span<const Flow::Group> groups, float scale) {
        float height = 0;
        for (const Flow::Group& group : groups) height += slotOf(group, scale);
        return height;
    }

    /// The most pixels for each node at which the groups fit, by bisection.
    [[nodiscard]] float fittingScale(std::span<const Flow::Group> groups) const {
        float low = 0;
        float high =
            box_.size().y / static_cast<float>(std::ranges::max(groups, {}, &Flow::Group::size).size);
        for (int step = 0; step < 16; ++step) {
            const float middle = (low + high) / 2;
            (heightOf(groups, middle) > box_.size().y ? high : low) = middle;
        }
        return low;
    }

    [[nodiscard]] std::vector<VerticalSpan> barsOf(std::span<const Flow::Group> groups, float scale) const {
        const float spare = (box_.size().y - heightOf(groups, scale)) / static_cast<float>(groups.size());
        std::vector<VerticalSpan> bars;
        float top = box_.low.y;
        for (const Flow::Group& group : groups) {
            const float slot = slotOf(group, scale) + spare;
            const float height = scale * static_cast<float>(group.size);
            bars.push_back({top + (slot - height) / 2, height});
            top += slot;
        }
        return bars;
    }

    Box box_;
    std::vector<std::pair<VerticalSpan, float>> ends_;
};

/// The bands under the pointer: the thinnest there, or all those of a bar.
std::vector<std::size_t> bandsAt(const Flow& flow, const FlowShape& shape, Point pointer) {
    const float along = shape.along(pointer.x);
    const bool onBar = along < 0.02F || along > 0.98F;
    std::vector<std::size_t> found;
    for (std::size_t at = 0; at < flow.bands.size(); ++at) {
        const Flow::Band& band = flow.bands[at];
        const VerticalSpan span = !onBar         ? shape.bandAt(at, along)
                                  : along < 0.5F ? shape.left[band.from]
                                                 : shape.right[band.to];
        if (span.reaches(pointer.y, onBar ? kFlowGap / 2 : 0.75F)) found.push_back(at);
    }
    if (onBar || found.empty()) return found;
    return {std::ranges::min(found, {}, [&](std::size_t at) { return flow.bands[at].nodes.size(); })};
}

void drawBand(const FlowShape& shape, std::size_t band, Color color) {
    constexpr int kSegments = 28;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const ImU32 fill = ImGui::GetColorU32(toImGui(color));
    const ImVec2 white = ImGui::GetFontTexUvWhitePixel();
    // Plain quads, since smoothed ones would show seams between the segments.
    list.PrimReserve(6 * kSegments, 4 * kSegments);
    for (int segment = 0; segment < kSegments; ++segment) {
        const float from = static_cast<float>(segment) / kSegments;
        const float to = static_cast<float>(segment + 1) / kSegments;
        const VerticalSpan a = shape.bandAt(band, from);
        const VerticalSpan b = shape.bandAt(band, to);
        const float height = std::max(a.height, 1.0F);
        list.PrimQuadUV({shape.xAt(from), a.top}, {shape.xAt(to), b.top}, {shape.xAt(to), b.top + height},
                        {shape.xAt(from), a.top + height}, white, white, white, white, fill);
    }
}

void drawBar(UiFrame& frame, const Flow::Group& group, VerticalSpan bar, const Box& box, bool onLeft,
             Color color) {
    const float x = onLeft ? box.low.x : box.high.x - kFlowBarWidth;
    ImGui::GetWindowDrawList()->AddRectFilled({x, bar.top},
                                              {x + kFlowBarWidth, bar.top + std::max(bar.height, 1.0F)},
                                              ImGui::GetColorU32(toImGui(color)));
    const float room = box.size().x / 2 - kFlowBarWidth - 2 * kFlowGap;
    const float width = std::min(userTextWidth(frame, truncated(group.name, 60), Face::Regular), room);
    const Point at(onLeft ? x + kFlowBarWidth + kFlowGap : x - kFlowGap - width,
                   bar.top + (bar.height - ImGui::GetTextLineHeight()) / 2);
    drawUserText(frame, group.name, glm::round(at), width + 1);
}

/// Lights the nodes of the bands, says what they are, and selects them on a click.
void offerBands(UiFrame& frame, const Flow& flow, std::span<const std::size_t> bands) {
    for (const std::size_t at : bands)
        std::ranges::copy(flow.bands[at].nodes, std::back_inserter(frame.pointedAt));
    if (ImGui::IsItemClicked()) {
        frame.emit(
            command::Select{{frame.pointedAt.begin(), frame.pointedAt.end()},
                            ImGui::GetIO().KeyShift ? command::Selecting::Add : command::Selecting::Replace});
    }
    const Flow::Band& first = flow.bands[bands.front()];
    const Flow::Band& last = flow.bands[bands.back()];
    const auto shareOf = [&](const Flow::Group& group) {
        userText(frame,
                 fmt::format("{:.0f}% of {}", 100.0 * size32(frame.pointedAt) / group.size, group.name),
                 Face::Regular, {}, 340);
    };
    ImGui::BeginTooltip();
    userText(frame, counted(frame.pointedAt.size(), "node"), Face::Strong, {}, 340);
    if (first.from == last.from) shareOf(flow.left[first.from]);
    if (first.to == last.to) shareOf(flow.right[first.to]);
    ImGui::EndTooltip();
}

}  // namespace

void flowDiagram(UiFrame& frame, const ComparisonResult& comparison, Point size) {
    const Flow& flow = comparison.flow;
    ImGui::InvisibleButton("flow", toImGui(size));
    const Box box = lastItemBox();
    const FlowShape shape(flow, box);
    const Model& model = *frame.state.scene->model();
    const bool current = comparison.clustering->graph == frame.snapshot().clustering->graph &&
                         comparison.clustering->graph == model.clustering().graph;
    const auto colorOf = [&](const Flow::Group& group) {
        return current && group.item.valid() ? model.itemStyles.color(counterpart(
                                                   group.item, *comparison.clustering, model.clustering()))
                                             : frame.theme.neutral;
    };

    std::vector<std::size_t> lit;
    if (current && ImGui::IsItemHovered()) lit = bandsAt(flow, shape, toPoint(ImGui::GetMousePos()));
    for (std::size_t at = 0; at < flow.bands.size(); ++at) {
        // A band that is drawn wider than it is gets paler to match.
        const float cover = std::clamp(shape.bandAt(at, 0).height, 0.25F, 1.0F);
        drawBand(shape, at,
                 colorOf(flow.left[flow.bands[at].from]).faded(cover * (lit.empty() ? 0.36F : 0.14F)));
    }
    for (const std::size_t at : lit) drawBand(shape, at, colorOf(flow.left[flow.bands[at].from]).faded(0.7F));
    for (std::size_t at = 0; at < flow.left.size(); ++at)
        drawBar(frame, flow.left[at], shape.left[at], box, true, colorOf(flow.left[at]));
    for (std::size_t at = 0; at < flow.right.size(); ++at)
        drawBar(frame, flow.right[at], shape.right[at], box, false, frame.theme.quietText);
    if (!lit.empty()) offerBands(frame, flow, lit);
}

}  // namespace strata
