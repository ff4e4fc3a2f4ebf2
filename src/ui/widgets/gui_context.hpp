#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <string>

#include "scene/theme.hpp"
#include "ui/input/events.hpp"
#include "ui/widgets/wide_characters.hpp"

namespace strata {

struct Clipboard {
    std::function<std::string()> get;
    std::function<void(const std::string&)> set;
};

/// The Dear ImGui context, with our fonts and look. All that differs between ImGui's versions is here.
class GuiContext {
public:
    GuiContext(float scale, Clipboard clipboard);
    GuiContext(const GuiContext&) = delete;
    ~GuiContext();

    /// Begins a frame, and returns the events that it took from the queue. ImGui sees only one state of each
    /// button and key a frame, so it stops before an event that would hide an earlier one.
    std::vector<Event> beginFrame(std::deque<Event>& queue, Point size, float elapsed, const Theme& theme);

    /// Whether a panel, and not the scene, should get that kind of input.
    static bool wantsPointer();
    static bool wantsKeys();
    /// Closes open menus and lists, but no dialog.
    static void closeMenus();
    /// Text that goes into a field or comes out of one passes through this.
    static WideCharacters& wideCharacters();

private:
    Clipboard clipboard_;
    std::string pasted_;
    WideCharacters wideCharacters_;
    const Theme* theme_ = nullptr;
};

/// Whether the key went down in this frame, for panels.
bool keyPressed(Key key);

}  // namespace strata
