#include "ui/widgets/gui_context.hpp"

#include <imgui.h>
#include <imgui_internal.h>

#include <algorithm>
#include <array>

#include "scene/text/text_shaper.hpp"
#include "ui/widgets/widgets.hpp"

namespace strata {
namespace {

struct KeyPair {
    Key ours;
    ImGuiKey theirs;
};

constexpr std::array<KeyPair, 19> kEditingKeys{{
    {Key::Enter, ImGuiKey_Enter},       {Key::Escape, ImGuiKey_Escape},
    {Key::Tab, ImGuiKey_Tab},           {Key::Backspace, ImGuiKey_Backspace},
    {Key::Delete, ImGuiKey_Delete},     {Key::Left, ImGuiKey_LeftArrow},
    {Key::Right, ImGuiKey_RightArrow},  {Key::Up, ImGuiKey_UpArrow},
    {Key::Down, ImGuiKey_DownArrow},    {Key::Home, ImGuiKey_Home},
    {Key::End, ImGuiKey_End},           {Key::PageUp, ImGuiKey_PageUp},
    {Key::PageDown, ImGuiKey_PageDown}, {keyFor('a'), ImGuiKey_A},
    {keyFor('c'), ImGuiKey_C},          {keyFor('v'), ImGuiKey_V},
    {keyFor('x'), ImGuiKey_X},          {keyFor('y'), ImGuiKey_Y},
    {keyFor('z'), ImGuiKey_Z},
}};

const KeyPair* editingKey(Key key) {
    const auto* const found = std::ranges::find(kEditingKeys, key, &KeyPair::ours);
    return found == kEditingKeys.end() ? nullptr : found;
}

#if IMGUI_VERSION_NUM >= 18900
void mapKeys(ImGuiIO& io) {
    io.ConfigInputTrickleEventQueue = false;
}
void feedPointer(ImGuiIO& io, Point to) {
    io.AddMousePosEvent(to.x, to.y);
}
void feedButton(ImGuiIO& io, int button, bool down) {
    io.AddMouseButtonEvent(button, down);
}
void feedWheel(ImGuiIO& io, const event::Wheel& wheel) {
    io.AddMouseWheelEvent(wheel.sideways, wheel.notches);
}
void feedKey(ImGuiIO& io, const KeyPair& key, bool down) {
    io.AddKeyEvent(key.theirs, down);
}
void feedModifiers(ImGuiIO& io, Modifiers modifiers) {
    io.AddKeyEvent(ImGuiMod_Ctrl, modifiers.control);
    io.AddKeyEvent(ImGuiMod_Shift, modifiers.shift);
}
bool wasPressed(const KeyPair& key) {
    return ImGui::IsKeyPressed(key.theirs);
}
#else
void mapKeys(ImGuiIO& io) {
    for (const KeyPair& key : kEditingKeys) io.KeyMap[key.theirs] = static_cast<int>(key.ours);
}
void feedPointer(ImGuiIO& io, Point to) {
    io.MousePos = toImGui(to);
}
void feedButton(ImGuiIO& io, int button, bool down) {
    io.MouseDown[button] = down;
}
void feedWheel(ImGuiIO& io, const event::Wheel& wheel) {
    io.MouseWheel += wheel.notches;
    io.MouseWheelH += wheel.sideways;
}
void feedKey(ImGuiIO& io, const KeyPair& key, bool down) {
    io.KeysDown[static_cast<int>(key.ours)] = down;
}
void feedModifiers(ImGuiIO& io, Modifiers modifiers) {
    io.KeyCtrl = modifiers.control;
    io.KeyShift = modifiers.shift;
}
bool wasPressed(const KeyPair& key) {
    return ImGui::IsKeyPressed(static_cast<int>(key.ours));
}
#endif

/// Gives ImGui the event, and returns whether that should be the frame's last.
bool feed(ImGuiIO& io, const Event& event) {
    if (const auto* move = std::get_if<event::Move>(&event)) feedPointer(io, move->to);
    if (const auto* wheel = std::get_if<event::Wheel>(&event)) feedWheel(io, *wheel);
    if (const auto* typed = std::get_if<event::Typed>(&event))
        io.AddInputCharacter(GuiContext::wideCharacters().narrowed(typed->character));
    if (const auto* press = std::get_if<event::ButtonChange>(&event)) {
        feedModifiers(io, press->modifiers);
        feedButton(io, static_cast<int>(press->button), press->down);
        return true;
    }
    const auto* stroke = std::get_if<event::KeyChange>(&event);
    if (stroke == nullptr) return false;
    feedModifiers(io, stroke->modifiers);
    if (const KeyPair* key = editingKey(stroke->key)) feedKey(io, *key, stroke->down);
    // Plain typing can be taken in bulk. A shortcut may open a field that the next characters are meant for.
    return stroke->key >= Key::Enter || stroke->modifiers.control || (stroke->down && !io.WantTextInput);
}

/// ImGui 1.86 keeps a field's undo steps after the field is left, though we may then change its text.
/// Replayed on that text, they write out of bounds.
void forgetIdleField() {
    ImGuiID& remembered = ImGui::GetCurrentContext()->InputTextState.ID;
    if (remembered != ImGui::GetActiveID()) remembered = 0;
}

void addFonts(ImGuiIO& io, float scale) {
    static constexpr std::array<ImWchar, 13> kRanges{0x20,   kLastPanelLetter, 0x370,  0x4FF,  0x2010,
                                                     0x203A, 0x2190,           0x2194, 0x2212, 0x2212,
                                                     0xFFFD, 0xFFFD,           0};
    for (const auto& [strong, size] :
         {std::pair(false, 16.0F), std::pair(true, 16.0F), std::pair(true, 20.0F)}) {
        ImFontConfig config;
        config.SizePixels = std::round(size * scale);
        config.OversampleH = 2;
        config.RasterizerMultiply = 1.15F;
        const std::string file = fontFile(strong);
        file.empty() ? io.Fonts->AddFontDefault(&config)
                     : io.Fonts->AddFontFromFileTTF(file.c_str(), config.SizePixels, &config, kRanges.data());
    }
    io.FontGlobalScale = 1 / scale;
}

void applyTheme(ImGuiStyle& style, const Theme& theme) {
    style.WindowPadding = {14, 12};
    style.FramePadding = {8, 4};
    style.ItemSpacing = {8, 6};
    style.CellPadding = {4, 2};
    style.IndentSpacing = 12;
    style.WindowRounding = style.PopupRounding = 7;
    style.FrameRounding = style.GrabRounding = style.TabRounding = 4;
    style.ScrollbarSize = 10;
    style.GrabMinSize = 8;
    style.DisabledAlpha = 0.4F;

    const auto paint = [&](std::initializer_list<ImGuiCol> parts, Color color) {
        for (const ImGuiCol part : parts) style.Colors[part] = toImGui(color);
    };
    const Color hovered = mix(theme.control, theme.accent, 0.18F);
    const Color active = mix(theme.control, theme.accent, 0.38F);
    paint({ImGuiCol_Text}, theme.text);
    paint({ImGuiCol_TextDisabled}, theme.quietText);
    paint({ImGuiCol_WindowBg, ImGuiCol_MenuBarBg}, theme.panel);
    paint({ImGuiCol_PopupBg}, mix(theme.panel, theme.control, 0.25F));
    paint({ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg, ImGuiCol_Tab, ImGuiCol_TableRowBg, ImGuiCol_NavHighlight},
          {});
    paint({ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_TableBorderLight, ImGuiCol_TableBorderStrong},
          mix(theme.control, theme.rim, 0.25F));
    paint({ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive,
           ImGuiCol_TableHeaderBg, ImGuiCol_TabActive},
          theme.control);
    paint({ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered,
           ImGuiCol_TabHovered},
          hovered);
    paint({ImGuiCol_ButtonActive, ImGuiCol_HeaderActive, ImGuiCol_TextSelectedBg}, active);
    paint({ImGuiCol_Header}, mix(theme.control, theme.accent, 0.3F));
    paint({ImGuiCol_CheckMark, ImGuiCol_PlotHistogram}, theme.accent);

    paint({ImGuiCol_ScrollbarGrab, ImGuiCol_ScrollbarGrabHovered, ImGuiCol_ScrollbarGrabActive},
          theme.rim.faded(0.6F));
    paint({ImGuiCol_ModalWindowDimBg}, {});
}

}  // namespace

GuiContext::GuiContext(float scale, Clipboard clipboard) : clipboard_(std::move(clipboard)) {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.ConfigInputTextCursorBlink = false;
    io.DisplayFramebufferScale = {scale, scale};
    io.UserData = &wideCharacters_;
    io.ClipboardUserData = this;
    io.SetClipboardTextFn = [](void* self, const char* text) {
        static_cast<GuiContext*>(self)->clipboard_.set(wideCharacters().widened(text));
    };
    io.GetClipboardTextFn = [](void* self) {
        auto& guiContext = *static_cast<GuiContext*>(self);
        return (guiContext.pasted_ = wideCharacters().narrowed(guiContext.clipboard_.get())).c_str();
    };
    mapKeys(io);
    addFonts(io, scale);
}

GuiContext::~GuiContext() {
    ImGui::DestroyContext();
}

std::vector<Event> GuiContext::beginFrame(std::deque<Event>& queue, Point size, float elapsed,
                                          const Theme& theme) {
    ImGuiIO& io = ImGui::GetIO();
    if (std::exchange(theme_, &theme) != &theme) applyTheme(ImGui::GetStyle(), theme);
    std::vector<Event> taken;
    for (bool last = false; !last && !queue.empty(); queue.pop_front()) {
        const auto* stroke = std::get_if<event::KeyChange>(&queue.front());
        // ImGui drops the characters of a frame in which Ctrl is down.
        const bool needsOwnFrame =
            std::holds_alternative<event::ButtonChange>(queue.front()) ||
            (stroke != nullptr && (stroke->key >= Key::Enter || stroke->modifiers.control));
        if (needsOwnFrame && !taken.empty()) break;
        last = feed(io, taken.emplace_back(std::move(queue.front())));
    }
    io.DisplaySize = toImGui(size);
    io.DeltaTime = std::max(elapsed, 1e-4F);
    forgetIdleField();
    ImGui::NewFrame();
    return taken;
}

WideCharacters& GuiContext::wideCharacters() {
    return *static_cast<WideCharacters*>(ImGui::GetIO().UserData);
}

bool GuiContext::wantsPointer() {
    return ImGui::GetIO().WantCaptureMouse;
}

bool GuiContext::wantsKeys() {
    return ImGui::GetIO().WantTextInput || ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
}

void GuiContext::closeMenus() {
    if (ImGui::GetTopMostPopupModal() == nullptr && ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup))
        ImGui::ClosePopupToLevel(0, true);
}

bool keyPressed(Key key) {
    return wasPressed(*editingKey(key));
}

}  // namespace strata
