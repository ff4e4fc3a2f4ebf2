#include <algorithm>

#include "base/text_format.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/controls.hpp"

namespace strata {

void TreePanel::listRows() {
    const Hierarchy& hierarchy = clustering_->hierarchy();
    const auto sizeThenDegree = [&](const Row& entry) {
        return std::pair(hierarchy.size(entry.item),
                         clustering_->graph->adjacency.degree(clustering_->names.hub(entry.item).index));
    };
    rows_.clear();
    for (std::vector<Row> pending{{hierarchy.root(), -1}}; !pending.empty();) {
        const Row next = pending.back();
        pending.pop_back();
        if (next.depth >= 0) rows_.push_back(next);
        if (next.item.isNode() || (next.depth >= 0 && !unfolded_.contains(next.item.cluster()))) continue;
        const auto first = static_cast<std::ptrdiff_t>(pending.size());
        for (const Item child : hierarchy.children(next.item.cluster()))
            pending.push_back({child, next.depth + 1});
        std::ranges::sort(pending.begin() + first, pending.end(), {}, sizeThenDegree);
    }
}

void TreePanel::show(UiFrame& frame) {
    if (!frame.hasPicture()) return;
    const auto& clustering = frame.snapshot().clustering;
    const Hierarchy& hierarchy = clustering->hierarchy();
    const Item focus = frame.session().focus();
    const bool refocused = std::exchange(focus_, focus) != focus && focus.valid();
    if (clustering_ != clustering || refocused) {
        std::set<ClusterId> unfolded;
        for (const ClusterId cluster : unfolded_) {
            const Item now = clustering_->graph == clustering->graph
                                 ? counterpart(cluster, *clustering_, *clustering)
                                 : Item();
            if (now.isCluster()) unfolded.insert(now.cluster());
        }
        for (Item above = focus; refocused && above != hierarchy.root();)
            unfolded.insert((above = hierarchy.parent(above)).cluster());
        unfolded_ = std::move(unfolded);
        clustering_ = clustering;
        listRows();
    }
    const float rowHeight = ImGui::GetTextLineHeightWithSpacing();
    if (refocused && !ImGui::IsWindowHovered()) {
        ImGui::SetScrollY(static_cast<float>(std::ranges::find(rows_, focus, &Row::item) - rows_.begin()) *
                              rowHeight -
                          ImGui::GetWindowHeight() / 2);
    }

    ClusterId toggled;
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(rows_.size()), rowHeight);
    while (clipper.Step()) {
        for (int at = clipper.DisplayStart; at < clipper.DisplayEnd; ++at) {
            const auto [item, depth] = rows_[at];
            ImGui::SetCursorPosX(12 * static_cast<float>(std::min(depth, 8)));
            ImGui::PushID(at);
            if (ImGui::InvisibleButton("fold", {16, ImGui::GetTextLineHeight()}) && item.isCluster())
                toggled = item.cluster();
            ImGui::PopID();
            if (item.isCluster()) drawChevron(lastItemBox().centre(), unfolded_.contains(item.cluster()));
            ImGui::SameLine(0, 4);
            const ItemStyles& itemStyles = frame.state.scene->model()->itemStyles;
            itemRow(frame, item,
                    item.isNode() ? ""
                    : itemStyles.hasCategories() && frame.drawsSameGraph()
                        ? itemStyles.commonestCategory(hierarchy.members(item))
                        : withCommas(hierarchy.size(item)));
        }
    }
    if (!toggled.valid()) return;
    if (unfolded_.erase(toggled) == 0) unfolded_.insert(toggled);
    listRows();
}

}  // namespace strata
