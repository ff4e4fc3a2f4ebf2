#pragma once

#include <filesystem>
#include <variant>
#include <vector>

#include "geometry/polygon.hpp"

namespace strata {

/// A printing key is its character, in lower case; see `keyFor`.
enum class Key : int {
    None = 0,
    Enter = 256,
    Escape,
    Tab,
    Backspace,
    Delete,
    Left,
    Right,
    Up,
    Down,
    Home,
    End,
    PageUp,
    PageDown,
    F1,
    F2,
    F11,
};

constexpr Key keyFor(char character) {
    return static_cast<Key>(character);
}

enum class Button { Left, Right, Middle };

struct Modifiers {
    bool control = false;
    bool shift = false;
    bool alt = false;
    bool operator==(const Modifiers&) const = default;
};

/// Input, queued as it arrives so that nothing between two frames is lost. Positions are in logical pixels.
namespace event {

struct Move {
    Point to;
};
struct ButtonChange {
    Button button;
    bool down;
    Modifiers modifiers;
    double seconds;
};
/// A trackpad sends fractions of a notch.
struct Wheel {
    /// Positive away from the user, and to the left.
    float notches;
    float sideways = 0;
    Modifiers modifiers;
    double seconds = 0;
};
struct KeyChange {
    Key key;
    bool down;
    Modifiers modifiers;
    /// The letter at that place of a US keyboard, so that WASD keeps its shape on any layout.
    char usLetter = 0;
};
struct Typed {
    char32_t character;
};
struct Drop {
    std::vector<std::filesystem::path> paths;
};
struct Close {};
/// A frame is needed, as when the window was uncovered or resized.
struct Redraw {};

}  // namespace event

using Event = std::variant<event::Move, event::ButtonChange, event::Wheel, event::KeyChange, event::Typed,
                           event::Drop, event::Close, event::Redraw>;

/// Where the pointer is once it has left the window.
inline constexpr Point kOutsideWindow{-1e6F, -1e6F};

}  // namespace strata
