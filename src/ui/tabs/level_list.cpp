#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "base/text_format.hpp"
#include "scene/text/captions.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/widgets.hpp"

namespace strata {
namespace {

std::string_view meaningOf(Verdict verdict) {
    switch (verdict) {
        case Verdict::None:
            return "This method does not look for densely linked groups, so a low number is no fault.";
        case Verdict::Clear: return "These clusters explain the links far better than chance would.";
        case Verdict::Weak: return "These clusters explain the links a little better than chance would.";
        case Verdict::CouldBeChance:
            return "A random graph gets clusters as good as these. They may still be real: the test is "
                   "strict on small graphs.";
        case Verdict::OnlyGathers:
            return "This level only keeps the number of children small. It says nothing about the graph.";
        case Verdict::Components:
            return "No edge runs between these clusters, or nearly none, so there is nothing to test.";
        case Verdict::WeightsUntested:
            return "Only the links were tested, and they alone do not support these clusters. The weights "
                   "may.";
    }
    return "";
}

void rightAligned(const std::string& text, ImGuiCol color = ImGuiCol_Text) {
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x -
                         ImGui::CalcTextSize(text.c_str()).x);
    ImGui::TextColored(ImGui::GetStyleColorVec4(color), "%s", text.c_str());
}

void planeSwitch(UiFrame& frame, LevelId level) {
    const Model& model = *frame.state.scene->model();
    const std::string title = levelTitle(model.hierarchy(), level);
    ImGui::PushID(static_cast<int>(level.index));
    if (frame.session().options().view == View::Flat) {
        const Cut& cut = model.request.cut;
        if (ImGui::RadioButton(title.c_str(),
                               cut.exceptions.empty() && cut.baseLevel(model.clustering()) == level))
            frame.emit(command::ExpandAll{level});
    } else if (frame.session().options().view == View::Windows &&
               frame.state.scene->constWindows().isClosed(level)) {
        if (bool reopened = false; ImGui::Checkbox(title.c_str(), &reopened)) frame.emit(action::Fit());
    } else if (bool shown = std::ranges::count(model.stacked, level) > 0;
               ImGui::Checkbox(title.c_str(), &shown)) {
        std::set<std::uint32_t> planes{level.index};
        for (const LevelId stacked : model.stacked) planes.insert(stacked.index);
        if (!shown) planes.erase(level.index);
        if (!planes.empty()) frame.set("planes", fmt::format("{}", fmt::join(planes, ",")));
    }
    ImGui::PopID();
}

/// A second line has the verdict, and the number of small components.
void levelRow(UiFrame& frame, LevelId level, const LevelSummary& summary, bool noneIsSupported) {
    const Verdict verdict = summary.verdict;
    const float lineTop = ImGui::GetFrameHeight();
    const auto secondLine = [&](float top) { ImGui::SetCursorPosY(top + lineTop); };
    ImGui::TableNextColumn();
    const float top = ImGui::GetCursorPosY();
    planeSwitch(frame, level);
    if (level.index > 0) {
        secondLine(top);
        ImGui::SetCursorPosX(ImGui::GetCursorPosX() + lineTop + ImGui::GetStyle().ItemInnerSpacing.x);
    }
    if (level.index > 0 && summary.standsFor) {
        ImGui::TextColored(toImGui(frame.theme.quietText), "preview");
    } else if (level.index > 0) {
        const bool scored = verdict != Verdict::OnlyGathers && verdict != Verdict::Components;
        const std::string_view words = verdict == Verdict::None ? "evidence" : wordsFor(verdict);
        // Rounded down, so that the number never contradicts the words.
        const std::string text =
            scored ? fmt::format("{}  {:.1f}", words, std::floor(10 * summary.evidence) / 10)
                   : std::string(words);
        ImGui::TextColored(
            toImGui(summary.couldBeChance && noneIsSupported ? frame.theme.warning : frame.theme.quietText),
            "%s", text.c_str());
        tooltip(fmt::format("{}{}", meaningOf(verdict),
                            scored ? "\nEvidence is what a level explains over what it costs to describe: "
                                     "weak from 1, and clear from 1.5."
                                   : ""));
    }

    ImGui::TableNextColumn();
    rightAligned(withCommas(summary.count - summary.smallCount));
    ImGui::TableNextColumn();
    rightAligned(summary.modularity ? fmt::format("{:.3f}", *summary.modularity) : "");
    if (summary.smallCount == 0) return;
    secondLine(top);
    rightAligned(fmt::format("+{} small", withCommas(summary.smallCount)), ImGuiCol_TextDisabled);
    tooltip("Further clusters, which hold only small components or nodes without links.");
}

}  // namespace

void levelList(UiFrame& frame) {
    const Clustering& clustering = frame.state.scene->model()->clustering();
    const bool noneIsSupported = !chanceWarning(clustering.evidence).empty();
    if (!ImGui::BeginTable("levels", 3, ImGuiTableFlags_NoClip)) return;
    ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthStretch);
    ImGui::TableSetupColumn("Count", ImGuiTableColumnFlags_WidthFixed, 56);
    ImGui::TableSetupColumn("Modularity", ImGuiTableColumnFlags_WidthFixed, 64);
    for (const char* title : {"", "Count", "Modularity"}) {
        ImGui::TableNextColumn();
        rightAligned(title, ImGuiCol_TextDisabled);
    }
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2(2, 1));
    for (std::size_t level = clustering.summaries.size(); level-- > 0;)
        levelRow(frame, LevelId(level), clustering.summaries[level], noneIsSupported);
    ImGui::PopStyleVar();
    ImGui::EndTable();
    if (const auto& effect = frame.session().editEffect()) {
        note(fmt::format("Your correction, on level {}:\nmodularity {:.4f} → {:.4f}", effect->level.index,
                         effect->before, effect->after));
    }
    if (!frame.session().options().planes.empty() && ImGui::SmallButton("Choose planes automatically"))
        frame.set("planes", "auto");
}

}  // namespace strata
