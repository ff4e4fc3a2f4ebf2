#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>

#include "render/gl/target.hpp"
#include "ui/input/keyboard_layout.hpp"
#include "ui/widgets/gui_context.hpp"

namespace strata {

/// Where the viewer draws and gets its input. Its OpenGL context is current on the thread that made it.
class Surface {
public:
    virtual ~Surface() = default;

    [[nodiscard]] virtual Target target() const = 0;
    /// Adds what has happened to the queue, after waiting up to `seconds` for an event or for `wake`.
    virtual void pollEvents(double seconds, std::deque<Event>& queue) = 0;
    /// Ends the wait in `pollEvents`. Any thread may call it.
    virtual void wake() = 0;
    virtual void present() = 0;
    virtual void setTitle(const std::string& title) = 0;
    [[nodiscard]] virtual Clipboard clipboard() = 0;

    // The rest matters only on a display.
    virtual void toggleFullScreen() {}
    /// In logical pixels. In full screen it is the size that the window will return to.
    [[nodiscard]] virtual glm::ivec2 windowedSize() const { return Point(target().size) / target().scale; }
    /// The time between the display's refreshes, or 0 if that is not known.
    [[nodiscard]] virtual float refreshSeconds() const { return 0; }
    [[nodiscard]] virtual KeyboardLayout keyboardLayout() const { return KeyboardLayout(); }
};

struct SurfaceRequest {
    /// In pixels. It wins over the remembered size, which is in logical pixels.
    std::optional<glm::ivec2> size;
    glm::ivec2 rememberedSize{0};
    /// 0 to follow the display.
    float scale = 0;
};

/// Both throw Error, with a hint.
std::unique_ptr<Surface> openWindow(const SurfaceRequest& request);
std::unique_ptr<Surface> openOffscreen(const SurfaceRequest& request);

}  // namespace strata
