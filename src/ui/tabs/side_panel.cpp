#include "ui/tabs/side_panel.hpp"

#include "base/text_format.hpp"
#include "ui/columns/filter_panel.hpp"
#include "ui/tabs/bookmarks_panel.hpp"
#include "ui/tabs/kept_panel.hpp"
#include "ui/widgets/controls.hpp"

namespace strata {
namespace {

constexpr std::size_t kTabButtons = 5;

bool tabButton(const UiFrame& frame, const char* title, bool chosen, float width) {
    ImGui::PushStyleColor(ImGuiCol_Button, 0U);
    ImGui::PushStyleColor(ImGuiCol_Text, toImGui(chosen ? frame.theme.text : frame.theme.quietText));
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2(0, ImGui::GetStyle().FramePadding.y));
    const bool clicked = ImGui::Button(title, {width, 0});
    ImGui::PopStyleVar();
    ImGui::PopStyleColor(2);
    const Box button = lastItemBox();
    ImGui::GetWindowDrawList()->AddRectFilled(
        {button.low.x, button.high.y}, toImGui(button.high + Point(0, 2)),
        ImGui::GetColorU32(toImGui(chosen ? frame.theme.accent : frame.theme.control)));
    return clicked;
}

}  // namespace

std::vector<SideTab> sideTabs() {
    return {
        {"Tune", tunePanel},
        {"Filter", [panel = FilterPanel()](UiFrame& frame) mutable { panel.show(frame); }},
        {"Tree", [panel = TreePanel()](UiFrame& frame) mutable { panel.show(frame); }},
        {"History", historyPanel},
        {"File", reportPanel},
        {"Compare", comparePanel},
        {"Kept", [panel = KeptPanel()](UiFrame& frame) mutable { panel.show(frame); }},
        {"Bookmarks", [panel = BookmarksPanel()](UiFrame& frame) mutable { panel.show(frame); }},
    };
}

void SidePanel::openTab(std::string_view title) {
    for (std::size_t tab = 0; tab < tabs_.size(); ++tab) {
        if (tabs_[tab].title == title) chosen_ = tab;
    }
}

void SidePanel::tabBar(UiFrame& frame) {
    constexpr float kGap = 4;
    const float listWidth = tabs_.size() > kTabButtons ? 24 : -kGap;
    const bool warns = !frame.session().dataset().report.warnings.empty();
    const auto titleOf = [&](std::size_t tab) {
        return warns && tabs_[tab].title == std::string_view("File") ? "File (!)" : tabs_[tab].title;
    };
    float spare = ImGui::GetContentRegionAvail().x - listWidth;
    for (std::size_t tab = 0; tab < kTabButtons; ++tab) spare -= ImGui::CalcTextSize(titleOf(tab)).x + kGap;
    for (std::size_t tab = 0; tab < kTabButtons; ++tab) {
        if (tab > 0) ImGui::SameLine(0, kGap);
        const float width = ImGui::CalcTextSize(titleOf(tab)).x + std::max(spare, 0.0F) / kTabButtons;
        if (tabButton(frame, titleOf(tab), chosen_ == tab, width)) chosen_ = tab;
    }
    if (tabs_.size() == kTabButtons) return;

    ImGui::SameLine(0, kGap);
    if (tabButton(frame, "##more", chosen_ >= kTabButtons, listWidth)) ImGui::OpenPopup("more tabs");
    drawChevron(lastItemBox().centre(), true);
    tooltip("More tabs");
    if (!ImGui::BeginPopup("more tabs")) return;
    for (std::size_t tab = kTabButtons; tab < tabs_.size(); ++tab) {
        if (ImGui::MenuItem(tabs_[tab].title, nullptr, chosen_ == tab)) chosen_ = tab;
    }
    ImGui::EndPopup();
}

void SidePanel::show(UiFrame& frame, const Box& box) {
    const Dataset& dataset = frame.session().dataset();
    // A tab that is not in sight would hold on to the former graph.
    if (const auto& opened = frame.session().history().steps().front().dataset; opened_.lock() != opened) {
        opened_ = opened;
        tabs_ = sideTabs();
    }
    beginDocked("panel", box, ImGuiWindowFlags_NoScrollbar);
    userText(frame, dataset.name, Face::Title);
    ImGui::TextDisabled("%s, %s", counted(dataset.graph->nodeCount(), "node").c_str(),
                        counted(dataset.graph->adjacency.edgeCount(), "edge").c_str());
    ImGui::Spacing();
    search_.show(frame);

    if (!frame.controlToReveal.empty())
        openTab(frame.controlToReveal.ends_with("filter") ? "Filter" : "Tune");
    tabBar(frame);
    ImGui::Dummy({0, 2});
    ImGui::BeginChild(tabs_[chosen_].title);
    if (chosen_ >= kTabButtons) userText(frame, tabs_[chosen_].title, Face::Strong);
    tabs_[chosen_].show(frame);
    ImGui::EndChild();
    ImGui::End();
}

}  // namespace strata
