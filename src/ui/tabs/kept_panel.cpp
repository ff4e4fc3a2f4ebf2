#include "ui/tabs/kept_panel.hpp"

#include <algorithm>
#include <cmath>

#include "pipeline/files/kept.hpp"
#include "pipeline/options/choices.hpp"
#include "ui/widgets/controls.hpp"

namespace strata {

void KeptPanel::entryButtons(UiFrame& frame, const KeptEntry& entry) {
    if (typedName_) {
        if (!ImGui::IsAnyItemActive() && !ImGui::IsMouseDown(ImGuiMouseButton_Left))
            ImGui::SetKeyboardFocusHere();
        ImGui::SetNextItemWidth(-1);
        if (textField(frame, "##rename", "A new name", *typedName_, ImGuiInputTextFlags_AutoSelectAll)) {
            frame.emit(command::RenameKept{entry.name, *typedName_});
            chosen_ = *typedName_;
        }
        if (ImGui::IsItemDeactivated()) typedName_.reset();
        return;
    }
    // The four buttons share what room their titles leave.
    const float spare =
        ImGui::GetContentRegionAvail().x - ImGui::CalcTextSize("RestoreCompareRenameDrop").x - 3 * 4;
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding,
                        ImVec2(std::max(std::floor(spare / 8), 0.0F), ImGui::GetStyle().FramePadding.y));
    if (ImGui::Button("Restore")) frame.emit(command::Restore{entry.name});
    ImGui::SameLine(0, 4);
    if (ImGui::Button("Compare")) {
        frame.emit(CompareRequest{CompareRequest::Source::Kept, entry.name});
        frame.emit(action::Show{action::Dialog::Tab, {}, "Compare"});
    }
    ImGui::SameLine(0, 4);
    if (ImGui::Button("Rename")) typedName_ = entry.name;
    ImGui::SameLine(0, 4);
    if (ImGui::Button("Drop")) frame.emit(command::Forget{entry.name});
    ImGui::PopStyleVar();
    tooltip("Undo brings it back.");
}

void KeptPanel::show(UiFrame& frame) {
    const std::vector<KeptEntry>& kept = frame.session().history().current().kept;
    note(
        "Clusterings that are saved with the document. Corrections are kept here before anything replaces "
        "them.");
    ImGui::SetNextItemWidth(-64);
    const bool entered = textField(frame, "##name", "A name for this one", newName_);
    ImGui::SameLine(0, 4);
    if (ImGui::Button("Keep", {60, 0}) || entered) {
        chosen_ = newName_.empty() ? freeKeptName(kept, "Clustering") : std::exchange(newName_, {});
        frame.emit(command::Keep{chosen_});
    }
    for (auto entry = kept.rbegin(); entry != kept.rend(); ++entry) {
        ImGui::PushID(static_cast<int>(entry - kept.rbegin()));
        ImGui::Separator();
        if (row(frame, entry->name, entry->work.editSerial != 0 ? "corrected" : "", {},
                entry->name == chosen_)) {
            chosen_ = entry->name;
            typedName_.reset();
        }
        wrappedUserText(frame, describeClustering(entry->options, *frame.session().dataset().graph),
                        ImGui::GetContentRegionAvail().x, 3, Face::Regular, frame.theme.quietText);
        if (entry->name == chosen_) entryButtons(frame, *entry);
        ImGui::PopID();
    }
}

}  // namespace strata
