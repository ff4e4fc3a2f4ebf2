#include <fmt/core.h>

#include "base/text_format.hpp"
#include "pipeline/columns.hpp"
#include "scene/paint/charts.hpp"
#include "ui/links/link_inspector.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/widgets.hpp"

namespace strata {
namespace {

void breadcrumb(UiFrame& frame, const Box& viewport) {
    const Snapshot& snapshot = frame.snapshot();
    const Hierarchy& hierarchy = snapshot.hierarchy();
    const auto dived = frame.session().navigation().dived();
    ClusterId ancestor = hierarchy.parent(dived.front());
    for (const ClusterId cluster : dived) ancestor = hierarchy.commonAncestor(ancestor, cluster);
    std::vector<ClusterId> path;
    for (; ancestor.valid(); ancestor = hierarchy.parent(ancestor)) path.push_back(ancestor);

    beginFloating("breadcrumb", viewport.low + 10.0F, Point(0));
    const float width = viewport.size().x / static_cast<float>(path.size() + 2);
    for (auto cluster = path.rbegin(); cluster != path.rend(); ++cluster) {
        const bool root = *cluster == hierarchy.root();
        userText(frame, root ? "All" : snapshot.names().brief(*cluster), Face::Regular, frame.theme.accent,
                 width);
        if (ImGui::IsItemClicked())
            frame.emit(root ? Command(command::LeaveDive()) : command::Dive{{*cluster}});
        ImGui::SameLine();
        ImGui::TextDisabled("›");
        ImGui::SameLine();
    }
    userText(frame,
             dived.size() == 1 ? snapshot.names().brief(dived.front()) : counted(dived.size(), "cluster"),
             Face::Strong, {}, width);
    endFloating(frame);
}

void contextView(UiFrame& frame, const char* title, ClusterId top, float side) {
    const Model& model = *frame.state.scene->model();
    const Stack& stack = frame.state.scene->constStack();
    ImGui::BeginGroup();
    ImGui::TextDisabled("%s", title);
    ImGui::InvisibleButton(title, {side, side});
    const ContextChart chart(model, top, lastItemBox());
    const bool onLevel = model.request.dived.empty() && stack.zoomedIn();
    chart.paint(frame.theme, onLevel ? std::optional(stack.viewpoint().centre) : std::nullopt,
                frame.canvas.add());
    if (const ClusterId under = chart.clusterAt(toPoint(ImGui::GetMousePos()));
        under.valid() && ImGui::IsItemHovered()) {
        const Item cluster = counterpart(under, model.clustering(), *frame.snapshot().clustering);
        frame.hovered = cluster;
        std::vector<Item> chosen{cluster};
        if (ImGui::GetIO().KeyShift)
            std::ranges::copy(frame.session().navigation().dived(), std::back_inserter(chosen));
        if (ImGui::IsItemClicked() && cluster.valid()) frame.emit(command::Dive{chosen});
    }
    ImGui::EndGroup();
}

void contextViews(UiFrame& frame, const Box& viewport) {
    const Model& model = *frame.state.scene->model();
    const Hierarchy& hierarchy = model.hierarchy();
    const float side = std::clamp(viewport.size().y / 7, 70.0F, 130.0F);
    beginFloating("context", viewport.high - 10.0F, Point(1));
    contextView(frame, "Full context", hierarchy.root(), side);
    if (!model.request.dived.empty()) {
        // Around a top cluster the current context would repeat the full one, so it shows that cluster's own
        // parts.
        const ClusterId first = model.request.dived.front();
        contextView(frame, "Current context",
                    hierarchy.parent(first) == hierarchy.root() ? first : hierarchy.parent(first), side);
    }
    endFloating(frame);
}

void itemTooltip(UiFrame& frame, Item item) {
    constexpr float kWidth = 340;
    const Snapshot& snapshot = frame.snapshot();
    const Hierarchy& hierarchy = snapshot.hierarchy();
    const auto quiet = [&](const std::string& text) {
        userText(frame, text, Face::Regular, frame.theme.quietText, kWidth);
    };
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2(10, 8));
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2(8, 3));
    ImGui::BeginTooltip();
    wrappedUserText(frame, snapshot.names().title(item), kWidth, 6, Face::Strong);
    quiet(describe(snapshot, item));
    if (hierarchy.parent(item) != hierarchy.root())
        quiet("in " + snapshot.names().brief(hierarchy.parent(item)));
    if (const Attribute* attribute =
            findAttribute(snapshot.graph().nodeAttributes, frame.session().options().colorBy)) {
        for (const ItemDetails::Share& share : commonestValues(*attribute, hierarchy.members(item), 3)) {
            quiet(item.isNode()
                      ? shownCell(*attribute, item.node().index)
                      : fmt::format("{:.0f}% {}", 100.0 * share.count / hierarchy.size(item), share.value));
        }
    }
    const Options options = frame.session().options();
    for (const std::string& name : std::set{options.colorBy, options.sizeBy}) {
        const auto column = item.isNode() ? snapshot.dataset->columns().ready(RowKind::Nodes, name) : nullptr;
        if (column && !(column->cells && name == options.colorBy))
            quiet(name + ": " + column->shown(item.node().index));
    }
    if (const std::string path = pathSummary(frame); !path.empty())
        wrappedUserText(frame, path, kWidth, 6, Face::Regular, frame.theme.quietText);
    ImGui::EndTooltip();
    ImGui::PopStyleVar(2);
}

}  // namespace

void overlays(UiFrame& frame, const Box& viewport) {
    const bool dived = !frame.session().navigation().dived().empty();
    if (dived) breadcrumb(frame, viewport);
    constexpr float kMinWidth = 440;
    if ((dived || frame.settings.contains(kAlwaysContext)) && viewport.size().x > kMinWidth)
        contextViews(frame, viewport);
    if (viewport.size().x > kMinWidth) sideView(frame, viewport);

    const auto lasso = frame.state.lasso;
    for (std::size_t at = 0; at < lasso.size(); ++at) {
        ImGui::GetForegroundDrawList()->AddLine(toImGui(lasso[at]), toImGui(lasso[(at + 1) % lasso.size()]),
                                                ImGui::GetColorU32(toImGui(frame.theme.accent)), 1.5F);
    }
    if (!frame.state.dragHint.empty()) {
        ImGui::BeginTooltip();
        userText(frame, frame.state.dragHint, Face::Regular, {}, 420);
        ImGui::EndTooltip();
    } else if (const ItemLink link = frame.state.scene->hoveredLink(); link.valid()) {
        if (!ImGui::GetIO().WantCaptureMouse) linkTooltip(frame, link);
    } else if (const Item hovered = frame.state.scene->hovered();
               hovered.valid() && !ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) {
        itemTooltip(frame, hovered);
    }
}

}  // namespace strata
