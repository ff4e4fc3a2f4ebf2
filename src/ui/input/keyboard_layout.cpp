#include "ui/input/keyboard_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "ui/input/menu_commands.hpp"

namespace strata {
namespace {

bool isLetterKey(Key key) {
    return key >= keyFor('a') && key <= keyFor('z');
}

char capitalOf(Key key) {
    return static_cast<char>(static_cast<int>(key) - (isLetterKey(key) ? 'a' - 'A' : 0));
}

}  // namespace

KeyboardLayout::KeyboardLayout(Labels labels) : labels_(std::move(labels)) {
    std::set<Key> flight;
    for (const char usLetter : kFlightKeys) flight.insert(keyAt(usLetter));
    std::set<Key> shortcuts;
    for (const MenuCommand& command : menuCommands()) {
        if (!command.modifiers.control && isLetterKey(command.key)) shortcuts.insert(command.key);
    }
    std::set<Key> taken = shortcuts;
    taken.insert(flight.begin(), flight.end());
    for (const Key shortcut : shortcuts) {
        if (!flight.contains(shortcut)) continue;
        Key free = keyAt(static_cast<char>(shortcut));
        for (char letter = 'a'; letter <= 'z' && (!isLetterKey(free) || taken.contains(free)); ++letter)
            free = keyFor(letter);
        moved_[shortcut] = free;
        taken.insert(free);
    }
}

Key KeyboardLayout::keyAt(char usLetter) const {
    const std::string& label = labels_[usLetter - 'a'];
    return keyFor(label.size() == 1 ? label.front() : usLetter);
}

Key KeyboardLayout::commandKey(Key pressed, Modifiers modifiers) const {
    for (const auto& [shortcut, substitute] : moved_) {
        if (pressed == substitute && !modifiers.control) return shortcut;
    }
    return pressed;
}

std::string KeyboardLayout::keysOf(const MenuCommand& command) const {
    std::string keys = command.keys;
    if (!command.modifiers.control && moved_.contains(command.key))
        keys.back() = capitalOf(moved_.at(command.key));
    return keys;
}

std::string KeyboardLayout::labelsAt(std::string_view usLetters) const {
    std::string text;
    for (const char usLetter : usLetters) {
        // A keyboard for another script has the US letters on its keys too. UTF-8's Latin letters end at
        // 0xC5.
        const std::string& label = labels_[usLetter - 'a'];
        const bool accented = label.size() > 1 && static_cast<unsigned char>(label.front()) <= 0xC5;
        text += (text.empty() ? "" : " ") + (accented ? label : std::string(1, capitalOf(keyAt(usLetter))));
    }
    return text;
}

std::string KeyboardLayout::movedNote() const {
    std::string note;
    for (const auto& [shortcut, substitute] : moved_) {
        note += fmt::format("{}On your keyboard {} is a flight key, so its commands are on {}.",
                            note.empty() ? "" : " ", capitalOf(shortcut), capitalOf(substitute));
    }
    return note;
}

}  // namespace strata
