#include <algorithm>

#include "base/text_format.hpp"
#include "hierarchy/levels/outline_tree.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/controls.hpp"

namespace strata {

std::vector<Item> TreePanel::rowsUnder(Item item) const {
    const Hierarchy& hierarchy = clustering_->hierarchy();
    const OutlineTree* outline = clustering_->outline.get();
    if (outline != nullptr && item == hierarchy.root()) return outline->starts();

    std::vector<Item> under;
    // The focus's meta-node holds only the focus, and has its name.
    if (item.isCluster() && (outline == nullptr || hierarchy.size(item) > 1))
        under.assign(hierarchy.children(item.cluster()).begin(), hierarchy.children(item.cluster()).end());
    std::ranges::stable_sort(under, std::greater(), [&](Item child) {
        return std::pair(hierarchy.size(child),
                         clustering_->graph->adjacency.degree(clustering_->names.hub(child).index));
    });
    if (outline != nullptr) std::ranges::copy(outline->branchesOf(item), std::back_inserter(under));
    return under;
}

void TreePanel::listRows() {
    rows_.clear();
    for (std::vector<Row> pending{{clustering_->hierarchy().root(), -1}}; !pending.empty();) {
        const Row next = pending.back();
        pending.pop_back();
        if (next.depth >= 0) rows_.push_back(next);
        if (next.depth >= 0 && !unfolded_.contains(next.item)) continue;
        const std::vector<Item> under = rowsUnder(next.item);
        for (auto item = under.rbegin(); item != under.rend(); ++item)
            pending.push_back({*item, next.depth + 1});
    }
}

/// Like a table of contents, an outline tree opens with as many layers as fit on about two screens.
void TreePanel::unfoldFirstLayers() {
    constexpr std::size_t kMostRows = 70;
    const OutlineTree& outline = *clustering_->outline;
    unfolded_.clear();
    std::vector<Item> queue{outline.starts().front()};
    for (std::size_t head = 0, rows = 0; head < queue.size(); ++head) {
        const std::size_t more = rowsUnder(queue[head]).size();
        if (head > 0 && rows + more > kMostRows) continue;
        rows += more;
        unfolded_.insert(queue[head]);
        std::ranges::copy(outline.branchesOf(queue[head]), std::back_inserter(queue));
    }
}

void TreePanel::show(UiFrame& frame) {
    if (!frame.hasPicture()) return;
    const auto& clustering = frame.snapshot().clustering;
    const Hierarchy& hierarchy = clustering->hierarchy();
    const Item focus = frame.session().focus();
    const bool refocused = std::exchange(focus_, focus) != focus && focus.valid();
    if (clustering_ != clustering || refocused) {
        std::set<Item> unfolded;
        for (const Item item : unfolded_) {
            const Item now = clustering_->graph == clustering->graph
                                 ? counterpart(item, *clustering_, *clustering)
                                 : Item();
            if (now.valid()) unfolded.insert(now);
        }
        for (Item above = focus; refocused && above != hierarchy.root();)
            unfolded.insert(above = hierarchy.parent(above));
        unfolded_ = std::move(unfolded);
        const bool newOutline =
            clustering->outline &&
            (!clustering_ || clustering_->hierarchy().tree().focus != hierarchy.tree().focus);
        clustering_ = clustering;
        if (newOutline) unfoldFirstLayers();
        listRows();
    }
    const float rowHeight = ImGui::GetTextLineHeightWithSpacing();
    if (refocused && !ImGui::IsWindowHovered()) {
        // An outline tree starts at its focus.
        const auto place =
            clustering->outline ? 0 : std::ranges::find(rows_, focus, &Row::item) - rows_.begin();
        ImGui::SetScrollY(static_cast<float>(place) * rowHeight - ImGui::GetWindowHeight() / 2);
    }

    Item toggled;
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(rows_.size()), rowHeight);
    while (clipper.Step()) {
        for (int at = clipper.DisplayStart; at < clipper.DisplayEnd; ++at) {
            const auto [item, depth] = rows_[at];
            ImGui::SetCursorPosX(12 * static_cast<float>(std::min(depth, 8)));
            ImGui::PushID(at);
            const bool folds = clustering->outline ? hierarchy.size(item) > 1 ||
                                                         !clustering->outline->branchesOf(item).empty()
                                                   : item.isCluster();
            if (ImGui::InvisibleButton("fold", {16, ImGui::GetTextLineHeight()}) && folds) toggled = item;
            ImGui::PopID();
            if (folds) drawChevron(lastItemBox().centre(), unfolded_.contains(item));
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
