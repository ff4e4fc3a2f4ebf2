#include "ui/columns/range_control.hpp"

#include <algorithm>

#include "ui/widgets/widgets.hpp"

namespace strata {
namespace {

constexpr float kHandleRadius = 6;

void drawRange(const UiFrame& frame, const Distribution& spread, const Box& area,
               RangeControl::Handles handles) {
    ImDrawList& drawing = *ImGui::GetWindowDrawList();
    const auto ink = [](Color color) { return ImGui::GetColorU32(toImGui(color)); };
    const auto xOf = [&](double share) {
        return std::lerp(area.low.x, area.high.x, static_cast<float>(share));
    };
    const auto most = static_cast<float>(std::max<std::size_t>(std::ranges::max(spread.bins), 1));
    const auto bins = static_cast<double>(spread.bins.size());
    // The chosen part is drawn again over the rest, so that a handle can cut a bar.
    for (const bool chosen : {false, true}) {
        if (chosen)
            drawing.PushClipRect({xOf(handles.low), area.low.y}, {xOf(handles.high) + 1, area.high.y}, true);
        for (std::size_t bin = 0; bin < spread.bins.size(); ++bin) {
            if (spread.bins[bin] == 0) continue;
            // Heights go by the square root, so that the tail shows.
            const float height =
                std::max(area.size().y * std::sqrt(static_cast<float>(spread.bins[bin]) / most), 2.0F);
            drawing.AddRectFilled({xOf(static_cast<double>(bin) / bins), area.high.y - height},
                                  {xOf(static_cast<double>(bin + 1) / bins) - 1, area.high.y},
                                  ink(chosen ? frame.theme.accent.faded(0.8F) : frame.theme.control));
        }
        if (chosen) drawing.PopClipRect();
    }
    drawing.AddLine({area.low.x, area.high.y}, toImGui(area.high), ink(frame.theme.rim));
    for (const double share : {handles.low, handles.high}) {
        drawing.AddLine({xOf(share), area.low.y}, {xOf(share), area.high.y}, ink(frame.theme.quietText));
        drawing.AddCircleFilled({xOf(share), area.high.y}, kHandleRadius, ink(frame.theme.text));
    }
}

}  // namespace

std::optional<RangeControl::Handles> RangeControl::show(const UiFrame& frame, const Distribution& spread,
                                                        const ValueLimits& limits) {
    constexpr float kHeight = 56;
    ImGui::InvisibleButton("range", {std::max(ImGui::GetContentRegionAvail().x, 4 * kHandleRadius), kHeight});
    const Box area{lastItemBox().low + Point(kHandleRadius, 0), lastItemBox().high - kHandleRadius};
    const double pointer = std::clamp((ImGui::GetIO().MousePos.x - area.low.x) / area.size().x, 0.0F, 1.0F);
    Handles handles{std::isinf(limits.least) ? 0 : spread.scale.shareOf(limits.least),
                    std::isinf(limits.greatest) ? 1 : spread.scale.shareOf(limits.greatest)};
    if (ImGui::IsItemActivated()) {
        const double reach = 1.5 * kHandleRadius / area.size().x;
        const bool inside = pointer > handles.low + reach && pointer < handles.high - reach;
        const bool nearerLow = handles.low == handles.high ? pointer <= handles.low && pointer > reach
                                                           : pointer < (handles.low + handles.high) / 2;
        grip_ = inside && (handles.low > 0 || handles.high < 1) ? Grip::Both
                : nearerLow                                     ? Grip::Low
                                                                : Grip::High;
        atPress_ = handles;
        pressedAt_ = pointer;
    }
    const bool held = ImGui::IsItemActive();
    if (held) {
        const double shift = std::clamp(pointer - pressedAt_, -atPress_.low, 1 - atPress_.high);
        handles = grip_ == Grip::Both  ? Handles{atPress_.low + shift, atPress_.high + shift}
                  : grip_ == Grip::Low ? Handles{std::min(pointer, atPress_.high), atPress_.high}
                                       : Handles{atPress_.low, std::max(pointer, atPress_.low)};
    }
    drawRange(frame, spread, area, handles);
    return held ? std::optional(handles) : std::nullopt;
}

}  // namespace strata
