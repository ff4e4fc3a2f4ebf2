#pragma once

#include <imgui.h>

#include <string_view>

#include "ui/ui_frame.hpp"

namespace strata {

/// The panel's own font has the Latin letters up to here. Other text is shaped by the TextShaper.
inline constexpr ImWchar kLastPanelLetter = 0x17F;

inline ImVec2 toImGui(Point point) {
    return {point.x, point.y};
}
inline ImVec4 toImGui(Color color) {
    return ImGui::ColorConvertU32ToFloat4(IM_COL32(color.r, color.g, color.b, color.a));
}
inline Point toPoint(ImVec2 point) {
    return {point.x, point.y};
}
inline Box lastItemBox() {
    return {toPoint(ImGui::GetItemRectMin()), toPoint(ImGui::GetItemRectMax())};
}

enum class Face { Regular, Strong, Title };

/// Begins a window without decoration that fills a box. Call ImGui::End after it.
void beginDocked(const char* name, const Box& box, ImGuiWindowFlags flags = 0);
/// Begins a window that fits its contents, with its `pivot` at a point. Call `endFloating` after it.
void beginFloating(const char* name, Point at, Point pivot, ImGuiWindowFlags flags = 0);
void endFloating(UiFrame& frame);
/// Begins a centred dialog if `open`; Escape and the close button clear that. Call ImGui::EndPopup if it
/// returns true.
bool beginDialog(const char* title, bool& open, float width);

// Users' text goes through these: it is never a format or an ImGui label, it shows in any script, and it is
// cut to fit.

void userText(UiFrame& frame, std::string_view text, Face face = Face::Regular, Color color = {},
              float width = 0);
/// The same at a place, without moving the cursor.
void drawUserText(UiFrame& frame, std::string_view text, Point at, float width, Face face = Face::Regular);
/// The same, wrapped over at most `maxLines` lines.
void wrappedUserText(UiFrame& frame, std::string_view text, float width, int maxLines,
                     Face face = Face::Regular, Color color = {});
/// A clickable line with an optional swatch before it and a quiet note at its right end.
bool row(UiFrame& frame, std::string_view text, std::string_view note = {}, Color swatch = {},
         bool selected = false);
/// A row for a node or cluster: hovering lights it, a click focuses it and flies there, and shift selects it.
bool itemRow(UiFrame& frame, Item item, std::string_view note);
/// A text field that shows what is typed in any script. True on Enter.
bool textField(UiFrame& frame, const char* id, const char* hint, std::string& text,
               ImGuiInputTextFlags flags = 0);

[[nodiscard]] float userTextWidth(UiFrame& frame, std::string_view text, Face face);

void heading(const char* text);
/// Wrapped text in the secondary colour.
void note(const std::string& text);
void tooltip(std::string_view text);

}  // namespace strata
