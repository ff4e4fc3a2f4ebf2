#pragma once

#include <chrono>

#include "app/export/page_figure.hpp"
#include "app/files/document_controller.hpp"
#include "app/window/gestures.hpp"
#include "app/window/settings.hpp"
#include "app/window/surface.hpp"
#include "render/gl/renderer.hpp"
#include "ui/user_interface.hpp"

namespace strata {

/// The frame loop. It draws only when something has changed, and otherwise sleeps.
class Viewer {
public:
    using Clock = std::chrono::steady_clock;

    /// A viewer that is not `interactive` never prompts.
    Viewer(Surface& surface, Settings settings, bool interactive);

    /// One turn: takes input and results, and draws if need be. With nothing to do it first sleeps, if
    /// allowed, until the surface is woken.
    void turn(bool maySleep);
    /// Throws Error if it cannot be done.
    void perform(const Action& action);

    /// No work is under way and the picture has stopped changing.
    [[nodiscard]] bool atRest() const { return framesPending_ == 0 && events_.empty() && !working(); }
    [[nodiscard]] DocumentController& documentController() { return documentController_; }
    [[nodiscard]] UserInterface& interface() { return interface_; }
    [[nodiscard]] float scale() const { return surface_.target().scale; }
    [[nodiscard]] const Image* figurePreview() const { return previewer_.image().get(); }
    [[nodiscard]] Settings settings() const;

    [[nodiscard]] std::uint64_t framesDrawn() const { return framesDrawn_; }
    /// What the last frame took outside OpenGL and the buffer swap.
    [[nodiscard]] double cpuSeconds() const { return cpuSeconds_; }
    void requestFrame() { framesPending_ = std::max(framesPending_, 1); }
    /// The seconds from the last change to the first frame that reflected it, be it by a preview, and to the
    /// first with its exact result. Each is missing until there has been that frame.
    struct Response {
        std::optional<double> preview;
        std::optional<double> exact;
    };
    [[nodiscard]] const Response& response() const { return response_; }
    /// The last failure of background work since the last call.
    [[nodiscard]] std::optional<std::string> takeFailure() { return std::exchange(failure_, std::nullopt); }

private:
    [[nodiscard]] bool working() const;
    [[nodiscard]] ViewerState state() const;
    [[nodiscard]] GraphView* shownGraphView() const;
    void notify(Notice notice);
    void show(const action::Show& request);
    void attempt(const std::function<void()>& work);
    void takeInput(float elapsed, const Theme& theme);
    void drawFrame();

    Surface& surface_;
    TextShaper textShaper_;
    Renderer renderer_;
    UserInterface interface_;
    DocumentController documentController_;
    FigurePreviewer previewer_;
    Gestures gestures_;
    KeyboardLayout keyboard_;
    std::deque<Event> events_;

    /// ImGui needs a few frames to settle after a change.
    int framesPending_ = 2;
    bool continuous_ = false;
    std::uint64_t framesDrawn_ = 0;
    double cpuSeconds_ = 0;
    Clock::time_point lastFrame_;
    Clock::time_point lastIdle_ = Clock::now();
    Clock::time_point lastChange_ = Clock::now();
    Response response_;
    std::optional<std::string> failure_;
    std::string title_;
};

}  // namespace strata
