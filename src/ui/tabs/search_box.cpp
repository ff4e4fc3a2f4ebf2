#include <algorithm>

#include "base/text_format.hpp"
#include "scene/text/captions.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/gui_context.hpp"
#include "ui/widgets/widgets.hpp"

namespace strata {

void SearchBox::show(UiFrame& frame) {
    constexpr std::size_t kNodeRows = 8;
    constexpr std::size_t kClusterRows = 4;
    if (std::exchange(wantsKeyboard_, false)) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-1);
    const bool entered =
        textField(frame, "##search", "Search  (Ctrl+F)", query_, ImGuiInputTextFlags_AutoSelectAll);
    const bool typing = ImGui::IsItemActive();
    if (ImGui::IsItemDeactivated() && keyPressed(Key::Escape)) query_.clear();
    if (query_.empty() || !frame.hasPicture()) return;

    const Snapshot& snapshot = frame.snapshot();
    if (query_ != searched_ || rowsOf_ != snapshot.clustering) {
        searched_ = query_;
        rowsOf_ = snapshot.clustering;
        matches_ = snapshot.dataset->search->find(query_, kNodeRows);
        const auto best = std::span(matches_).first(std::min(matches_.size(), kNodeRows));
        rows_.assign(best.begin(), best.end());
        for (const ClusterId cluster :
             findClusters(snapshot.names(), snapshot.hierarchy(), query_, best, kClusterRows))
            rows_.emplace_back(cluster);
        chosen_ = 0;
    }
    if (typing) {
        frame.pointedAt = matches_;
        chosen_ = std::clamp(chosen_ + (keyPressed(Key::Down) ? 1 : 0) - (keyPressed(Key::Up) ? 1 : 0), 0,
                             std::max(static_cast<int>(rows_.size()) - 1, 0));
    }
    bool done = false;
    for (int at = 0; at < static_cast<int>(rows_.size()); ++at) {
        const Item item = rows_[at];
        done |=
            itemRow(frame, item,
                    at == chosen_ && typing ? "Enter"
                    : item.isCluster() ? levelTitle(snapshot.hierarchy(), snapshot.hierarchy().level(item))
                                       : "");
    }
    ImGui::TextDisabled("%s",
                        matches_.empty() ? "No node matches." : counted(matches_.size(), "node").c_str());
    if (matches_.size() > 1) {
        ImGui::SameLine();
        if (ImGui::SmallButton("Select all")) {
            frame.emit(command::Select{{matches_.begin(), matches_.end()}});
            done = true;
        }
    }
    ImGui::Separator();
    if (entered && !rows_.empty()) {
        frame.emit(command::Focus{rows_[chosen_]});
        frame.emit(action::Fly{rows_[chosen_]});
    }
    if (done || (entered && !rows_.empty())) query_.clear();
}

}  // namespace strata
