#include "ui/widgets/widgets.hpp"

#include <algorithm>

#include "base/text_format.hpp"
#include "ui/widgets/gui_context.hpp"

namespace strata {
namespace {

constexpr ImGuiWindowFlags kUndecorated = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize |
                                          ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoNav |
                                          ImGuiWindowFlags_NoFocusOnAppearing;

/// UTF-8 lead bytes up to 0xC5 stop at kLastPanelLetter.
bool panelFontHas(std::string_view text) {
    if (text.ends_with("…")) text.remove_suffix(3);
    return std::ranges::all_of(text, [](unsigned char byte) { return byte <= 0xC5; });
}

ImFont* fontOf(Face face) {
    return ImGui::GetIO().Fonts->Fonts[static_cast<int>(face)];
}

float lineHeightOf(Face face) {
    return fontOf(face)->FontSize * ImGui::GetIO().FontGlobalScale;
}

/// ImGui sizes a font by its line, and Pango by its em.
Font shapedFontOf(Face face) {
    return {std::round(lineHeightOf(face) / 1.21F), face != Face::Regular};
}

float widthOf(UiFrame& frame, const std::string& line, Face face) {
    return panelFontHas(line) ? fontOf(face)->CalcTextSizeA(lineHeightOf(face), FLT_MAX, 0, line.c_str()).x
                              : frame.textShaper.measure(line, shapedFontOf(face)).x;
}

/// The longest start of the text that fits, with an ellipsis if that is not all.
std::string fitted(UiFrame& frame, std::string_view text, Face face, float width) {
    std::size_t characters = std::min<std::size_t>(text.size(), 200);
    std::string line = truncated(text, characters);
    for (float wide = 0; characters > 1 && (wide = widthOf(frame, line, face)) > width + 0.5F;) {
        characters = std::clamp<std::size_t>(
            static_cast<std::size_t>(static_cast<float>(characters) * std::max(width, 0.0F) / wide) + 2, 1,
            characters - 1);
        line = truncated(text, characters);
    }
    return line;
}

void drawLine(UiFrame& frame, const std::string& line, Point at, Face face, Color color) {
    if (panelFontHas(line)) {
        ImGui::GetWindowDrawList()->AddText(fontOf(face), lineHeightOf(face), toImGui(at),
                                            ImGui::GetColorU32(toImGui(color)), line.c_str());
    } else {
        frame.canvas.add().texts.push_back(
            frame.textShaper.place(line, shapedFontOf(face), at, Point(0), color));
    }
}

/// Around the current window.
void drawShadow() {
    constexpr int kWidth = 14;
    const Point low = toPoint(ImGui::GetWindowPos());
    const Box window{low, low + toPoint(ImGui::GetWindowSize())};
    ImDrawList& drawing = *ImGui::GetWindowDrawList();
    drawing.PushClipRectFullScreen();
    for (int ring = 1; ring < kWidth; ++ring) {
        const auto reach = static_cast<float>(ring);
        const Box box = window.grown(reach);
        drawing.AddRect(toImGui(box.low), toImGui(box.high),
                        IM_COL32(0, 0, 0, (kWidth - ring) * (kWidth - ring) / 3),
                        ImGui::GetStyle().WindowRounding + reach);
    }
    drawing.PopClipRect();
}

int growString(ImGuiInputTextCallbackData* data) {
    auto& text = *static_cast<std::string*>(data->UserData);
    text.resize(data->BufTextLen);
    data->Buf = text.data();
    return 0;
}

}  // namespace

Layer& Canvas::add() {
    ImDrawList& drawing = *ImGui::GetWindowDrawList();
    Entry& entry = entries_.emplace_back();
    entry.draw = &draw_;
    entry.layer.clip = {toPoint(drawing.GetClipRectMin()), toPoint(drawing.GetClipRectMax())};
    drawing.AddCallback(
        [](const ImDrawList*, const ImDrawCmd* command) {
            const auto& pending = *static_cast<const Entry*>(command->UserCallbackData);
            (*pending.draw)(pending.layer);
        },
        &entry);
    drawing.AddCallback(ImDrawCallback_ResetRenderState, nullptr);  // NOLINT(performance-no-int-to-ptr)
    // ImGui 1.86 drops callbacks that end a table's column, so an empty rectangle follows them.
    drawing.PrimReserve(6, 4);
    drawing.PrimRect({}, {}, 0);
    return entry.layer;
}

void beginDocked(const char* name, const Box& box, ImGuiWindowFlags flags) {
    ImGui::SetNextWindowPos(toImGui(box.low));
    ImGui::SetNextWindowSize(toImGui(glm::max(box.size(), Point(1))));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, ImVec2(1, 1));
    ImGui::Begin(name, nullptr, kUndecorated | ImGuiWindowFlags_NoBringToFrontOnFocus | flags);
    ImGui::PopStyleVar(3);
}

void beginFloating(const char* name, Point at, Point pivot, ImGuiWindowFlags flags) {
    ImGui::SetNextWindowPos(toImGui(at), ImGuiCond_Always, toImGui(pivot));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2(10, 7));
    ImGui::Begin(name, nullptr, kUndecorated | ImGuiWindowFlags_AlwaysAutoResize | flags);
    ImGui::PopStyleVar();
}

void endFloating(UiFrame& frame) {
    const Point low = toPoint(ImGui::GetWindowPos());
    frame.obstacles.push_back({low, low + toPoint(ImGui::GetWindowSize())});
    ImGui::End();
}

bool beginDialog(const char* title, bool& open, float width) {
    if (open && !ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) ImGui::OpenPopup(title);
    const Point screen = toPoint(ImGui::GetIO().DisplaySize);
    width = std::min(width, screen.x - 20);
    ImGui::SetNextWindowPos(toImGui(screen / 2.0F), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSizeConstraints({width, 0}, {width, screen.y - 20});
    if (!ImGui::BeginPopupModal(title, &open, ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove))
        return false;
    drawShadow();
    if (keyPressed(Key::Escape)) open = false;
    return true;
}

void userText(UiFrame& frame, std::string_view text, Face face, Color color, float width) {
    const std::string line = fitted(frame, text, face, width > 0 ? width : ImGui::GetContentRegionAvail().x);
    ImGui::Dummy({widthOf(frame, line, face), lineHeightOf(face)});
    if (ImGui::IsItemVisible())
        drawLine(frame, line, lastItemBox().low, face, color.a == 0 ? frame.theme.text : color);
}

float userTextWidth(UiFrame& frame, std::string_view text, Face face) {
    return widthOf(frame, truncated(text, 200), face);
}

void drawUserText(UiFrame& frame, std::string_view text, Point at, float width, Face face) {
    drawLine(frame, fitted(frame, text, face, width), at, face, frame.theme.text);
}

void wrappedUserText(UiFrame& frame, std::string_view text, float width, int maxLines, Face face,
                     Color color) {
    ImGui::BeginGroup();
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2(0, 2));
    for (int line = 1; !text.empty(); ++line) {
        std::size_t length = text.size();
        if (const std::string fits = fitted(frame, text, face, width);
            line < maxLines && fits != truncated(text, text.size())) {
            length = fits.size() - std::string_view("…").size();
            const std::size_t gap = text.substr(0, length).find_last_of(" ./-_");
            if (gap != std::string_view::npos && gap > length / 3) length = gap + 1;
        }
        userText(frame, text.substr(0, length), face, color, width);
        text.remove_prefix(length);
    }
    ImGui::PopStyleVar();
    ImGui::EndGroup();
}

bool row(UiFrame& frame, std::string_view text, std::string_view note, Color swatch, bool selected) {
    Point at = toPoint(ImGui::GetCursorScreenPos());
    float right = at.x + ImGui::GetContentRegionAvail().x;
    ImGui::PushID(static_cast<int>(ImGui::GetCursorPosY()));
    const bool clicked =
        ImGui::Selectable("##row", selected, ImGuiSelectableFlags_DontClosePopups, {right - at.x, 0});
    ImGui::PopID();
    if (!ImGui::IsItemVisible()) return clicked;
    if (swatch.a > 0) {
        ImGui::GetWindowDrawList()->AddCircleFilled(toImGui(at + Point(5, 8)), 4.5F,
                                                    ImGui::GetColorU32(toImGui(swatch)));
        at.x += 16;
    }
    if (!note.empty()) {
        const float unused = right - at.x - widthOf(frame, truncated(text, 100), Face::Regular) - 14;
        const std::string line = fitted(frame, note, Face::Regular, std::max(unused, (right - at.x) * 0.55F));
        right -= widthOf(frame, line, Face::Regular) + 3;
        drawLine(frame, line, {right, at.y}, Face::Regular, frame.theme.quietText);
        right -= 8;
    }
    drawUserText(frame, text, at, right - at.x);
    return clicked;
}

bool itemRow(UiFrame& frame, Item item, std::string_view note) {
    const bool chosen = item == frame.session().focus() || frame.session().navigation().isSelected(item);
    const bool clicked = row(frame, frame.snapshot().names().brief(item), note, frame.colorOf(item), chosen);
    if (ImGui::IsItemHovered()) frame.hovered = item;
    if (ImGui::IsItemClicked(ImGuiMouseButton_Right))
        frame.emit(action::Show{action::Dialog::ContextMenu, item});
    if (clicked && ImGui::GetIO().KeyShift) {
        frame.emit(command::Select{{item}, command::Selecting::Toggle});
    } else if (clicked) {
        frame.emit(command::Focus{item});
        frame.emit(action::Fly{item});
    }
    return clicked;
}

bool textField(UiFrame& frame, const char* id, const char* hint, std::string& text,
               ImGuiInputTextFlags flags) {
    const bool shaped = !panelFontHas(text);
    if (shaped) ImGui::PushStyleColor(ImGuiCol_Text, 0U);
    std::string field = GuiContext::wideCharacters().narrowed(text);
    const bool entered = ImGui::InputTextWithHint(
        id, hint, field.data(), field.capacity() + 1,
        flags | ImGuiInputTextFlags_CallbackResize | ImGuiInputTextFlags_EnterReturnsTrue, growString,
        &field);
    text = GuiContext::wideCharacters().widened(field.c_str());
    if (shaped) {
        ImGui::PopStyleColor();
        const Point padding = toPoint(ImGui::GetStyle().FramePadding);
        drawUserText(frame, text, lastItemBox().low + padding, lastItemBox().size().x - 2 * padding.x);
    }
    return entered;
}

void heading(const char* text) {
    ImGui::Dummy({0, 3});
    ImGui::PushFont(fontOf(Face::Strong));
    ImGui::TextUnformatted(text);
    ImGui::PopFont();
}

void note(const std::string& text) {
    ImGui::PushStyleColor(ImGuiCol_Text, ImGui::GetStyleColorVec4(ImGuiCol_TextDisabled));
    ImGui::TextWrapped("%s", text.c_str());
    ImGui::PopStyleColor();
}

void tooltip(std::string_view text) {
    if (!ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) || ImGui::IsAnyItemActive()) return;
    // Beside a tall window and above a bar, so that it covers no control, and growing towards the middle.
    const Point display = toPoint(ImGui::GetIO().DisplaySize);
    const float left = ImGui::GetWindowPos().x;
    const float right = left + ImGui::GetWindowWidth();
    const Box item = lastItemBox();
    const bool wide = right - left > display.x / 2;
    const bool leftwards = (wide ? item.centre().x : (left + right) / 2) > display.x / 2;
    const bool upwards = wide || item.low.y > 0.75F * display.y;
    const Point corner =
        wide ? Point(leftwards ? item.high.x : item.low.x, item.low.y - 8)
             : Point(leftwards ? left - 8 : right + 18, upwards ? item.high.y + 6 : item.low.y - 6);
    ImGui::SetNextWindowPos({corner.x, corner.y}, ImGuiCond_Always,
                            {leftwards ? 1.0F : 0.0F, upwards ? 1.0F : 0.0F});
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1);
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(290);
    ImGui::TextUnformatted(text.data(), text.data() + text.size());
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
    ImGui::PopStyleVar();
}

}  // namespace strata
