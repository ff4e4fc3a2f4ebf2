#pragma once

#include "render/imgui_pass.hpp"
#include "ui/dialogs.hpp"
#include "ui/file_browser.hpp"
#include "ui/panels.hpp"
#include "ui/toolkit.hpp"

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
};

/// Arranges the panels around the scene. It needs a current OpenGL context.
class Interface {
public:
    struct Services {
        Typesetter& typesetter;
        Canvas::Draw drawLayer;
        Clipboard clipboard;
        Wake wake;
    };

    Interface(Services services, float scale, PanelSettings settings);

    [[nodiscard]] Toolkit& toolkit() { return toolkit_; }
    /// Between the toolkit's `beginFrame` and `draw`.
    InterfaceResult build(const ViewerState& state, const Theme& theme);
    void draw() const { pass_.draw(); }

    void show(const action::Show& request, const ViewerState& state);
    void tell(Notice notice) { messages_.add(std::move(notice)); }
    /// Returns whether something has changed without any input.
    bool poll() { return browser_.poll() || messages_.nextExpiry() <= 0; }
    [[nodiscard]] double secondsUntilChange() const { return messages_.nextExpiry(); }

    /// Unfolds and scrolls until an option's control is in sight; an empty name stops that.
    void reveal(std::string option) { wantedControl_ = std::move(option); }
    /// As of the last frame.
    [[nodiscard]] const std::map<std::string, Spot>& controls() const { return controls_; }
    [[nodiscard]] const PanelSettings& settings() const { return settings_; }

private:
    enum class Tab { Tune, Tree, History, Report };

    void sidePanel(Frame& frame, const Box& box);
    void dismissFocus(Frame& frame);
    void popups(Frame& frame);

    Typesetter& typesetter_;
    Toolkit toolkit_;
    ImGuiPass pass_;
    Canvas canvas_;
    PanelSettings settings_;
    std::string wantedControl_;
    std::map<std::string, Spot> controls_;

    Tab tab_ = Tab::Tune;
    SearchBox search_;
    TreePanel tree_;
    LinkagePanel linkage_;
    Messages messages_;
    FileBrowser browser_;
    TableDialog table_;
    RenameDialog rename_;
    /// The inspector stays closed while this is the focus.
    Ref dismissedFocus_;
    bool helpOpen_ = false;
    bool menuWanted_ = false;
    Item menuItem_;
    std::shared_ptr<const Clustering> menuClustering_;
};

}  // namespace strata
