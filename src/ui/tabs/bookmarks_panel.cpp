#include "ui/tabs/bookmarks_panel.hpp"

#include "ui/widgets/controls.hpp"

namespace strata {

void BookmarksPanel::editor(UiFrame& frame, const Bookmark& bookmark) {
    if (!std::exchange(typing_, false))
        std::tie(typedName_, typedNote_) = std::tie(bookmark.name, bookmark.note);
    // Returns whether the user has left the field, by Enter or by a click elsewhere.
    const auto field = [&](const char* id, const char* hint, std::string& text) {
        ImGui::SetNextItemWidth(-1);
        textField(frame, id, hint, text);
        typing_ |= ImGui::IsItemActive();
        return ImGui::IsItemDeactivated();
    };
    if (field("##name", "Its name", typedName_)) {
        frame.emit(command::EditBookmark{.name = bookmark.name, .newName = typedName_});
        chosen_ = typedName_;
    }
    if (field("##note", "A note", typedNote_))
        frame.emit(command::EditBookmark{.name = bookmark.name, .note = typedNote_});
    if (ImGui::Button("↑")) frame.emit(command::EditBookmark{.name = bookmark.name, .moveBy = -1});
    ImGui::SameLine(0, 4);
    if (ImGui::Button("↓")) frame.emit(command::EditBookmark{.name = bookmark.name, .moveBy = 1});
    ImGui::SameLine(0, 4);
    if (ImGui::Button("Use this view")) frame.emit(action::AddBookmark{bookmark.name});
    ImGui::SameLine(0, 4);
    if (ImGui::Button("Drop")) frame.emit(command::DropBookmark{bookmark.name});
    tooltip("Undo brings it back.");
}

void BookmarksPanel::show(UiFrame& frame) {
    note("Views that are saved with the document. A film flies through them in this order.");
    ImGui::SetNextItemWidth(-64);
    const bool entered = textField(frame, "##new", "A name for this view", newName_);
    ImGui::SameLine(0, 4);
    if (ImGui::Button("Add", {60, 0}) || entered)
        frame.emit(action::AddBookmark{std::exchange(newName_, {})});

    int index = 0;
    for (const Bookmark& bookmark : frame.session().bookmarks()) {
        ImGui::PushID(index++);
        ImGui::Separator();
        const bool chosen = bookmark.name == chosen_;
        if (row(frame, bookmark.name, {}, {}, chosen)) {
            frame.emit(command::GoToBookmark{bookmark.name});
            chosen_ = bookmark.name;
            typing_ = false;
        }
        if (!bookmark.note.empty())
            wrappedUserText(frame, bookmark.note, ImGui::GetContentRegionAvail().x, 6, Face::Regular,
                            frame.theme.quietText);
        if (chosen) editor(frame, bookmark);
        ImGui::PopID();
    }
    if (index == 0) return;
    ImGui::Separator();
    if (ImGui::Button("Export a film…")) frame.emit(action::Show{action::Dialog::ExportFilm});
}

}  // namespace strata
