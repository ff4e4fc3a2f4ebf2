#pragma once

#include <array>
#include <map>
#include <string>
#include <string_view>

#include "ui/input/events.hpp"

namespace strata {

struct MenuCommand;

/// The letters that the flight keys have on a US keyboard. They keep these places under every layout.
inline constexpr std::string_view kFlightKeys = "wasdqe";

/// What the user's keys print. A letter shortcut follows its letter. If that lies on a flight key, as O does
/// under Dvorak, the shortcut moves to a free key: to its place on a US keyboard, if possible.
class KeyboardLayout {
public:
    /// What the keys at the places of A to Z of a US keyboard print. An empty text means that same letter.
    using Labels = std::array<std::string, 26>;

    explicit KeyboardLayout(Labels labels = {});

    /// The key that a press stands for in the table of menu commands.
    [[nodiscard]] Key commandKey(Key pressed, Modifiers modifiers) const;
    /// The keys to press for a command, as in "Shift+R".
    [[nodiscard]] std::string keysOf(const MenuCommand& command) const;
    /// What is printed on the keys at these places of a US keyboard, as in "Z Q S D".
    [[nodiscard]] std::string labelsAt(std::string_view usLetters) const;
    /// A sentence for each shortcut that has moved; empty if none has.
    [[nodiscard]] std::string movedNote() const;

private:
    [[nodiscard]] Key keyAt(char usLetter) const;

    Labels labels_;
    /// From a shortcut's own letter to the one that stands for it.
    std::map<Key, Key> moved_;
};

}  // namespace strata
