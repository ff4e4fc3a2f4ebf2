#include <algorithm>

#include "base/text_format.hpp"
#include "scene/text/captions.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/gui_context.hpp"
#include "ui/widgets/widgets.hpp"

namespace strata {

namespace {

/// More nodes than this cannot be searched, or lit as matches, within a frame.
constexpr std::size_t kMostNodesPerFrame = 200'000;

}  // namespace

SearchBox::Found SearchBox::find(const Snapshot& snapshot, const std::string& query) {
    constexpr std::size_t kNodeRows = 8;
    constexpr std::size_t kClusterRows = 4;
    Found found{query, snapshot.clustering, snapshot.dataset->search->find(query, kNodeRows)};
    const auto best = std::span(found.matches).first(std::min(found.matches.size(), kNodeRows));
    found.rows.assign(best.begin(), best.end());
    for (const ClusterId cluster :
         findClusters(snapshot.names(), snapshot.hierarchy(), query, best, kClusterRows))
        found.rows.emplace_back(cluster);
    return found;
}

bool SearchBox::update(UiFrame& frame) {
    const Snapshot& snapshot = frame.snapshot();
    if (found_->query == query_ && found_->clustering == snapshot.clustering) return true;
    chosen_ = 0;
    if (snapshot.graph().nodeCount() <= kMostNodesPerFrame) {
        *found_ = find(snapshot, query_);
        return true;
    }
    if (std::exchange(requested_, query_) == query_ && frame.worker.busy()) return false;
    frame.worker.request(
        [&worker = frame.worker, snapshot, query = query_, slot = found_](const Progress&) {
            worker.post([slot, found = std::make_shared<Found>(find(snapshot, query))] {
                *slot = std::move(*found);
            });
        },
        [slot = found_, nothing = Found{query_, snapshot.clustering}](const std::string&) {
            *slot = nothing;
        });
    return false;
}

void SearchBox::show(UiFrame& frame) {
    if (std::exchange(wantsKeyboard_, false)) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-1);
    const bool entered =
        textField(frame, "##search", "Search  (Ctrl+F)", query_, ImGuiInputTextFlags_AutoSelectAll);
    const bool typing = ImGui::IsItemActive();
    if (ImGui::IsItemDeactivated() && keyPressed(Key::Escape)) query_.clear();
    entered_ = (entered_ || entered) && !query_.empty();
    if (query_.empty() || !frame.hasPicture()) {
        *found_ = {};
        return;
    }

    const Snapshot& snapshot = frame.snapshot();
    const bool current = update(frame);
    if (found_->clustering != snapshot.clustering) return ImGui::TextDisabled("Searching…");
    const std::vector<NodeId>& matches = found_->matches;
    const std::vector<Item>& rows = found_->rows;
    if (typing) {
        if (matches.size() <= kMostNodesPerFrame) frame.pointedAt = matches;
        chosen_ = std::clamp(chosen_ + (keyPressed(Key::Down) ? 1 : 0) - (keyPressed(Key::Up) ? 1 : 0), 0,
                             std::max(static_cast<int>(rows.size()) - 1, 0));
    }
    bool done = false;
    for (int at = 0; at < static_cast<int>(rows.size()); ++at) {
        const Item item = rows[at];
        done |=
            itemRow(frame, item,
                    at == chosen_ && typing ? "Enter"
                    : item.isCluster() ? levelTitle(snapshot.hierarchy(), snapshot.hierarchy().level(item))
                                       : "");
    }
    ImGui::TextDisabled("%s", matches.empty() ? "No node matches." : counted(matches.size(), "node").c_str());
    if (matches.size() > 1) {
        ImGui::SameLine();
        if (ImGui::SmallButton("Select all")) {
            frame.emit(command::Select{{matches.begin(), matches.end()}});
            done = true;
        }
    }
    ImGui::Separator();
    const bool going = current && std::exchange(entered_, false) && !rows.empty();
    if (going) {
        frame.emit(command::Focus{rows[chosen_]});
        frame.emit(action::Fly{rows[chosen_]});
    }
    if (done || going) query_.clear();
}

}  // namespace strata
