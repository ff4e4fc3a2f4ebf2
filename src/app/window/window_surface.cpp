#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#include <fmt/core.h>

#include <cstring>

#include "app/window/surface.hpp"
#include "base/error.hpp"
#include "platform/system.hpp"
#include "render/gl/renderer.hpp"

namespace strata {
namespace {

std::string glfwErrorText() {
    const char* description = nullptr;
    glfwGetError(&description);
    return description == nullptr ? "no cause given" : description;
}

char usLetterOf(int code) {
    return code >= GLFW_KEY_A && code <= GLFW_KEY_Z ? static_cast<char>(code - GLFW_KEY_A + 'a') : '\0';
}

Key keyOf(int code) {
    switch (code) {
        case GLFW_KEY_ENTER:
        case GLFW_KEY_KP_ENTER: return Key::Enter;
        case GLFW_KEY_ESCAPE: return Key::Escape;
        case GLFW_KEY_TAB: return Key::Tab;
        case GLFW_KEY_BACKSPACE: return Key::Backspace;
        case GLFW_KEY_DELETE: return Key::Delete;
        case GLFW_KEY_LEFT: return Key::Left;
        case GLFW_KEY_RIGHT: return Key::Right;
        case GLFW_KEY_UP: return Key::Up;
        case GLFW_KEY_DOWN: return Key::Down;
        case GLFW_KEY_HOME: return Key::Home;
        case GLFW_KEY_END: return Key::End;
        case GLFW_KEY_PAGE_UP: return Key::PageUp;
        case GLFW_KEY_PAGE_DOWN: return Key::PageDown;
        case GLFW_KEY_F1: return Key::F1;
        case GLFW_KEY_F2: return Key::F2;
        default: break;
    }
    // A shortcut follows the letter on the key, or its place where the layout has no Latin letters.
    const char* name = code == GLFW_KEY_UNKNOWN ? nullptr : glfwGetKeyName(code, 0);
    return keyFor(name != nullptr && std::strlen(name) == 1 ? *name : usLetterOf(code));
}

Modifiers modifiersOf(int bits) {
    return {(bits & GLFW_MOD_CONTROL) != 0, (bits & GLFW_MOD_SHIFT) != 0, (bits & GLFW_MOD_ALT) != 0};
}

struct GlfwLibrary {
    GlfwLibrary() {
#ifdef GLFW_PLATFORM_X11
        // GLFW 3.4 would try Wayland first, and complain where there is none.
        if (platform::hasX11Display()) glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
#endif
        if (glfwInit() == GLFW_FALSE)
            throw Error(
                fmt::format("cannot use the display ({}). 'strata render' needs none.", glfwErrorText()));
    }
    GlfwLibrary(const GlfwLibrary&) = delete;
    ~GlfwLibrary() {
        glfwTerminate();
    }
};

class WindowSurface : public Surface {
public:
    explicit WindowSurface(const SurfaceRequest& request) : scale_(request.scale) {
        glm::ivec2 screen(1600, 900);
        float density = 1;
        if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
            glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &screen.x, &screen.y);
            glfwGetMonitorContentScale(monitor, &density, nullptr);
        }
        if (!(scale_ > 0)) scale_ = std::clamp(std::round(density * 4) / 4, 1.0F, 4.0F);
        const Point logical = request.rememberedSize.x >= 200 && request.rememberedSize.y >= 200
                                  ? Point(request.rememberedSize)
                                  : Point(1600, 1000);
        const glm::ivec2 size =
            request.size.value_or(glm::min(glm::ivec2(logical * scale_), glm::max(screen, 200)));

        glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
        glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
        glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
        for (const int unused : {GLFW_STENCIL_BITS, GLFW_ALPHA_BITS}) glfwWindowHint(unused, 0);
        for (const int hint : {GLFW_X11_CLASS_NAME, GLFW_X11_INSTANCE_NAME})
            glfwWindowHintString(hint, "strata");
        window_ = glfwCreateWindow(size.x, size.y, "Strata", nullptr, nullptr);
        if (window_ == nullptr)
            throw Error(fmt::format("cannot open a window ({}). {}", glfwErrorText(), kOpenGlHint));
        const glm::ivec2 minimumSize = glm::min(glm::ivec2(Point(860, 480) * scale_), size);
        glfwSetWindowSizeLimits(window_, minimumSize.x, minimumSize.y, GLFW_DONT_CARE, GLFW_DONT_CARE);
        glfwMakeContextCurrent(window_);
        glfwSwapInterval(1);
        loadOpenGl(glfwGetProcAddress);
        glfwSetWindowUserPointer(window_, this);
        listenToPointer();
        listenToKeysAndWindow();
    }

    [[nodiscard]] Target target() const override {
        Target target{{0, 0}, scale_};
        glfwGetFramebufferSize(window_, &target.size.x, &target.size.y);
        target.size = glm::max(target.size, 1);
        return target;
    }
    void pollEvents(double seconds, std::deque<Event>& queue) override {
        seconds > 0 ? glfwWaitEventsTimeout(seconds) : glfwPollEvents();
        std::ranges::move(std::exchange(events_, {}), std::back_inserter(queue));
    }
    void wake() override { glfwPostEmptyEvent(); }
    void present() override { glfwSwapBuffers(window_); }
    void setTitle(const std::string& title) override { glfwSetWindowTitle(window_, title.c_str()); }
    [[nodiscard]] Clipboard clipboard() override {
        return {[this] {
                    const char* text = glfwGetClipboardString(window_);
                    return std::string(text == nullptr ? "" : text);
                },
                [this](const std::string& text) { glfwSetClipboardString(window_, text.c_str()); }};
    }

private:
    static WindowSurface& owner(GLFWwindow* window) {
        return *static_cast<WindowSurface*>(glfwGetWindowUserPointer(window));
    }
    static void add(GLFWwindow* window, Event event) { owner(window).events_.push_back(std::move(event)); }

    static void addPointer(GLFWwindow* window, double x, double y) {
        int width = 1;
        glfwGetWindowSize(window, &width, nullptr);
        const Target target = owner(window).target();
        add(window, event::Move{Point(x, y) * (static_cast<float>(target.size.x) /
                                               static_cast<float>(std::max(width, 1)) / target.scale)});
    }

    void listenToPointer() {
        glfwSetCursorPosCallback(window_, addPointer);
        glfwSetCursorEnterCallback(window_, [](GLFWwindow* window, int entered) {
            if (entered == GLFW_FALSE && owner(window).buttonsDown_ == 0)
                add(window, event::Move{kOutsideWindow});
        });
        glfwSetMouseButtonCallback(window_, [](GLFWwindow* window, int button, int action, int modifiers) {
            if (button > GLFW_MOUSE_BUTTON_MIDDLE) return;
            unsigned& down = owner(window).buttonsDown_;
            down = action == GLFW_PRESS ? down | 1U << button : down & ~(1U << button);
            add(window, event::ButtonChange{static_cast<Button>(button), action == GLFW_PRESS,
                                            modifiersOf(modifiers), glfwGetTime()});
        });
        glfwSetScrollCallback(window_, [](GLFWwindow* window, double, double notches) {
            add(window, event::Wheel{static_cast<float>(notches)});
        });
        glfwSetDropCallback(window_, [](GLFWwindow* window, int count, const char** paths) {
            if (count > 0) add(window, event::Drop{{paths, paths + count}});
        });
    }

    void listenToKeysAndWindow() {
        glfwSetKeyCallback(window_, [](GLFWwindow* window, int code, int, int action, int bits) {
            // ImGui repeats a held key by itself, but only if it is given frames.
            if (action == GLFW_REPEAT) return add(window, event::Redraw());
            // X11 reports the modifiers as they were before the key.
            const bool down = action == GLFW_PRESS;
            Modifiers modifiers = modifiersOf(bits);
            if (code == GLFW_KEY_LEFT_CONTROL || code == GLFW_KEY_RIGHT_CONTROL) modifiers.control = down;
            if (code == GLFW_KEY_LEFT_SHIFT || code == GLFW_KEY_RIGHT_SHIFT) modifiers.shift = down;
            add(window, event::KeyChange{keyOf(code), down, modifiers, usLetterOf(code)});
        });
        glfwSetCharCallback(
            window_, [](GLFWwindow* window, unsigned character) { add(window, event::Typed{character}); });
        glfwSetWindowCloseCallback(window_, [](GLFWwindow* window) { add(window, event::Close()); });
        glfwSetWindowRefreshCallback(window_, [](GLFWwindow* window) { add(window, event::Redraw()); });
        glfwSetFramebufferSizeCallback(window_,
                                       [](GLFWwindow* window, int, int) { add(window, event::Redraw()); });
    }

    /// Ending the library closes the window.
    GlfwLibrary library_;
    GLFWwindow* window_ = nullptr;
    float scale_;
    unsigned buttonsDown_ = 0;
    std::vector<Event> events_;
};

}  // namespace

std::unique_ptr<Surface> openWindow(const SurfaceRequest& request) {
    return std::make_unique<WindowSurface>(request);
}

}  // namespace strata
