#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#include <fmt/core.h>
#include <png.h>

#include <cstring>

#include "app/window/surface.hpp"
#include "app/window/window_size.hpp"
#include "base/error.hpp"
#include "embedded/icon.hpp"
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
        case GLFW_KEY_F11: return Key::F11;
        case GLFW_KEY_KP_ADD: return keyFor('+');
        case GLFW_KEY_KP_SUBTRACT: return keyFor('-');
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

bool underWayland() {
#ifdef GLFW_PLATFORM_WAYLAND
    return glfwGetPlatform() == GLFW_PLATFORM_WAYLAND;
#else
    // GLFW 3.3 is built for one platform, which its version names.
    return std::strstr(glfwGetVersionString(), "Wayland") != nullptr;
#endif
}

Monitor primaryMonitor() {
    Monitor monitor{.compositorScales = underWayland()};
    if (GLFWmonitor* primary = glfwGetPrimaryMonitor()) {
        glfwGetMonitorWorkarea(primary, nullptr, nullptr, &monitor.workArea.x, &monitor.workArea.y);
        glfwGetMonitorContentScale(primary, &monitor.scale, nullptr);
    }
    return monitor;
}

/// The monitor that has the middle of the window, or else the primary one. Null if there is none.
GLFWmonitor* monitorOf(GLFWwindow* window) {
    if (glfwGetWindowMonitor(window) != nullptr) return glfwGetWindowMonitor(window);
    // Wayland does not tell where a window is.
    if (underWayland()) return glfwGetPrimaryMonitor();
    glm::ivec2 corner(0);
    glm::ivec2 size(0);
    glfwGetWindowPos(window, &corner.x, &corner.y);
    glfwGetWindowSize(window, &size.x, &size.y);
    int count = 0;
    GLFWmonitor** monitors = glfwGetMonitors(&count);
    for (GLFWmonitor* monitor : std::span(monitors, count)) {
        glm::ivec2 low(0);
        glfwGetMonitorPos(monitor, &low.x, &low.y);
        const GLFWvidmode* mode = glfwGetVideoMode(monitor);
        if (mode != nullptr &&
            Box{low, low + glm::ivec2(mode->width, mode->height)}.contains(corner + size / 2))
            return monitor;
    }
    return glfwGetPrimaryMonitor();
}

/// Wayland takes the icon from the desktop entry instead.
void setIcon(GLFWwindow* window) {
    png_image image{.version = PNG_IMAGE_VERSION};
    if (underWayland() ||
        png_image_begin_read_from_memory(&image, embedded::icon.data(), embedded::icon.size()) == 0)
        return;
    image.format = PNG_FORMAT_RGBA;
    std::vector<unsigned char> pixels(std::size_t{4} * image.width * image.height);
    if (png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr) == 0) return;
    const GLFWimage icon{static_cast<int>(image.width), static_cast<int>(image.height), pixels.data()};
    glfwSetWindowIcon(window, 1, &icon);
}

class WindowSurface : public Surface {
public:
    explicit WindowSurface(const SurfaceRequest& request) {
        const WindowSize size = firstWindowSize(request, primaryMonitor());
        scale_ = size.scale;
        glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
        glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
        glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
        for (const int unused : {GLFW_STENCIL_BITS, GLFW_ALPHA_BITS}) glfwWindowHint(unused, 0);
        for (const int hint : {GLFW_X11_CLASS_NAME, GLFW_X11_INSTANCE_NAME})
            glfwWindowHintString(hint, "strata");
#ifdef GLFW_WAYLAND_APP_ID
        glfwWindowHintString(GLFW_WAYLAND_APP_ID, "strata");
#endif
        // A full-screen window should stay when the user turns to another monitor.
        glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
        window_ = glfwCreateWindow(size.initial.x, size.initial.y, "Strata", nullptr, nullptr);
        if (window_ == nullptr)
            throw Error(fmt::format("cannot open a window ({}). {}", glfwErrorText(), kOpenGlHint));
        glfwSetWindowSizeLimits(window_, size.minimum.x, size.minimum.y, GLFW_DONT_CARE, GLFW_DONT_CARE);
        glfwMakeContextCurrent(window_);
        glfwSwapInterval(1);
        loadOpenGl(glfwGetProcAddress);
        glfwSetWindowUserPointer(window_, this);
        setIcon(window_);
        findRefreshRate();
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
    void wake() override {
        glfwPostEmptyEvent();
    }
    void present() override {
        glfwSwapBuffers(window_);
    }
    void setTitle(const std::string& title) override {
        glfwSetWindowTitle(window_, title.c_str());
    }
    [[nodiscard]] Clipboard clipboard() override {
        return {[this] {
                    const char* text = glfwGetClipboardString(window_);
                    return std::string(text == nullptr ? "" : text);
                },
                [this](const std::string& text) { glfwSetClipboardString(window_, text.c_str()); }};
    }
    void toggleFullScreen() override {
        if (const auto before = std::exchange(beforeFullScreen_, std::nullopt))
            return glfwSetWindowMonitor(window_, nullptr, before->corner.x, before->corner.y, before->size.x,
                                        before->size.y, GLFW_DONT_CARE);
        GLFWmonitor* monitor = monitorOf(window_);
        const GLFWvidmode* mode = monitor == nullptr ? nullptr : glfwGetVideoMode(monitor);
        if (mode == nullptr) throw Error("there is no monitor to fill");
        WindowedPlace place{.logicalSize = windowedSize()};
        if (!underWayland()) glfwGetWindowPos(window_, &place.corner.x, &place.corner.y);
        glfwGetWindowSize(window_, &place.size.x, &place.size.y);
        beforeFullScreen_ = place;
        glfwSetWindowMonitor(window_, monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
    }
    [[nodiscard]] glm::ivec2 windowedSize() const override {
        return beforeFullScreen_ ? beforeFullScreen_->logicalSize : Surface::windowedSize();
    }
    [[nodiscard]] float refreshSeconds() const override {
        return refreshSeconds_;
    }
    [[nodiscard]] KeyboardLayout keyboardLayout() const override {
        KeyboardLayout::Labels labels;
        for (int code = GLFW_KEY_A; code <= GLFW_KEY_Z; ++code) {
            if (const char* name = glfwGetKeyName(code, 0)) labels[code - GLFW_KEY_A] = name;
        }
        return KeyboardLayout(std::move(labels));
    }

private:
    struct WindowedPlace {
        glm::ivec2 corner{0};
        glm::ivec2 size{0};
        glm::ivec2 logicalSize{0};
    };

    /// It asks the display server, so it is called only when the window moves.
    void findRefreshRate() {
        GLFWmonitor* monitor = monitorOf(window_);
        const GLFWvidmode* mode = monitor == nullptr ? nullptr : glfwGetVideoMode(monitor);
        refreshSeconds_ =
            mode != nullptr && mode->refreshRate > 0 ? 1.0F / static_cast<float>(mode->refreshRate) : 0;
    }

    static WindowSurface& owner(GLFWwindow* window) {
        return *static_cast<WindowSurface*>(glfwGetWindowUserPointer(window));
    }
    static void add(GLFWwindow* window, Event event) {
        owner(window).events_.push_back(std::move(event));
    }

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
        glfwSetScrollCallback(window_, [](GLFWwindow* window, double sideways, double notches) {
            const auto held = [&](int left, int right) {
                return glfwGetKey(window, left) == GLFW_PRESS || glfwGetKey(window, right) == GLFW_PRESS;
            };
            const Modifiers modifiers{held(GLFW_KEY_LEFT_CONTROL, GLFW_KEY_RIGHT_CONTROL),
                                      held(GLFW_KEY_LEFT_SHIFT, GLFW_KEY_RIGHT_SHIFT),
                                      held(GLFW_KEY_LEFT_ALT, GLFW_KEY_RIGHT_ALT)};
            add(window, event::Wheel{static_cast<float>(notches), static_cast<float>(sideways), modifiers,
                                     glfwGetTime()});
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
        glfwSetWindowPosCallback(window_,
                                 [](GLFWwindow* window, int, int) { owner(window).findRefreshRate(); });
        glfwSetWindowCloseCallback(window_, [](GLFWwindow* window) { add(window, event::Close()); });
        glfwSetWindowRefreshCallback(window_, [](GLFWwindow* window) { add(window, event::Redraw()); });
        glfwSetFramebufferSizeCallback(window_,
                                       [](GLFWwindow* window, int, int) { add(window, event::Redraw()); });
    }

    /// Ending the library closes the window.
    GlfwLibrary library_;
    GLFWwindow* window_ = nullptr;
    float scale_ = 1;
    float refreshSeconds_ = 0;
    std::optional<WindowedPlace> beforeFullScreen_;
    unsigned buttonsDown_ = 0;
    std::vector<Event> events_;
};

}  // namespace

std::unique_ptr<Surface> openWindow(const SurfaceRequest& request) {
    return std::make_unique<WindowSurface>(request);
}

}  // namespace strata
