#include "app/window/viewer.hpp"

#include <fmt/core.h>

#include "base/error.hpp"
#include "base/text_format.hpp"
#include "platform/system.hpp"

namespace strata {
namespace {

/// The time between redraws of the progress bar. It is long, to leave the CPU to the workers.
constexpr double kProgressSeconds = 0.15;

double secondsSince(Viewer::Clock::time_point then) {
    return std::chrono::duration<double>(Viewer::Clock::now() - then).count();
}

}  // namespace

Viewer::Viewer(Surface& surface, Settings settings, bool interactive)
    : surface_(surface),
      renderer_(textShaper_),
      interface_({textShaper_, [this](const Layer& layer) { renderer_.draw(layer, surface_.target()); },
                  surface.clipboard(), [&surface] { surface.wake(); }},
                 surface.target().scale, std::move(settings.panels)),
      documentController_(
          textShaper_, [&surface] { surface.wake(); }, [this](Notice notice) { notify(std::move(notice)); },
          settings.options, interactive),
      previewer_([&surface] { surface.wake(); }) {
    documentController_.recentFiles = std::move(settings.recentFiles);
}

Settings Viewer::settings() const {
    return {surface_.windowedSize(), interface_.settings(), documentController_.options(),
            documentController_.recentFiles};
}

void Viewer::notify(Notice notice) {
    if (notice.severity != Severity::Info) {
        failure_ = notice.text;
        fmt::print(stderr, "strata: {}\n", truncated(notice.text, 2000));
    }
    interface_.notify(std::move(notice));
    framesPending_ = 3;
}

void Viewer::attempt(const std::function<void()>& work) {
    try {
        work();
    } catch (const Error& refusal) {
        notify({asSentence(refusal.what())});
    }
}

void Viewer::show(const action::Show& request) {
    const ViewerState now = state();
    if (request.dialog == action::Dialog::SaveDocument && !now.documentPath.empty())
        return documentController_.perform(action::Save{now.documentPath});
    interface_.show(request, now);
}

void Viewer::perform(const Action& action) {
    GraphView* graphView = documentController_.graphView();
    std::visit(
        [&]<class Concrete>(const Concrete& concrete) {
            if constexpr (std::is_same_v<Concrete, action::Show>) {
                show(concrete);
            } else if constexpr (std::is_same_v<Concrete, action::ToggleFullScreen>) {
                surface_.toggleFullScreen();
            } else if constexpr (std::is_same_v<Concrete, action::PreviewFigure>) {
                previewer_.request(concrete);
            } else if constexpr (std::is_same_v<Concrete, action::OpenAddress>) {
                if (isWebAddress(concrete.address)) platform::openInBrowser(concrete.address);
            } else if constexpr (std::is_same_v<Concrete, action::OpenPage>) {
                if (graphView == nullptr) throw Error("no graph is open");
                const Session& session = graphView->session();
                platform::openInBrowser(pageFile(session.dataset().report.siteFolder,
                                                 session.snapshot()->graph().id(concrete.node)));
            } else if constexpr (requires { graphView->perform(concrete); }) {
                if (graphView == nullptr) throw Error("no graph is open");
                graphView->perform(concrete);
            } else {
                documentController_.perform(concrete);
            }
        },
        action);
    lastChange_ = Clock::now();
    response_ = {};
    framesPending_ = std::max(framesPending_, 1);
}

bool Viewer::working() const {
    return documentController_.busyWithFiles() || previewer_.busy() || interface_.busy() ||
           (documentController_.graphView() != nullptr && documentController_.graphView()->busy());
}

GraphView* Viewer::shownGraphView() const {
    GraphView* graphView = documentController_.graphView();
    return graphView != nullptr && graphView->scene().model() != nullptr ? graphView : nullptr;
}

ViewerState Viewer::state() const {
    ViewerState state;
    if (GraphView* graphView = documentController_.graphView())
        state = {&graphView->session(), &graphView->scene(), graphView->details(), graphView->linkDetails(),
                 graphView->comparison()};
    documentController_.describe(state);
    state.busySeconds = secondsSince(lastIdle_);
    state.slow = state.busySeconds > kProgressSeconds;
    state.figurePreview = previewer_.image();
    state.keyboard = &keyboard_;
    state.lasso = gestures_.lasso();
    state.dragHint = gestures_.dragHint();
    return state;
}

void Viewer::turn(bool maySleep) {
    const bool wasWorking = working();
    const double sleepSeconds =
        std::clamp(interface_.secondsUntilChange(), 0.001, wasWorking ? kProgressSeconds : 60);
    surface_.pollEvents(maySleep && framesPending_ == 0 && events_.empty() ? sleepSeconds : 0, events_);
    if (!wasWorking) lastIdle_ = Clock::now();

    const bool progressed =
        documentController_.poll(framesPending_ == 0 && !(documentController_.graphView() != nullptr &&
                                                          documentController_.graphView()->busy()));
    // A new snapshot is not worth a frame until its model is built; that frame would only hold the model up.
    GraphView* graphView = documentController_.graphView();
    const bool modelComing = graphView != nullptr && graphView->scene().building();
    if (progressed && !modelComing) framesPending_ = 3;
    if (graphView != nullptr && previewer_.poll(*graphView)) requestFrame();
    if (interface_.poll()) framesPending_ = std::max(framesPending_, 2);
    if (graphView != nullptr && graphView->scene().poll()) framesPending_ = std::max(framesPending_, 2);
    if (!events_.empty()) framesPending_ = 3;
    if (wasWorking && secondsSince(lastFrame_) >= kProgressSeconds &&
        secondsSince(lastIdle_) >= kProgressSeconds)
        requestFrame();
    if (framesPending_ > 0) drawFrame();
}

void Viewer::takeInput(float elapsed, const Theme& theme) {
    const Target target = surface_.target();
    const bool keysWereTaken = GuiContext::wantsKeys();
    const std::vector<Event> events =
        interface_.guiContext().beginFrame(events_, Point(target.size) / target.scale, elapsed, theme);
    // The user may switch layouts at any time, and GLFW has no event for that.
    if (std::ranges::any_of(events,
                            [](const Event& event) { return !std::holds_alternative<event::Move>(event); }))
        keyboard_ = surface_.keyboardLayout();
    const Gestures::Context context{shownGraphView(), GuiContext::wantsPointer(),
                                    keysWereTaken || GuiContext::wantsKeys(), keyboard_,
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
    --framesPending_;
    const Theme& theme = themeOf(documentController_.options().theme);
    takeInput(elapsed, theme);

    GraphView* graphView = documentController_.graphView();
    const ViewerState shown = state();
    InterfaceResult panels = interface_.build(shown, theme);
    const DrawList blank{{}, theme.background};
    const DrawList* picture = &blank;
    if (graphView != nullptr) {
        Scene& scene = graphView->scene();
        scene.setViewport(panels.viewport, panels.inset);
        if (!gestures_.pointerMoved()) panels.hovered = {};
        scene.setObstacles(std::move(panels.obstacles));
        scene.hover(GuiContext::wantsPointer() || shownGraphView() == nullptr
                        ? panels.hovered
                        : gestures_.hovered(*graphView));
        scene.hover(GuiContext::wantsPointer() || shownGraphView() == nullptr
                        ? panels.hoveredLink
                        : gestures_.hoveredLink(*graphView));
        scene.pointAt(std::move(panels.pointedAt));
    }
    for (const Action& action : panels.actions) attempt([&] { perform(action); });
    if (graphView != nullptr) {
        const bool moving = graphView->scene().advance(elapsed);
        picture = &graphView->scene().compose();
        if (moving || graphView->scene().labelsFading() || gestures_.active()) requestFrame();
    }
    cpuSeconds_ = secondsSince(start);
    renderer_.draw(*picture, surface_.target());
    cpuSeconds_ += renderer_.softwareSeconds();
    interface_.draw();
    if (const unsigned error = Renderer::takeError())
        notify({fmt::format("OpenGL reported error {:#x}", error), Severity::Failure});
    // The swap may wait for the display, which says nothing about the cost of the frame.
    if (framesPending_ > 0) Renderer::finish();
    const auto workSeconds = static_cast<float>(secondsSince(start));
    surface_.present();

    ++framesDrawn_;
    continuous_ = framesPending_ > 0;
    if (graphView != nullptr) graphView->scene().measured(workSeconds, surface_.refreshSeconds());
    const Model* model = graphView != nullptr ? graphView->scene().model() : nullptr;
    if (!response_.exact && model != nullptr && !shown.loading &&
        model->snapshot().generation >= graphView->session().generation()) {
        if (!model->clustering().isPreview) response_.exact = secondsSince(lastChange_);
        if (!response_.preview) response_.preview = response_.exact.value_or(secondsSince(lastChange_));
    }
    const std::string title = shown.session == nullptr
                                  ? "Strata"
                                  : fmt::format("{}{} - Strata", truncated(shown.session->dataset().name, 80),
                                                shown.unsaved ? " *" : "");
    if (title != title_) surface_.setTitle(title_ = title);
}

}  // namespace strata
