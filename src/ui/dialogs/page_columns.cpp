#include "ui/dialogs/page_columns.hpp"

#include "ui/widgets/widgets.hpp"

namespace strata {

void PageColumns::show(UiFrame& frame) {
    constexpr std::size_t kPerRow = 3;
    const std::vector<Attribute>& columns = frame.snapshot().graph().nodeAttributes;
    note(
        "The page holds the whole graph: its labels, edges, colours, cluster names and bookmarks. Cluster "
        "names may "
        "come from a column. Its readers can also see the columns that are ticked here.");
    if (columns.empty()) return;
    const std::size_t rows = std::min<std::size_t>((columns.size() + kPerRow - 1) / kPerRow, 3);
    ImGui::BeginChild("columns", {0, static_cast<float>(rows) * ImGui::GetFrameHeightWithSpacing()});
    const float width = ImGui::GetContentRegionAvail().x / kPerRow;
    for (std::size_t at = 0; at < columns.size(); ++at) {
        if (at % kPerRow > 0) ImGui::SameLine(width * static_cast<float>(at % kPerRow));
        ImGui::PushID(static_cast<int>(at));
        bool ticked = !leftOut_.contains(columns[at].name);
        if (ImGui::Checkbox("##column", &ticked) && leftOut_.erase(columns[at].name) == 0)
            leftOut_.insert(columns[at].name);
        ImGui::PopID();
        drawUserText(frame, columns[at].name,
                     {lastItemBox().high.x + 6, lastItemBox().low.y + ImGui::GetStyle().FramePadding.y},
                     width - 40);
    }
    ImGui::EndChild();
}

std::vector<std::string> PageColumns::chosen(const Graph& graph) const {
    std::vector<std::string> names;
    for (const Attribute& column : graph.nodeAttributes) {
        if (!leftOut_.contains(column.name)) names.push_back(column.name);
    }
    return names;
}

}  // namespace strata
