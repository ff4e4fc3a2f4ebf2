#include <algorithm>

#include "base/text_format.hpp"
#include "scene/paint/charts.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/widgets.hpp"

namespace strata {
namespace {

/// The nodes of what is hovered in the scene, or else selected, or else in focus.
std::vector<NodeId> markedNodes(const UiFrame& frame) {
    if (!frame.drawsSameGraph()) return {};
    const Item hovered = frame.state.scene->hovered();
    std::vector<Item> items = frame.session().navigation().selection;
    if (hovered.valid() || items.empty()) items = {hovered.valid() ? hovered : frame.session().focus()};
    std::vector<NodeId> nodes;
    for (const Item item : items) {
        if (item.valid())
            std::ranges::copy(frame.snapshot().hierarchy().members(item), std::back_inserter(nodes));
    }
    return nodes;
}

/// Lights the nodes under the pointer, and selects them on a click.
void hoverAndSelect(UiFrame& frame, std::span<const NodeId> nodes) {
    if (!frame.drawsSameGraph()) return;
    frame.pointedAt.assign(nodes.begin(), nodes.end());
    if (ImGui::IsItemClicked()) {
        frame.emit(
            command::Select{{nodes.begin(), nodes.end()},
                            ImGui::GetIO().KeyShift ? command::Selecting::Add : command::Selecting::Replace});
    }
}

void vatImage(UiFrame& frame, Point size, std::span<const NodeId> marked) {
    const Model& model = *frame.state.scene->model();
    ImGui::InvisibleButton("vat", toImGui(size));
    const VatChart chart(model, lastItemBox());
    if (ImGui::IsItemHovered()) {
        std::vector<NodeId> nodes;
        for (const Item cluster : chart.blockAt(toPoint(ImGui::GetMousePos())))
            std::ranges::copy(model.hierarchy().members(cluster), std::back_inserter(nodes));
        hoverAndSelect(frame, nodes);
    }
    chart.paint(frame.theme, frame.pointedAt.empty() || !frame.drawsSameGraph() ? marked : frame.pointedAt,
                frame.canvas.add());
}

}  // namespace

void LinkagePanel::dendrogram(UiFrame& frame, Point size, std::span<const NodeId> marked) {
    const Model& model = *frame.state.scene->model();
    ImGui::InvisibleButton("dendrogram", toImGui(size));
    const DendrogramChart chart(model, lastItemBox(), window_);
    const Point pointer = toPoint(ImGui::GetMousePos());
    const bool onCut = ImGui::IsItemHovered() && std::abs(pointer.y - chart.cutY()) < 7;
    if (ImGui::IsItemActivated()) draggingCut_ = onCut;
    if (draggingCut_) frame.emit(command::Set{"clusters", std::to_string(chart.clustersAt(pointer.y)), true});
    if (draggingCut_ && !ImGui::IsItemActive()) {
        draggingCut_ = false;
        frame.emit(command::EndGesture());
    }
    if (ImGui::IsItemHovered() && !onCut && !draggingCut_) hoverAndSelect(frame, chart.branchAt(pointer));
    if (const float notches = ImGui::GetIO().MouseWheel; ImGui::IsItemHovered() && notches != 0) {
        window_ = chart.zoomedWindow(pointer.x, std::pow(0.7, notches));
    }
    frame.controls["cut-line"] = {{lastItemBox().centre().x, chart.cutY()}, true};
    Layer& layer = frame.canvas.add();
    layer.clip = lastItemBox();
    chart.paint(frame.theme, frame.pointedAt.empty() || !frame.drawsSameGraph() ? marked : frame.pointedAt,
                frame.textShaper, layer);
}

void LinkagePanel::show(UiFrame& frame, const Box& box) {
    beginDocked("linkage", box, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    const std::vector<NodeId> marked = markedNodes(frame);
    const Point room = glm::max(
        toPoint(ImGui::GetContentRegionAvail()) - Point(0, ImGui::GetTextLineHeightWithSpacing()), Point(20));
    const float side = std::min(room.y, room.x / 2);
    ImGui::BeginGroup();
    userText(frame, "Dendrogram: drag the line to cut, scroll to zoom", Face::Regular, frame.theme.quietText,
             room.x - side - 8);
    dendrogram(frame, {room.x - side - 8, room.y}, marked);
    ImGui::EndGroup();
    ImGui::SameLine();
    ImGui::BeginGroup();
    const std::size_t rows = frame.state.scene->model()->clustering().vat->order.size();
    ImGui::TextDisabled("%s", rows < frame.snapshot().graph().nodeCount()
                                  ? ("VAT, a sample of " + withCommas(rows)).c_str()
                                  : "VAT");
    vatImage(frame, Point(side), marked);
    ImGui::EndGroup();
    ImGui::End();
}

}  // namespace strata
