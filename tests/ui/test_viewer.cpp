#include "ui/test_viewer.hpp"

#include <cstdlib>
#include <stdexcept>

namespace strata::test {

/// An offscreen surface whose input, title and clipboard belong to the test.
class TestViewer::QueueSurface : public Surface {
public:
    explicit QueueSurface(TestViewer& owner) : owner_(owner) {}

    [[nodiscard]] Target target() const override { return offscreen_->target(); }
    void pollEvents(double seconds, std::deque<Event>& queue) override {
        if (pending.empty()) offscreen_->pollEvents(std::min(seconds, 0.01), queue);
        std::ranges::move(std::exchange(pending, {}), std::back_inserter(queue));
    }
    void wake() override { offscreen_->wake(); }
    void present() override { offscreen_->present(); }
    void setTitle(const std::string& text) override { owner_.title = text; }
    [[nodiscard]] Clipboard clipboard() override {
        return {[this] { return owner_.clipboard; },
                [this](const std::string& text) { owner_.clipboard = text; }};
    }

    std::vector<Event> pending;

private:
    TestViewer& owner_;
    std::unique_ptr<Surface> offscreen_ = openOffscreen({.size = glm::ivec2(1000, 700)});
};

TestViewer::TestViewer(const OptionTexts& options) : surface_(std::make_unique<QueueSurface>(*this)) {
    // Keeps recovery files out of the user's own folder. The variable is set only once,
    // because setenv is not safe while the threads of an earlier viewer run.
    static const ScratchFolder state;
    [[maybe_unused]] static const int redirected = setenv("XDG_STATE_HOME", state.path.c_str(), 1);
    std::filesystem::remove_all(state.path / "strata");

    viewer_ = std::make_unique<Viewer>(*surface_, Settings(), true);
    perform(action::Load{{folder.path / "teams.csv", {.nodeTable = folder.path / "ages.csv"}, options}});
}

TestViewer::~TestViewer() = default;

void TestViewer::settle() {
    const auto deadline = Viewer::Clock::now() + std::chrono::minutes(2);
    do {
        if (Viewer::Clock::now() > deadline) throw std::runtime_error("the viewer does not come to rest");
        viewer_->turn(true);
    } while (!viewer_->atRest());
}

void TestViewer::perform(const Action& action) {
    viewer_->perform(action);
    settle();
}

void TestViewer::send(const Event& event) {
    surface_->pending.push_back(event);
    settle();
}

void TestViewer::setButton(bool down, Button button, Modifiers modifiers) {
    // A second apart, so that two clicks are never a double click.
    send(event::ButtonChange{button, down, modifiers, seconds_ += down ? 1 : 0.01});
}

void TestViewer::click(Point pixel, Button button, Modifiers modifiers) {
    surface_->pending.emplace_back(event::Move{pixel});
    surface_->pending.emplace_back(event::ButtonChange{button, true, modifiers, ++seconds_});
    setButton(false, button, modifiers);
}

void TestViewer::menu(const std::string& menuTitle, const std::string& item) {
    // A tab may have the same title as a menu.
    for (const ScreenText& line : textOnScreen()) {
        if (line.text != menuTitle || line.box.low.y > line.box.size().y) continue;
        click(line.box.centre());
        return click(item);
    }
    throw std::runtime_error("there is no menu " + menuTitle);
}

void TestViewer::drag(Point from, Point to) {
    moveTo(from);
    setButton(true);
    moveTo((from + to) / 2.0F);
    moveTo(to);
    setButton(false);
}

void TestViewer::press(Key key, Modifiers modifiers) {
    surface_->pending.emplace_back(event::KeyChange{key, true, modifiers});
    send(event::KeyChange{key, false, {}});
}

void TestViewer::type(std::string_view ascii) {
    for (const char letter : ascii)
        surface_->pending.emplace_back(event::Typed{static_cast<char32_t>(letter)});
    settle();
}

bool TestViewer::comesTo(const std::function<bool()>& test) {
    const auto deadline = Viewer::Clock::now() + std::chrono::minutes(1);
    for (; Viewer::Clock::now() < deadline; viewer_->turn(true)) {
        if (test()) return true;
    }
    return false;
}

std::string TestViewer::screen() {
    std::string all;
    for (const ScreenText& line : textOnScreen()) all += line.text + '\n';
    return all;
}

Box TestViewer::boxOf(const std::string& text) {
    const std::vector<ScreenText> lines = textOnScreen();
    const auto found = std::ranges::find(lines.rbegin(), lines.rend(), text, &ScreenText::text);
    if (found == lines.rend()) throw std::runtime_error("'" + text + "' is not on the screen:\n" + screen());
    return found->box;
}

Point TestViewer::controlOf(const std::string& title) {
    const Box box = boxOf(title);
    return {box.low.x + 170, box.centre().y};
}

}  // namespace strata::test
