#pragma once

#include <memory>
#include <string>

#include "app/window/viewer.hpp"
#include "support/teams_folder.hpp"
#include "ui/screen_text.hpp"

namespace strata::test {

/// The whole viewer in this process, with a real ImGui context and an offscreen OpenGL one. Input goes in as
/// events, and controls are found by the text on the screen. Each call returns when the viewer is at rest.
class TestViewer {
public:
    /// Opens the teams graph with its table of nodes.
    explicit TestViewer(const OptionTexts& options = {});
    ~TestViewer();

    void perform(const Action& action);
    /// Does not wait.
    void start(const Action& action) { viewer_->perform(action); }
    void send(const Event& event);
    void moveTo(Point pixel) { send(event::Move{pixel}); }
    void setButton(bool down, Button button = Button::Left, Modifiers modifiers = {});
    void click(Point pixel, Button button = Button::Left, Modifiers modifiers = {});
    void click(const std::string& text) { click(boxOf(text).centre()); }
    void menu(const std::string& title, const std::string& item);
    void drag(Point from, Point to);
    void press(Key key, Modifiers modifiers = {});
    void control(char letter) { press(keyFor(letter), {.control = true}); }
    void type(std::string_view ascii);
    /// Whether the test passes within a minute, for background work that the viewer does not wait for.
    bool comesTo(const std::function<bool()>& test);

    /// Every line on the screen.
    [[nodiscard]] static std::string screen();
    /// Of the frontmost line that is exactly this text. Throws if there is none.
    [[nodiscard]] static Box boxOf(const std::string& text);
    /// The control to the right of an option's title.
    [[nodiscard]] static Point controlOf(const std::string& title);

    [[nodiscard]] const Session& session() { return viewer_->documentController().graphView()->session(); }
    [[nodiscard]] const Snapshot& snapshot() { return *session().snapshot(); }
    [[nodiscard]] NodeId node(std::string_view id) { return NodeId(snapshot().graph().ids.find(id)); }
    [[nodiscard]] Scene& scene() { return viewer_->documentController().graphView()->scene(); }
    [[nodiscard]] const Image* preview() const { return viewer_->figurePreview(); }
    [[nodiscard]] bool hasQuit() { return viewer_->documentController().finished(); }

    TeamsFolder folder;
    std::string title;
    std::string clipboard;

private:
    class QueueSurface;

    void settle();

    std::unique_ptr<QueueSurface> surface_;
    std::unique_ptr<Viewer> viewer_;
    double seconds_ = 0;
};

}  // namespace strata::test
