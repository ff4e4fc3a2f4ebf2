#include <algorithm>

#include "ui/input/menu_commands.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/widgets.hpp"

namespace strata {
namespace {

void helpLine(const std::string& keys, const char* meaning, float indent) {
    const float left = ImGui::GetCursorPosX();
    ImGui::TextDisabled("%s", keys.c_str());
    ImGui::SameLine();
    ImGui::SetCursorPosX(left + indent);
    ImGui::TextUnformatted(meaning);
}

void gestureColumn(const KeyboardLayout& keyboard) {
    const auto line = [](const std::string& input, const char* meaning) { helpLine(input, meaning, 146); };
    ImGui::TableNextColumn();
    heading("Move");
    line("Wheel, " + keyboard.labelsAt("qe"), "Fly through the planes");
    line("Ctrl+wheel, + −", "Zoom on one plane");
    line("Drag, arrows", "Orbit");
    line("Right drag, " + keyboard.labelsAt("wasd"), "Pan");
    line("Sideways scroll", "Turn");
    line("Shift or Alt+scroll", "Pan or orbit");
    heading("Point");
    line("Click", "Focus, or open a link");
    line("Double click", "Dive in, or fly to a node");
    line("Right click", "Menu");
    line("Ctrl+click", "Open a cluster");
    line("Ctrl+right click", "Close it");
    line("Shift+click", "Select; path from the focus");
    line("Shift+drag", "Select in a box");
    line("Ctrl+drag", "Select with a lasso");
    line("Drag the selection", "Move it to a cluster");
    line("Esc", "Clear selection, then focus");
}

void commandColumn(const KeyboardLayout& keyboard, const char* title,
                   std::initializer_list<MenuCommandGroup> groups) {
    ImGui::TableNextColumn();
    heading(title);
    for (const MenuCommand& command : menuCommands()) {
        if (*command.keys != 0 && std::ranges::count(groups, command.group) > 0)
            helpLine(keyboard.keysOf(command), command.title, 96);
    }
}

}  // namespace

void helpDialog(const KeyboardLayout& keyboard, bool& open) {
    using enum MenuCommandGroup;
    if (!beginDialog("Controls", open, 940)) return;
    if (ImGui::BeginTable("controls", 3, ImGuiTableFlags_SizingStretchProp)) {
        gestureColumn(keyboard);
        commandColumn(keyboard, "Find your way", {Camera, Navigate});
        commandColumn(keyboard, "Correct and keep", {Correct, History, File});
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
