#include "ui/user_interface.hpp"

#include "ui/links/link_inspector.hpp"
#include "ui/widgets/widgets.hpp"

namespace strata {
namespace {

constexpr float kPanelWidth = 288;
constexpr float kInspectorWidth = 292;
constexpr float kTableShare = 0.36F;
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
      browser_(services.wake),
      itemTable_(services.wake),
      worker_(services.wake) {}

bool UserInterface::poll() {
    bool changed = browser_.poll();
    changed |= itemTable_.poll();
    changed |= worker_.deliver();
    return changed || messages_.nextExpiry() <= 0;
}

void UserInterface::show(const action::Show& request, const ViewerState& state) {
    using action::Dialog;
    if (request.dialog == Dialog::Help) {
        helpOpen_ = true;
    } else if (request.dialog == Dialog::Search) {
        settings_.erase(kHidePanel);
        sidePanel_.startSearch();
    } else if (request.dialog == Dialog::Tab) {
        settings_.erase(kHidePanel);
        sidePanel_.openTab(request.tab);
    } else if (request.dialog == Dialog::Table) {
        if (settings_.erase(kShowTable) == 0) settings_.insert(kShowTable);
    } else if (request.dialog == Dialog::Rename) {
        rename_.open(*state.session->snapshot(), request.item);
    } else if (request.dialog == Dialog::ContextMenu) {
        menuWanted_ = true;
        menuItem_ = request.item;
        menuClustering_ = state.session->snapshot()->clustering;
    } else {
        browser_.open(request.dialog, state, request.item);
    }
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
    } else {
        menuClustering_ = nullptr;
    }
    if (keyPressed(Key::Escape)) GuiContext::closeMenus();
    helpDialog(*frame.state.keyboard, helpOpen_);
    rename_.show(frame);
    browser_.show(frame);
    table_.show(frame);
    unsavedDialog(frame, frame.state.askingAboutUnsaved && !browser_.isOpen());
    changedOnDiskDialog(frame);
    recoveryDialog(frame);
}

InterfaceResult UserInterface::build(const ViewerState& state, const Theme& theme) {
    canvas_.clear();
    UiFrame frame{state, theme, textShaper_, canvas_, settings_, worker_, controlToReveal_};
    const Point screen = toPoint(ImGui::GetIO().DisplaySize);
    Box viewport{{0, menuBar(frame)}, screen - Point(0, kStatusHeight)};
    statusBar(frame, {{0, viewport.high.y}, screen});
    if (state.session == nullptr && !state.loading) welcome(frame, viewport);
    if (state.session != nullptr && !settings_.contains(kHidePanel)) {
        const float width = std::min(kPanelWidth, screen.x / 2);
        sidePanel_.show(frame, {viewport.low, {width, viewport.high.y}});
        viewport.low.x = width;
    }
    float inset = 0;
    if (frame.hasPicture()) {
        if (frame.session().focusRef() != dismissedFocus_) dismissedFocus_ = {};
        if (frame.session().navigation().link.valid()) {
            inset = std::min(kInspectorWidth, viewport.size().x / 2);
            linkInspector(frame, {{screen.x - inset, viewport.low.y}, viewport.high});
        } else if (frame.session().focus().valid() && !dismissedFocus_.node.valid()) {
            inset = std::min(kInspectorWidth, viewport.size().x / 2);
            if (inspector(frame, {{screen.x - inset, viewport.low.y}, viewport.high})) dismissFocus(frame);
        }

        if (settings_.contains(kShowTable)) {
            const float height = std::round(viewport.size().y * kTableShare);
            if (itemTable_.show(
                    frame, {{viewport.low.x, viewport.high.y - height}, viewport.high - Point(inset, 0)}))
                settings_.erase(kShowTable);
            viewport.high.y -= height;
        } else {
            itemTable_.release();
        }
        if (state.scene->model()->clustering().linkage) {
            const float height = std::round(std::min(viewport.size().y * 0.3F, 270.0F));
            linkage_.show(frame,
                          {{viewport.low.x, viewport.high.y - height}, viewport.high - Point(inset, 0)});
            viewport.high.y -= height;
        }
        overlays(frame, {viewport.low, viewport.high - Point(inset, 0)});
    } else if (state.session != nullptr && state.session->snapshot() && state.session->focus().valid()) {
        // The inspector will open with the first picture, which must leave it room.
        inset = std::min(kInspectorWidth, viewport.size().x / 2);
    }
    messages_.show(frame, {viewport.low, viewport.high - Point(inset, 0)});
    popups(frame);
    ImGui::Render();

    controls_ = std::move(frame.controls);
    viewport.high = glm::max(viewport.high, viewport.low + 1.0F);
    return {std::move(frame.actions),   frame.hovered, std::move(frame.pointedAt),
            std::move(frame.obstacles), viewport,      inset,
            frame.hoveredLink};
}

}  // namespace strata
