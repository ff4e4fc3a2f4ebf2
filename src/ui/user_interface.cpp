#include "ui/user_interface.hpp"

#include <array>

#include "base/text_format.hpp"
#include "ui/widgets/widgets.hpp"

namespace strata {
namespace {

constexpr float kPanelWidth = 288;
constexpr float kInspectorWidth = 292;
constexpr float kStatusHeight = 28;

void welcome(UiFrame& frame, const Box& viewport) {
    beginFloating("welcome", viewport.centre(), Point(0.5F));
    userText(frame, "No graph is open", Face::Title, {}, 400);
    ImGui::TextDisabled("Drop a file here, or:");
    if (ImGui::Button("Open a file…")) frame.emit(action::Show{action::Dialog::Open});
    ImGui::SameLine();
    if (ImGui::Button("Explore the sample")) frame.emit(action::Load());
    endFloating(frame);
}

}  // namespace

UserInterface::UserInterface(Services services, float scale, PanelSettings settings)
    : textShaper_(services.textShaper),
      guiContext_(scale, std::move(services.clipboard)),
      canvas_(std::move(services.drawLayer)),
      settings_(std::move(settings)),
      browser_(std::move(services.wake)) {}

void UserInterface::show(const action::Show& request, const ViewerState& state) {
    using action::Dialog;
    if (request.dialog == Dialog::Help) {
        helpOpen_ = true;
    } else if (request.dialog == Dialog::Search) {
        settings_.erase(kHidePanel);
        search_.takeKeyboard();
    } else if (request.dialog == Dialog::Rename) {
        rename_.open(*state.session->snapshot(), request.item);
    } else if (request.dialog == Dialog::ContextMenu) {
        menuWanted_ = true;
        menuItem_ = request.item;
        menuClustering_ = state.session->snapshot()->clustering;
    } else {
        browser_.open(request.dialog, state);
    }
}

void UserInterface::sidePanel(UiFrame& frame, const Box& box) {
    const Dataset& dataset = frame.session().dataset();
    beginDocked("panel", box, ImGuiWindowFlags_NoScrollbar);
    userText(frame, dataset.name, Face::Title);
    ImGui::TextDisabled("%s, %s", counted(dataset.graph->nodeCount(), "node").c_str(),
                        counted(dataset.graph->adjacency.edgeCount(), "edge").c_str());
    ImGui::Spacing();
    search_.show(frame);

    if (!wantedControl_.empty()) tab_ = Tab::Tune;
    const std::array titles{"Tune", "Tree", "History", dataset.report.warnings.empty() ? "File" : "File (!)"};
    const float width = (ImGui::GetContentRegionAvail().x - 12) / 4;
    ImGui::PushStyleColor(ImGuiCol_Button, 0U);
    for (std::size_t tab = 0; tab < titles.size(); ++tab) {
        const bool chosen = tab_ == static_cast<Tab>(tab);
        if (tab > 0) ImGui::SameLine(0, 4);
        ImGui::PushStyleColor(ImGuiCol_Text, toImGui(chosen ? frame.theme.text : frame.theme.quietText));
        if (ImGui::Button(titles[tab], {width, 0})) tab_ = static_cast<Tab>(tab);
        ImGui::PopStyleColor();
        const Box button = lastItemBox();
        ImGui::GetWindowDrawList()->AddRectFilled(
            {button.low.x, button.high.y}, toImGui(button.high + Point(0, 2)),
            ImGui::GetColorU32(toImGui(chosen ? frame.theme.accent : frame.theme.control)));
    }
    ImGui::PopStyleColor();
    ImGui::Dummy({0, 2});

    ImGui::BeginChild(titles[static_cast<std::size_t>(tab_)]);
    if (tab_ == Tab::Tune) tunePanel(frame);
    if (tab_ == Tab::Tree) tree_.show(frame);
    if (tab_ == Tab::History) historyPanel(frame);
    if (tab_ == Tab::Report) reportPanel(frame);
    ImGui::EndChild();
    ImGui::End();
}

void UserInterface::dismissFocus(UiFrame& frame) {
    // The focus method cannot do without its focus.
    if (frame.session().options().method->startsFromFocus()) {
        dismissedFocus_ = frame.session().focusRef();
    } else {
        frame.emit(command::Focus());
    }
}

void UserInterface::popups(UiFrame& frame) {
    if (std::exchange(menuWanted_, false)) ImGui::OpenPopup("context menu");
    if (ImGui::BeginPopup("context menu")) {
        const bool current = frame.hasPicture() && frame.snapshot().clustering == menuClustering_;
        current ? contextMenu(frame, menuItem_) : ImGui::CloseCurrentPopup();
        ImGui::EndPopup();
    }
    if (keyPressed(Key::Escape)) GuiContext::closeMenus();
    helpDialog(helpOpen_);
    rename_.show(frame);
    browser_.show(frame);
    table_.show(frame);
    unsavedDialog(frame, frame.state.askingAboutUnsaved && !browser_.isOpen());
    recoveryDialog(frame);
}

InterfaceResult UserInterface::build(const ViewerState& state, const Theme& theme) {
    canvas_.clear();
    UiFrame frame{state, theme, textShaper_, canvas_, settings_, wantedControl_};
    const Point screen = toPoint(ImGui::GetIO().DisplaySize);
    Box viewport{{0, menuBar(frame)}, screen - Point(0, kStatusHeight)};
    statusBar(frame, {{0, viewport.high.y}, screen});
    if (state.session == nullptr && !state.loading) welcome(frame, viewport);
    if (state.session != nullptr && !settings_.contains(kHidePanel)) {
        const float width = std::min(kPanelWidth, screen.x / 2);
        sidePanel(frame, {viewport.low, {width, viewport.high.y}});
        viewport.low.x = width;
    }
    float inset = 0;
    if (frame.hasPicture()) {
        if (frame.session().focusRef() != dismissedFocus_) dismissedFocus_ = {};
        if (frame.session().focus().valid() && !dismissedFocus_.node.valid()) {
            inset = std::min(kInspectorWidth, viewport.size().x / 2);
            if (inspector(frame, {{screen.x - inset, viewport.low.y}, viewport.high})) dismissFocus(frame);
        }

        if (state.scene->model()->clustering().linkage) {
            const float height = std::round(std::min(viewport.size().y * 0.3F, 270.0F));
            linkage_.show(frame,
                          {{viewport.low.x, viewport.high.y - height}, viewport.high - Point(inset, 0)});
            viewport.high.y -= height;
        }
        overlays(frame, {viewport.low, viewport.high - Point(inset, 0)});
    }
    messages_.show(frame, {viewport.low, viewport.high - Point(inset, 0)});
    popups(frame);
    ImGui::Render();

    controls_ = std::move(frame.controls);
    viewport.high = glm::max(viewport.high, viewport.low + 1.0F);
    return {std::move(frame.actions),   frame.hovered, std::move(frame.pointedAt),
            std::move(frame.obstacles), viewport,      inset};
}

}  // namespace strata
