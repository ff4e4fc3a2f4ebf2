#include "ui/columns/export_controls.hpp"

#include <algorithm>

#include "base/text_format.hpp"
#include "pipeline/columns.hpp"
#include "ui/widgets/controls.hpp"

namespace strata {

void ExportControls::open(const Session& session, bool ofSelection, Item pointed) {
    clustering_ = session.snapshot()->clustering;
    const Hierarchy& hierarchy = clustering_->hierarchy();
    const auto addScope = [&](const std::string& title, std::vector<Item> items) {
        std::vector<bool> held(hierarchy.nodeCount());
        for (const Item item : items)
            std::fill_n(held.begin() + hierarchy.range(item).begin, hierarchy.size(item), true);
        scopes_.push_back(
            {title + ": " + counted(std::count(held.begin(), held.end(), true), "node"), std::move(items)});
    };
    scopes_ = {{(session.dataset().unfiltered ? "All that passes the filter: " : "Everything: ") +
                counted(hierarchy.nodeCount(), "node")}};
    const Navigation& navigation = session.navigation();
    if (!navigation.dived().empty())
        addScope("What is shown", {navigation.dived().begin(), navigation.dived().end()});
    chosen_ = scopes_.size() - 1;
    if (!navigation.selection.empty()) {
        addScope("The selection", navigation.selection);
    } else if (ofSelection) {
        addScope(pointed.isNode() ? "This node" : "This cluster", {pointed});
    }
    if (ofSelection) chosen_ = scopes_.size() - 1;
}

void ExportControls::show(UiFrame& frame) {
    ImGui::SameLine(0, 16);
    measureList(frame, measures_, 130);
    for (std::size_t scope = 0; scope < scopes_.size(); ++scope) {
        if (scope > 0) ImGui::SameLine(0, 4);
        if (segment(frame, scopes_[scope].title.c_str(), scope == chosen_, 0)) chosen_ = scope;
    }
}

bool measureList(UiFrame& frame, std::vector<std::string>& chosen, float width) {
    ImGui::PushID("measures");
    bool added = false;
    if (beginList(frame, chosen.empty() ? "Measures" : "Measures: " + std::to_string(chosen.size()), width,
                  330)) {
        for (const NodeMeasure& measure : measureTable()) {
            const std::string name(measure.name);
            const Graph& graph = frame.snapshot().graph();
            if (measureNamed(graph, name) == nullptr || !measure.suits(graph) ||
                !row(frame, name, measure.note, {}, std::ranges::count(chosen, name) > 0))
                continue;
            added = std::erase(chosen, name) == 0;
            if (added) chosen.push_back(name);
            ImGui::CloseCurrentPopup();
        }
        ImGui::EndCombo();
    }
    ImGui::PopID();
    return added;
}

}  // namespace strata
