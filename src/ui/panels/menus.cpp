#include "base/error.hpp"
#include "base/text_format.hpp"
#include "pipeline/options/choices.hpp"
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

/// The groups, with a line between each two.
void menuGroups(UiFrame& frame, std::initializer_list<MenuCommandGroup> groups, const CommandTarget& target) {
    for (const MenuCommandGroup group : groups) {
        if (group != *groups.begin()) ImGui::Separator();
        menuCommandItems(frame, group, target);
    }
}

/// The values of an option, as its list in the Tune tab has them.
void optionMenu(UiFrame& frame, std::string_view name) {
    const OptionSpec& spec = optionSpec(name);
    ImGui::SetNextWindowSize({340, 0});
    if (!ImGui::BeginMenu(std::string(spec.title).c_str(), frame.hasPicture())) return;
    for (const Choice& choice :
         choicesFor(spec, frame.session().options(), *frame.session().dataset().graph)) {
        if (!row(frame, choice.title, choice.note, {}, choice.chosen)) continue;
        frame.set(spec.name, choice.value);
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndMenu();
}

void viewMenu(UiFrame& frame, const CommandTarget& target) {
    menuGroups(frame, {MenuCommandGroup::Camera, MenuCommandGroup::Cut}, target);
    ImGui::Separator();
    for (const char* name : {"layout", "edges", "color-by", "size-by", "name-by", "palette", "stereo"})
        optionMenu(frame, name);
    ImGui::Separator();
    if (ImGui::BeginMenu("Tab of the panel")) {
        for (const SideTab& tab : sideTabs()) {
            if (ImGui::MenuItem(tab.title)) frame.emit(action::Show{action::Dialog::Tab, {}, tab.title});
        }
        ImGui::EndMenu();
    }
    toggleItem(frame, kHidePanel);
    toggleItem(frame, kAlwaysContext);
    const bool light = &frame.theme == &themeOf(ThemeKind::Light);
    if (ImGui::MenuItem("Light theme", nullptr, light, frame.state.session != nullptr))
        frame.set("theme", light ? "dark" : "light");
    menuCommandItems(frame, MenuCommandGroup::Window, target);
}

}  // namespace

float menuBar(UiFrame& frame) {
    using enum MenuCommandGroup;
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
        menuGroups(frame, {Read, Save, Export, Quit}, target);
    });
    menu("Edit", [&] { menuGroups(frame, {History, Correct}, target); });
    menu("View", [&] { viewMenu(frame, target); });
    menu("Go", [&] { menuGroups(frame, {Search, Dive, Bookmarks}, target); });
    menu("Analyse", [&] { menuGroups(frame, {Analyse}, target); });
    menu("Help", [&] { menuGroups(frame, {Help}, target); });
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
    menuCommandItems(frame, MenuCommandGroup::Dive, target);
    menuCommandItems(frame, MenuCommandGroup::Cut, target);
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
