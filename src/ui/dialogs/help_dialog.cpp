#include "ui/input/menu_commands.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/widgets.hpp"

namespace strata {
namespace {

constexpr float kGestureWidth = 156;
constexpr float kKeysWidth = 96;

void helpLine(const std::string& keys, const char* meaning, float indent) {
    const float left = ImGui::GetCursorPosX();
    ImGui::TextDisabled("%s", keys.c_str());
    ImGui::SameLine();
    ImGui::SetCursorPosX(left + indent);
    ImGui::TextUnformatted(meaning);
}

void gestureColumn(const KeyboardLayout& keyboard) {
    const auto line = [](const std::string& input, const char* meaning) {
        helpLine(input, meaning, kGestureWidth);
    };
    ImGui::TableNextColumn();
    heading("Move");
    line("Wheel, " + keyboard.labelsAt("qe"), "Fly through the planes");
    line("Ctrl+wheel, + −", "Zoom on one plane");
    line("Drag, arrows", "Orbit");
    line("Right drag, " + keyboard.labelsAt("wasd"), "Pan");
    line("Sideways scroll", "Turn");
    line("Shift or Alt+scroll", "Pan or orbit");
    heading("Point");
    line("Click", "Focus");
    line("Click on a line", "List the edges behind it");
    line("Double click", "Dive in, or fly to a node");
    line("Right click", "Menu, with colours");
    line("Ctrl+click", "Open a cluster");
    line("Ctrl+right click", "Close it");
    line("Shift+click", "Select");
    line("Click, then Shift+click", "Shortest path between nodes");
    line("Shift+drag", "Select in a box");
    line("Ctrl+drag", "Select with a lasso");
    line("Drag the selection", "Move it to a cluster");
    line("Esc", "Clear selection, then focus");
}

/// A command without a key shows the name of its menu instead.
void commandSection(const KeyboardLayout& keyboard, const char* title, const char* menu,
                    std::initializer_list<MenuCommandGroup> groups, float indent = kKeysWidth) {
    heading(title);
    for (const MenuCommandGroup group : groups) {
        for (const MenuCommand& command : menuCommands()) {
            if (command.group == group)
                helpLine(*command.keys != 0 ? keyboard.keysOf(command) : menu, command.title, indent);
        }
    }
}

}  // namespace

void helpDialog(const KeyboardLayout& keyboard, bool& open) {
    using enum MenuCommandGroup;
    if (!beginDialog("Controls", open, 1000)) return;
    if (ImGui::BeginTable("controls", 3, ImGuiTableFlags_SizingStretchProp)) {
        gestureColumn(keyboard);
        commandSection(keyboard, "Analyse", "Analyse menu", {Analyse}, kGestureWidth);
        ImGui::TableNextColumn();
        commandSection(keyboard, "Find your way", "Go menu", {Search, Dive, Bookmarks});
        commandSection(keyboard, "View", "View menu", {Camera, Cut, Window});
        helpLine("View menu", "Bundles, layouts, colours", kKeysWidth);
        ImGui::TableNextColumn();
        commandSection(keyboard, "Correct", "Edit menu", {Correct, History});
        commandSection(keyboard, "Open, save and share", "File menu", {Read, Save, Export, Quit});
        ImGui::EndTable();
    }
    ImGui::Spacing();
    note(
        "A key acts on the selection, or else on what is under the pointer, or else on the focus. Ctrl+click "
        "a slider to type its value.");
    if (const std::string moved = keyboard.movedNote(); !moved.empty()) note(moved);
    if (!open) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

}  // namespace strata
