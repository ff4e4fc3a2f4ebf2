#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text_format.hpp"
#include "pipeline/reruns.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/flow_diagram.hpp"
#include "ui/widgets/widgets.hpp"

namespace strata {
namespace {

using ComparedWith = CompareRequest::Source;

void listTitle(const char* title) {
    ImGui::AlignTextToFramePadding();
    ImGui::TextDisabled("%s", title);
    ImGui::SameLine(72);
}

void referenceList(UiFrame& frame, const CompareRequest& current) {
    listTitle("With");
    const std::string shown = current.source == ComparedWith::Nothing ? "nothing"
                              : current.source == ComparedWith::File
                                  ? std::filesystem::path(current.name).filename().string()
                                  : current.name;
    if (!beginList(frame, shown, 0, 310)) return;
    const auto offer = [&](ComparedWith source, const std::string& name, const std::string& remark) {
        if (!row(frame, name.empty() ? "nothing" : name, remark, {},
                 source == current.source && name == current.name))
            return;
        frame.emit(CompareRequest{source, name});
        ImGui::CloseCurrentPopup();
    };
    offer(ComparedWith::Nothing, "", "");
    for (const Attribute& column : frame.snapshot().graph().nodeAttributes)
        offer(ComparedWith::Column, column.name, counted(column.values.size(), "value"));
    for (const KeptEntry& kept : frame.session().history().current().kept)
        offer(ComparedWith::Kept, kept.name, "kept");
    if (row(frame, "A document or JSON export…")) {
        frame.emit(action::Show{action::Dialog::CompareWith});
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndCombo();
}

void theirLevelList(UiFrame& frame, const ComparisonResult& comparison) {
    const std::vector<Grouping>& groupings = comparison.reference->groupings;
    const auto titleOf = [](const Grouping& grouping) {
        return fmt::format("Level {}", grouping.level.index);
    };
    if (!groupings.front().level.valid()) return;
    listTitle("Its level");
    if (!beginList(frame, titleOf(groupings[comparison.chosen.grouping]))) return;
    for (std::size_t at = groupings.size(); at-- > 0;) {
        if (!row(frame, titleOf(groupings[at]), counted(groupings[at].groupNames.size(), "cluster"), {},
                 at == comparison.chosen.grouping))
            continue;
        frame.emit(
            CompareRequest{comparison.request.source, comparison.request.name, {}, groupings[at].level});
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndCombo();
}

void scoreTable(UiFrame& frame, const ComparisonResult& comparison) {
    constexpr std::array<std::array<const char*, 2>, 3> kScores{
        {{"NMI",
          "Normalised mutual information: 1 if the groups are the same, and near 0 if they are unrelated."},
         {"ARI",
          "The adjusted Rand index: 1 if the groups are the same, and 0 if they agree only by chance."},
         {"MoJo",
          "The fewest moves of a node and joins of two clusters that turn this level into the other."}}};
    if (!ImGui::BeginTable("scores", 4)) return;
    ImGui::TableNextColumn();
    for (const auto& [title, meaning] : kScores) {
        ImGui::TableNextColumn();
        ImGui::TextDisabled("%s", title);
        tooltip(meaning);
    }
    const std::vector<LevelScore>& rows = comparison.scores.rows;
    for (auto score = rows.rbegin(); score != rows.rend(); ++score) {
        if (score->grouping != comparison.chosen.grouping) continue;
        ImGui::TableNextColumn();
        if (ImGui::Selectable(fmt::format("Level {}", score->level.index).c_str(),
                              score->level == comparison.chosen.level, ImGuiSelectableFlags_SpanAllColumns)) {
            frame.emit(CompareRequest{comparison.request.source, comparison.request.name, score->level,
                                      comparison.reference->groupings[score->grouping].level});
        }
        for (const std::string& cell : {fmt::format("{:.2f}", score->nmi), fmt::format("{:.2f}", score->ari),
                                        withCommas(score->mojo)}) {
            ImGui::TableNextColumn();
            ImGui::TextUnformatted(cell.c_str());
        }
    }
    ImGui::EndTable();
}

void stabilityControls(UiFrame& frame) {
    heading("With other seeds");
    note("Stability shows which clusters come back when the method runs again.");
    if (frame.session().stabilityProgress()) {
        if (ImGui::Button("Cancel")) frame.emit(command::MeasureStability{0});
    } else if (colorsByStability(frame.session().options(), frame.snapshot().graph())) {
        if (ImGui::Button("Colour by cluster again")) frame.set("color-by", "");
    } else if (ImGui::Button("Colour by stability")) {
        frame.set("color-by", "stability");
    }
}

}  // namespace

void comparePanel(UiFrame& frame) {
    if (!frame.hasPicture()) return;
    const ComparisonResult* comparison = frame.state.comparison;
    ImGui::PushID("with");
    referenceList(frame, comparison != nullptr ? comparison->request : CompareRequest());
    ImGui::PopID();
    if (comparison == nullptr) {
        note("Do the clusters match a column, such as departments, or another clustering?");
        if (frame.session().history().current().kept.empty()) {
            note("To compare two methods or settings, first keep one result.");
            if (ImGui::Button("Keep this clustering")) frame.emit(command::Keep{"Clustering 1"});
        }
        return stabilityControls(frame);
    }
    if (!comparison->problem.empty())
        return wrappedUserText(frame, asSentence(comparison->problem), ImGui::GetContentRegionAvail().x, 8,
                               Face::Regular, frame.theme.warning);

    theirLevelList(frame, *comparison);
    scoreTable(frame, *comparison);
    note(asSentence(coverageOf(comparison->scores, *comparison->reference)));
    constexpr float kLeastFlowHeight = 480;
    const Point room = toPoint(ImGui::GetContentRegionAvail());
    flowDiagram(frame, *comparison, {std::max(room.x, 60.0F), std::max(room.y - 2, kLeastFlowHeight)});
}

}  // namespace strata
