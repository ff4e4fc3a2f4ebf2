#include "base/error.hpp"
#include "base/text_format.hpp"
#include "ui/input/menu_commands.hpp"
#include "ui/tabs/side_panel.hpp"
#include "ui/widgets/widgets.hpp"

namespace strata {
namespace {

/// If the action does not apply, the item is disabled and its tooltip gives the reason.
void menuItem(UiFrame& frame, const char* title, const char* keys, const std::function<Action()>& actionFor) {
    try {
        Action action = actionFor();
        if (ImGui::MenuItem(title, keys)) frame.emit(std::move(action));
    } catch (const Error& reason) {
        ImGui::MenuItem(title, keys, false, false);
        tooltip(asSentence(reason.what()));
    }
}

void menuCommandItems(UiFrame& frame, MenuCommandGroup group, const CommandTarget& target) {
    for (const MenuCommand& menuCommand : menuCommands()) {
        if (menuCommand.group == group)
            menuItem(frame, menuCommand.title, frame.state.keyboard->keysOf(menuCommand).c_str(),
                     [&] { return menuCommand.actionFor(target); });
    }
    if (group != MenuCommandGroup::Correct || !ImGui::BeginMenu("Split by")) return;
    for (const Method& method : methodTable().subspan(1))
        menuItem(frame, std::string(method.name).c_str(), nullptr,
                 [&] { return splitAction(target, &method); });
    ImGui::EndMenu();
}

void recentFilesMenu(UiFrame& frame) {
    ImGui::SetNextWindowSize({420, 0});
    if (!ImGui::BeginMenu("Open recent")) return;
    const auto addRow = [&](const std::string& name, const std::string& folder, const OpenRequest& request) {
        row(frame, name, folder);
        if (!ImGui::IsItemClicked()) return;
        frame.emit(action::Load{request});
        ImGui::CloseCurrentPopup();
    };
    for (const OpenRequest& recent : frame.state.recentFiles)
        addRow(recent.path.filename().string(), recent.path.parent_path().string(), recent);
    addRow("Java AWT and Swing", "the sample", {});
    ImGui::EndMenu();
}

void toggleItem(UiFrame& frame, const char* title) {
    if (ImGui::MenuItem(title, nullptr, frame.settings.contains(title)) && frame.settings.erase(title) == 0)
        frame.settings.insert(title);
}

}  // namespace

float menuBar(UiFrame& frame) {
    const CommandTarget target =
        frame.hasPicture() ? CommandTarget::current(frame.session()) : CommandTarget{frame.state.session};
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
    const bool shown = ImGui::BeginMainMenuBar();
    ImGui::PopStyleVar();
    if (!shown) return 0;
    const auto menu = [&](const char* title, const std::function<void()>& contents) {
        if (!ImGui::BeginMenu(title)) return;
        contents();
        ImGui::EndMenu();
    };
    menu("File", [&] {
        recentFilesMenu(frame);
        menuCommandItems(frame, MenuCommandGroup::File, target);
    });
    menu("Edit", [&] {
        menuCommandItems(frame, MenuCommandGroup::History, target);
        ImGui::Separator();
        menuCommandItems(frame, MenuCommandGroup::Correct, target);
    });
    menu("View", [&] {
        menuCommandItems(frame, MenuCommandGroup::Camera, target);
        ImGui::Separator();
        menuCommandItems(frame, MenuCommandGroup::Navigate, target);
        ImGui::Separator();
        menu("Tab", [&] {
            for (const SideTab& tab : sideTabs()) {
                if (ImGui::MenuItem(tab.title)) frame.emit(action::Show{action::Dialog::Tab, {}, tab.title});
            }
        });
        const bool light = &frame.theme == &themeOf(ThemeKind::Light);
        if (ImGui::MenuItem("Light theme", nullptr, light, frame.state.session != nullptr))
            frame.set("theme", light ? "dark" : "light");
        toggleItem(frame, kAlwaysContext);
        toggleItem(frame, kHidePanel);
    });
    menu("Help", [&] { menuCommandItems(frame, MenuCommandGroup::Help, target); });
    const float height = ImGui::GetWindowHeight();
    ImGui::EndMainMenuBar();
    return height;
}

void contextMenu(UiFrame& frame, Item item) {
    const CommandTarget target{frame.state.session, item};
    const std::size_t selected = frame.session().navigation().selection.size();
    if (item.valid()) userText(frame, frame.snapshot().names().brief(item), Face::Strong, {}, 260);
    if (selected > 0) ImGui::TextDisabled("%s selected", withCommas(selected).c_str());
    if (item.valid() || selected > 0) ImGui::Separator();
    menuCommandItems(frame, MenuCommandGroup::Navigate, target);
    ImGui::Separator();
    if (item.valid() && ImGui::MenuItem(frame.session().navigation().isSelected(item) ? "Deselect" : "Select",
                                        "Shift+click")) {
        frame.emit(command::Select{{item}, command::Selecting::Toggle});
    }
    menuCommandItems(frame, MenuCommandGroup::Correct, target);
    if (item.valid()) colorMenu(frame, item);
    if ((item.isCluster() || selected > 0) && ImGui::MenuItem("Export as a graph…"))
        frame.emit(action::Show{action::Dialog::ExportSelection, item});
}

}  // namespace strata
