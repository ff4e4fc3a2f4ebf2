#include "app/viewer.hpp"

#include <fmt/core.h>

#include "engine/phrases.hpp"
#include "graph/error.hpp"
#include "platform/system.hpp"

namespace strata {
namespace {

/// While workers run, progress is redrawn this seldom, to leave them the cores.
constexpr double kProgressSeconds = 0.15;

double secondsSince(Viewer::Clock::time_point then) {
    return std::chrono::duration<double>(Viewer::Clock::now() - then).count();
}

}  // namespace

Viewer::Viewer(Surface& surface, Settings settings, bool interactive)
    : surface_(surface),
      renderer_(typesetter_),
      interface_({typesetter_, [this](const Layer& layer) { renderer_.draw(layer, surface_.target()); },
                  surface.clipboard(), [&surface] { surface.wake(); }},
                 surface.target().scale, std::move(settings.panels)),
      desk_(
          typesetter_, [&surface] { surface.wake(); }, [this](Notice notice) { tell(std::move(notice)); },
          settings.options, interactive) {
    desk_.recentFiles = std::move(settings.recentFiles);
}

Settings Viewer::settings() const {
    const Target target = surface_.target();
    return {glm::ivec2(Point(target.size) / target.scale), interface_.settings(), desk_.options(),
            desk_.recentFiles};
}

void Viewer::tell(Notice notice) {
    if (notice.gravity != Gravity::Remark) {
        failure_ = notice.text;
        fmt::print(stderr, "strata: {}\n", abridged(notice.text, 2000));
    }
    interface_.tell(std::move(notice));
    framesOwed_ = 3;
}

void Viewer::attempt(const std::function<void()>& work) {
    try {
        work();
    } catch (const Error& refusal) {
        tell({asSentence(refusal.what())});
    }
}

void Viewer::show(const action::Show& request) {
    const ViewerState now = state();
    if (request.dialog == action::Dialog::SaveDocument && !now.documentPath.empty()) {
        if (!now.documentIsRicher) return desk_.perform(action::Save{now.documentPath});
        tell({now.documentPath.filename().string() +
              " has corrections that this clustering lacks. Another name keeps both."});
    }
    interface_.show(request, now);
}

void Viewer::perform(const Action& action) {
    Workspace* workspace = desk_.workspace();
    std::visit(
        [&]<class Concrete>(const Concrete& concrete) {
            if constexpr (std::is_same_v<Concrete, action::Show>) {
                show(concrete);
            } else if constexpr (std::is_same_v<Concrete, action::OpenAddress>) {
                if (isWebAddress(concrete.address)) platform::openInBrowser(concrete.address);
            } else if constexpr (requires { workspace->perform(concrete); }) {
                if (workspace == nullptr) throw Error("no graph is open");
                workspace->perform(concrete);
            } else {
                desk_.perform(concrete);
            }
        },
        action);
    lastChange_ = Clock::now();
    responseSeconds_.reset();
    framesOwed_ = std::max(framesOwed_, 1);
}

bool Viewer::working() const {
    return desk_.busyWithFiles() || (desk_.workspace() != nullptr && desk_.workspace()->busy());
}

Workspace* Viewer::shownWorkspace() const {
    Workspace* workspace = desk_.workspace();
    return workspace != nullptr && workspace->scene().model() != nullptr ? workspace : nullptr;
}

ViewerState Viewer::state() const {
    ViewerState state;
    if (Workspace* workspace = desk_.workspace())
        state = {&workspace->session(), &workspace->scene(), workspace->facts()};
    desk_.describe(state);
    state.slow = secondsSince(lastIdle_) > kProgressSeconds;
    state.lasso = gestures_.lasso();
    state.dragHint = gestures_.dragHint();
    return state;
}

void Viewer::turn(bool maySleep) {
    const bool wasWorking = working();
    const double patience =
        std::clamp(interface_.secondsUntilChange(), 0.001, wasWorking ? kProgressSeconds : 60);
    surface_.gather(maySleep && framesOwed_ == 0 && events_.empty() ? patience : 0, events_);
    if (!wasWorking) lastIdle_ = Clock::now();

    const bool progressed =
        desk_.poll(framesOwed_ == 0 && !(desk_.workspace() != nullptr && desk_.workspace()->busy()));
    // A new snapshot is not worth a frame until its model is built; that frame would only hold the model up.
    Workspace* workspace = desk_.workspace();
    const bool modelComing = workspace != nullptr && workspace->scene().building();
    if (progressed && !modelComing) framesOwed_ = 3;
    if (interface_.poll()) framesOwed_ = std::max(framesOwed_, 2);
    if (workspace != nullptr && workspace->scene().poll()) framesOwed_ = std::max(framesOwed_, 2);
    if (!events_.empty()) framesOwed_ = 3;
    if (wasWorking && secondsSince(lastFrame_) >= kProgressSeconds &&
        secondsSince(lastIdle_) >= kProgressSeconds)
        requestFrame();
    if (framesOwed_ > 0) drawFrame();
}

void Viewer::takeInput(float elapsed, const Theme& theme) {
    const Target target = surface_.target();
    const bool keysWereTaken = Toolkit::wantsKeys();
    const std::vector<Event> events =
        interface_.toolkit().beginFrame(events_, Point(target.size) / target.scale, elapsed, theme);
    const Gestures::Context context{shownWorkspace(), Toolkit::wantsPointer(),
                                    keysWereTaken || Toolkit::wantsKeys(),
                                    [this](const Action& action) { attempt([&] { perform(action); }); }};
    for (const Event& event : events) {
        attempt([&] { gestures_.handle(event, context); });
        if (std::holds_alternative<event::Close>(event)) context.perform(action::Quit());
        if (const auto* drop = std::get_if<event::Drop>(&event))
            context.perform(action::Inspect{drop->paths});
    }
    gestures_.advance(elapsed, context);
}

void Viewer::drawFrame() {
    // After a sleep, an animation starts at its beginning.
    const auto start = Clock::now();
    const double gap = secondsSince(std::exchange(lastFrame_, start));
    const auto elapsed = static_cast<float>(continuous_ ? std::min(gap, 0.25) : 1.0 / 60);
    --framesOwed_;
    const Theme& theme = themeOf(desk_.options().theme);
    takeInput(elapsed, theme);

    Workspace* workspace = desk_.workspace();
    const ViewerState shown = state();
    InterfaceResult panels = interface_.build(shown, theme);
    const DrawList blank{{}, theme.background};
    const DrawList* picture = &blank;
    if (workspace != nullptr) {
        Scene& scene = workspace->scene();
        scene.setViewport(panels.viewport, panels.inset);
        if (!gestures_.pointerMoved()) panels.hovered = {};
        scene.setObstacles(std::move(panels.obstacles));
        scene.hover(Toolkit::wantsPointer() || shownWorkspace() == nullptr ? panels.hovered
                                                                           : gestures_.hovered(*workspace));
        scene.pointAt(std::move(panels.pointedAt));
    }
    for (const Action& action : panels.actions) attempt([&] { perform(action); });
    if (workspace != nullptr) {
        const bool moving = workspace->scene().advance(elapsed);
        picture = &workspace->scene().compose();
        if (moving || workspace->scene().labelsFading() || gestures_.active()) requestFrame();
    }
    renderer_.draw(*picture, surface_.target());
    interface_.draw();
    if (const unsigned error = Renderer::takeError())
        tell({fmt::format("OpenGL reported error {:#x}", error), Gravity::Failure});
    surface_.present();

    ++framesDrawn_;
    continuous_ = framesOwed_ > 0;
    if (workspace != nullptr) workspace->scene().measured(static_cast<float>(secondsSince(start)));
    const Model* model = workspace != nullptr ? workspace->scene().model() : nullptr;
    if (!responseSeconds_ && model != nullptr && !shown.loading &&
        model->snapshot().generation >= workspace->session().generation()) {
        responseSeconds_ = secondsSince(lastChange_);
    }
    const std::string title = shown.session == nullptr
                                  ? "Strata"
                                  : fmt::format("{}{} - Strata", abridged(shown.session->dataset().name, 80),
                                                shown.unsavedStep ? " *" : "");
    if (title != title_) surface_.setTitle(title_ = title);
}

}  // namespace strata
