#pragma once

#include "render/gl/imgui_pass.hpp"
#include "ui/columns/table_panel.hpp"
#include "ui/dialogs/dialogs.hpp"
#include "ui/dialogs/file_browser.hpp"
#include "ui/tabs/side_panel.hpp"
#include "ui/widgets/gui_context.hpp"

namespace strata {

/// What one frame of the interface asks for and leaves to the scene.
struct InterfaceResult {
    std::vector<Action> actions;
    Item hovered;
    std::vector<NodeId> pointedAt;
    std::vector<Box> obstacles;
    Box viewport;
    /// How much of the viewport's right side the inspector covers.
    float inset = 0;
    ItemLink hoveredLink;
};

/// Arranges the panels around the scene. It needs a current OpenGL context.
class UserInterface {
public:
    struct Services {
        TextShaper& textShaper;
        Canvas::Draw drawLayer;
        Clipboard clipboard;
        Wake wake;
    };

    UserInterface(Services services, float scale, PanelSettings settings);

    [[nodiscard]] GuiContext& guiContext() { return guiContext_; }
    /// Between the GUI context's `beginFrame` and `draw`.
    InterfaceResult build(const ViewerState& state, const Theme& theme);
    void draw() const { pass_.draw(); }

    void show(const action::Show& request, const ViewerState& state);
    void notify(Notice notice) { messages_.add(std::move(notice)); }
    /// Returns whether something has changed without any input.
    bool poll();
    /// Whether a panel waits for a worker.
    [[nodiscard]] bool busy() const { return worker_.busy() || itemTable_.busy(); }
    [[nodiscard]] double secondsUntilChange() const { return messages_.nextExpiry(); }

    /// Unfolds and scrolls until an option's control is in sight; an empty name stops that.
    void reveal(std::string option) { controlToReveal_ = std::move(option); }
    /// As of the last frame.
    [[nodiscard]] const std::map<std::string, ScreenPosition>& controls() const { return controls_; }
    [[nodiscard]] const PanelSettings& settings() const { return settings_; }

private:
    void dismissFocus(UiFrame& frame);
    void popups(UiFrame& frame);

    TextShaper& textShaper_;
    GuiContext guiContext_;
    ImGuiPass pass_;
    Canvas canvas_;
    PanelSettings settings_;
    std::string controlToReveal_;
    std::map<std::string, ScreenPosition> controls_;

    SidePanel sidePanel_;
    LinkagePanel linkage_;
    Messages messages_;
    FileBrowser browser_;
    TablePanel itemTable_;
    TableDialog table_;
    RenameDialog rename_;
    /// The inspector stays closed while this is the focus.
    ItemRef dismissedFocus_;
    bool helpOpen_ = false;
    bool menuWanted_ = false;
    Item menuItem_;
    std::shared_ptr<const Clustering> menuClustering_;
    Worker worker_;
};

}  // namespace strata
