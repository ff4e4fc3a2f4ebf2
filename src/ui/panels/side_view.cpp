// The stack seen from the side, with the eye in it.
#include <algorithm>
#include <cmath>

#include "scene/text/captions.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/widgets.hpp"

namespace strata {
namespace {

constexpr float kSidePlaneWidth = 84;
constexpr float kSideTitleWidth = 82;
constexpr float kSideRowHeight = 27;

/// Places the stack in the side view: a row for the overview, and below it one for each plane.
struct SideProjection {
    const StackShape& shape;
    Point right;
    Point origin;
    float rowHeight;

    [[nodiscard]] Point at(Point onMap, float plane) const {
        const Box map = boundsOf(shape.model.diveTransform.outline());
        const float across =
            glm::dot(onMap - map.centre(), right) / std::max({map.size().x, map.size().y, 1e-6F});
        const float row = std::max(static_cast<float>(shape.topPlane()) + 1.5F - plane, 0.4F);
        return origin + Point((0.5F + std::clamp(across, -0.5F, 0.5F)) * kSidePlaneWidth, row * rowHeight);
    }
};

void drawSidePlane(const Theme& theme, Point centre, bool inUse) {
    ImDrawList& drawing = *ImGui::GetWindowDrawList();
    std::vector<ImVec2> oval;
    for (const Point corner : regularPolygon(Point(0), 1, 32))
        oval.push_back(toImGui(centre + corner * Point(kSidePlaneWidth / 2, 4.5F)));
    const auto count = static_cast<int>(oval.size());
    const Color color = inUse ? theme.accent : theme.rim;
    drawing.AddConvexPolyFilled(oval.data(), count, ImGui::GetColorU32(toImGui(color.faded(0.25F))));
    drawing.AddPolyline(oval.data(), count, ImGui::GetColorU32(toImGui(color)), ImDrawFlags_Closed, 1);
}

/// A dot, with a cone down to the part of the plane in use that it sees.
void drawSideEye(const Theme& theme, const SideProjection& side, const Viewpoint& viewpoint) {
    const glm::vec3 eye = side.shape.eye(viewpoint);
    const auto plane = static_cast<float>(viewpoint.planeInUse());
    const Point apex = side.at(Point(eye), eye.z);
    const Point reach = side.right * viewpoint.span *
                        (side.shape.viewport.size().x / side.shape.viewport.size().y) * (eye.z - plane) /
                        (eye.z - viewpoint.height) / 2.0F;
    ImDrawList& drawing = *ImGui::GetWindowDrawList();
    drawing.AddTriangleFilled(toImGui(apex), toImGui(side.at(viewpoint.centre + reach, plane) + Point(1, 0)),
                              toImGui(side.at(viewpoint.centre - reach, plane) - Point(1, 0)),
                              ImGui::GetColorU32(toImGui(theme.text.faded(0.28F))));
    drawing.AddCircleFilled(toImGui(apex), 3.5F, ImGui::GetColorU32(toImGui(theme.text)));
}

/// Returns whether it was clicked.
bool sideRow(UiFrame& frame, int id, const std::string& title, bool inUse, float height) {
    ImGui::PushID(id);
    const bool clicked = ImGui::Selectable("##row", false, 0, {kSidePlaneWidth + kSideTitleWidth, height});
    ImGui::PopID();
    const Point at(lastItemBox().low.x + kSidePlaneWidth + 10,
                   lastItemBox().centre().y - ImGui::GetFontSize() / 2);
    if (inUse) drawUserText(frame, title, at, kSideTitleWidth, Face::Strong);
    if (!inUse && height >= ImGui::GetFontSize())
        ImGui::GetWindowDrawList()->AddText(toImGui(at), ImGui::GetColorU32(ImGuiCol_TextDisabled),
                                            title.c_str());
    return clicked;
}

}  // namespace

void sideView(UiFrame& frame, const Box& viewport) {
    const Stack& stack = frame.state.scene->constStack();
    if (frame.session().options().view != View::Stack || !stack.levelInUse().valid() || stack.shape().flat())
        return;
    const StackShape shape = stack.shape();
    const float rowHeight =
        std::clamp(viewport.size().y / 2 / static_cast<float>(shape.topPlane() + 2), 2.0F, kSideRowHeight);

    beginFloating("side view", {viewport.high.x - 10, viewport.low.y + 10}, {1, 0});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2(0, 0));
    const SideProjection side{shape, Point(stack.pose().right()), toPoint(ImGui::GetCursorScreenPos()),
                              rowHeight};
    if (sideRow(frame, -1, "Overview", false, rowHeight)) frame.emit(action::Fit());
    for (int plane = shape.topPlane(); plane >= 0; --plane) {
        const LevelId level = shape.levelOf(plane);
        const bool inUse = level == stack.levelInUse();
        if (sideRow(frame, plane, levelTitle(shape.model.hierarchy(), level), inUse, rowHeight))
            frame.emit(action::GoToLevel{level});
        drawSidePlane(frame.theme, {side.origin.x + kSidePlaneWidth / 2, lastItemBox().centre().y}, inUse);
    }
    drawSideEye(frame.theme, side, stack.viewpoint());
    ImGui::PopStyleVar();
    endFloating(frame);
}

}  // namespace strata
