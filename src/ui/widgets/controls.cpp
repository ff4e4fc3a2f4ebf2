#include "ui/widgets/controls.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/text_format.hpp"
#include "ui/input/menu_commands.hpp"

namespace strata {
namespace {

/// Where the next control will be. It also gives ImGui that width.
Box nextControlBox(float width) {
    const Point low = toPoint(ImGui::GetCursorScreenPos());
    const Point size(width > 0 ? width : std::max(ImGui::GetContentRegionAvail().x, 1.0F),
                     ImGui::GetFrameHeight());
    ImGui::SetNextItemWidth(size.x);
    return {low, low + size};
}

void fillControl(const Box& box, Color color) {
    ImGui::GetWindowDrawList()->AddRectFilled(toImGui(box.low), toImGui(box.high),
                                              ImGui::GetColorU32(toImGui(color)),
                                              ImGui::GetStyle().FrameRounding);
}

/// Makes ImGui's own frame a tint that shows only under the pointer, over what we have drawn.
class TransparentFrame {
public:
    explicit TransparentFrame(const Theme& theme) {
        for (const ImGuiCol part : {ImGuiCol_FrameBg, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive})
            ImGui::PushStyleColor(part, 0U);
        for (const ImGuiCol part : {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive})
            ImGui::PushStyleColor(part, toImGui(theme.accent.faded(0.12F)));
    }
    TransparentFrame(const TransparentFrame&) = delete;
    ~TransparentFrame() { ImGui::PopStyleColor(5); }
};

/// `least` is where ImGui starts a logarithmic scale whose lowest value is 0.
template <class Number>
bool barSlider(const UiFrame& frame, ImGuiDataType type, Number& value, Number lowest, Number highest,
               SliderStyle style, double least) {
    const auto onScale = [&](double number) {
        return style.logarithmic ? std::log(std::max(number, least)) : number;
    };
    const double share =
        (onScale(value) - onScale(lowest)) / std::max(onScale(highest) - onScale(lowest), 1e-9);
    const Box box = nextControlBox(style.width);
    const float end = std::lerp(box.low.x + 3, box.high.x, static_cast<float>(std::clamp(share, 0.0, 1.0)));
    fillControl(box, frame.theme.control);
    ImGui::PushClipRect(toImGui(box.low), {end, box.high.y}, true);
    fillControl(box, mix(frame.theme.control, frame.theme.accent, 0.3F));
    ImGui::PopClipRect();

    const TransparentFrame clear(frame.theme);
    return ImGui::SliderScalar("##slider", type, &value, &lowest, &highest, style.format,
                               (style.logarithmic ? ImGuiSliderFlags_Logarithmic : 0) |
                                   (style.typable ? 0 : ImGuiSliderFlags_NoInput));
}

}  // namespace

bool slider(const UiFrame& frame, double& value, double lowest, double highest, SliderStyle style) {
    return barSlider(frame, ImGuiDataType_Double, value, lowest, highest, style, 1e-4);
}

bool slider(const UiFrame& frame, int& value, int lowest, int highest, SliderStyle style) {
    return barSlider(frame, ImGuiDataType_S32, value, lowest, highest, style, 0.1);
}

bool beginList(UiFrame& frame, std::string_view shown, float width, float listWidth) {
    constexpr float kChevronRoom = 22;
    const Box box = nextControlBox(width);
    const Point padding = toPoint(ImGui::GetStyle().FramePadding);
    fillControl(box, frame.theme.control);
    drawUserText(frame, shown, box.low + padding, box.size().x - padding.x - kChevronRoom);
    drawChevron({box.high.x - 13, box.centre().y}, true);
    const float wide = std::max(box.size().x, listWidth);
    ImGui::SetNextWindowSizeConstraints({wide, 0}, {wide, 20 * ImGui::GetTextLineHeightWithSpacing()});
    const TransparentFrame clear(frame.theme);
    return ImGui::BeginCombo("##list", "", ImGuiComboFlags_NoArrowButton);
}

bool section(UiFrame& frame, const char* title, bool forceOpen) {
    ImGui::Dummy({0, 1});
    const Point at = toPoint(ImGui::GetCursorScreenPos());
    ImGui::PushID(title);
    const bool open = ImGui::Selectable("##section") != (forceOpen || frame.settings.contains(title));
    ImGui::PopID();
    drawChevron(at + Point(6, 8), open);
    drawUserText(frame, title, at + Point(18, 0), ImGui::GetContentRegionAvail().x - 18, Face::Strong);
    if (open) frame.settings.insert(title);
    if (!open) frame.settings.erase(title);
    return open;
}

bool segment(const UiFrame& frame, const char* title, bool chosen, float width) {
    ImGui::PushStyleColor(
        ImGuiCol_Button,
        toImGui(chosen ? mix(frame.theme.control, frame.theme.accent, 0.35F) : frame.theme.control));
    const bool clicked = ImGui::Button(title, {width, 0});
    ImGui::PopStyleColor();
    return clicked;
}

void menuCommandButton(UiFrame& frame, const char* title, Key key, Modifiers modifiers) {
    const MenuCommand& menuCommand = *menuCommandFor(key, modifiers);
    try {
        Action action = menuCommand.actionFor({frame.state.session, frame.session().focus()});
        if (ImGui::Button(title)) frame.emit(std::move(action));
        tooltip(fmt::format("{}  ({})", menuCommand.title, frame.state.keyboard->keysOf(menuCommand)));
    } catch (const Error& reason) {
        ImGui::BeginDisabled();
        ImGui::Button(title);
        ImGui::EndDisabled();
        tooltip(asSentence(reason.what()));
    }
    ImGui::SameLine(0, 4);
}

bool closeButton(const UiFrame& frame) {
    constexpr float kSide = 20;
    const ImVec2 cursor = ImGui::GetCursorPos();
    ImGui::SetCursorPosX(cursor.x + ImGui::GetContentRegionAvail().x - kSide + 4);
    const bool clicked = ImGui::InvisibleButton("close", {kSide, kSide});
    if (ImGui::IsItemHovered()) fillControl(lastItemBox(), frame.theme.control);
    const Point centre = lastItemBox().centre() - 0.5F;
    for (const Point arm : {Point(4, 4), Point(4, -4)}) {
        ImGui::GetWindowDrawList()->AddLine(toImGui(centre - arm), toImGui(centre + arm),
                                            ImGui::GetColorU32(ImGuiCol_TextDisabled), 1.5F);
    }
    ImGui::SetCursorPos(cursor);
    return clicked;
}

void drawChevron(Point centre, bool open) {
    const Point along = open ? Point(0, 2) : Point(2, 0);
    const Point side = Point(along.y, along.x) * 2.0F;
    ImDrawList& drawing = *ImGui::GetWindowDrawList();
    for (const Point corner : {centre - along - side, centre + along, centre - along + side})
        drawing.PathLineTo(toImGui(corner));
    drawing.PathStroke(ImGui::GetColorU32(ImGuiCol_TextDisabled), ImDrawFlags_None, 1.6F);
}

}  // namespace strata
