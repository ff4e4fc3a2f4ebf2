#include "ui/links/link_inspector.hpp"

#include <fmt/format.h>

#include "base/text_format.hpp"
#include "ui/widgets/controls.hpp"

namespace strata {
namespace {

std::string totalText(const Graph& graph, EdgeTotal total) {
    return counted(total.count, "edge") + (graph.weighted ? ", weight " + weightText(total.weight) : "");
}

void linkSummary(UiFrame& frame, const LinkDetails& details) {
    const Graph& graph = frame.snapshot().graph();
    const EdgeTotal both{details.edges.size(), details.forward.weight + details.backward.weight};
    if (both.count == 0) return note("No edge joins these two.");
    note(totalText(graph, both));
    if (graph.directed) {
        row(frame, "First to second", totalText(graph, details.forward));
        row(frame, "Second to first", totalText(graph, details.backward));
    }
    for (const int side : {0, 1}) {
        const Item end = side == 0 ? details.link.first : details.link.second;
        if (end.isNode()) continue;
        ImGui::Dummy({0, 3});
        userText(frame, "Most of it in " + frame.snapshot().names().brief(end), Face::Strong);
        for (const LinkShare& carrier : details.carriers.at(side)) {
            // Weights of both signs have no shares.
            const double share = carrier.total.weight / both.weight;
            itemRow(frame, carrier.item,
                    share > 0 && share <= 1 ? fmt::format("{:.0f}%", 100 * share)
                                            : counted(carrier.total.count, "edge"));
        }
    }
}

/// A click on a title sorts by its column, and a second click reverses the order.
void edgeHeader(UiFrame& frame, const LinkDetails& details, std::span<const int> columns) {
    const Graph& graph = frame.snapshot().graph();
    ImGui::TableNextRow(ImGuiTableRowFlags_Headers);
    for (const int column : columns) {
        ImGui::TableNextColumn();
        const bool sorted = details.order.column == column;
        const std::string title = column < EdgeOrder::kFirstAttribute
                                      ? std::array{"Weight", "Source", "Target"}.at(column)
                                      : graph.edgeAttributes[column - EdgeOrder::kFirstAttribute].name;
        ImGui::PushID(column);
        if (row(frame, title + (!sorted ? "" : details.order.descending ? " ↓" : " ↑")))
            frame.emit(action::SortEdges{
                {column, sorted ? !details.order.descending : column == EdgeOrder::kWeight}});
        ImGui::PopID();
    }
}

void edgeRow(UiFrame& frame, std::uint32_t index, std::span<const int> columns) {
    const Graph& graph = frame.snapshot().graph();
    const Edge& edge = graph.edges[index];
    ImGui::TableNextRow();
    for (const int column : columns) {
        ImGui::TableNextColumn();
        const Point at = toPoint(ImGui::GetCursorScreenPos());
        const float width = ImGui::GetContentRegionAvail().x;
        if (column == columns.front()) {
            ImGui::PushID(static_cast<int>(index));
            if (ImGui::Selectable("##edge", false, ImGuiSelectableFlags_SpanAllColumns))
                frame.emit(action::Fly{edge.source, edge.target});
            if (ImGui::IsItemHovered()) frame.hoveredLink = {edge.source, edge.target};
            ImGui::PopID();
        }
        const std::string text(column == EdgeOrder::kWeight
                                   ? std::string_view(fmt::format("{:g}", edge.weight))
                               : column == EdgeOrder::kSource ? graph.label(edge.source)
                               : column == EdgeOrder::kTarget
                                   ? graph.label(edge.target)
                                   : graph.edgeAttributes[column - EdgeOrder::kFirstAttribute].text(index));
        drawUserText(frame, text, at, width);
    }
}

void edgeList(UiFrame& frame, const LinkDetails& details) {
    constexpr std::size_t kMostCopied = 100'000;
    constexpr std::size_t kMostAttributes = 40;
    constexpr float kNameWidth = 96;
    constexpr float kValueWidth = 64;
    constexpr float kLeastHeight = 200;
    const Graph& graph = frame.snapshot().graph();
    heading("Edges");
    if (ImGui::Button("Copy")) {
        std::string text;
        writeLinkEdges(details, '\t', kMostCopied, [&](std::string_view part) { text += part; });
        ImGui::SetClipboardText(text.c_str());
    }
    tooltip(fmt::format("Copies the list, up to {} rows, for a spreadsheet.", withCommas(kMostCopied)));
    ImGui::SameLine();
    if (ImGui::Button("Export…")) frame.emit(action::Show{action::Dialog::ExportLink});

    std::vector<int> columns{EdgeOrder::kSource, EdgeOrder::kTarget};
    if (graph.weighted) columns.push_back(EdgeOrder::kWeight);
    for (std::size_t at = 0; at < std::min(graph.edgeAttributes.size(), kMostAttributes); ++at)
        columns.push_back(EdgeOrder::kFirstAttribute + static_cast<int>(at));
    const bool wide = columns.size() > 3;
    const ImGuiTableFlags flags = ImGuiTableFlags_ScrollY | ImGuiTableFlags_NoSavedSettings |
                                  (wide ? ImGuiTableFlags_ScrollX : ImGuiTableFlags_None);
    if (!ImGui::BeginTable("edges", static_cast<int>(columns.size()), flags,
                           {0, std::max(ImGui::GetContentRegionAvail().y, kLeastHeight)}))
        return;
    for (std::size_t at = 0; at < columns.size(); ++at)
        ImGui::TableSetupColumn("",
                                wide ? ImGuiTableColumnFlags_WidthFixed : ImGuiTableColumnFlags_WidthStretch,
                                at < 2 ? kNameWidth : kValueWidth);
    ImGui::TableSetupScrollFreeze(0, 1);
    edgeHeader(frame, details, columns);
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(details.edges.size()));
    while (clipper.Step()) {
        for (int at = clipper.DisplayStart; at < clipper.DisplayEnd; ++at)
            edgeRow(frame, details.edges[at], columns);
    }
    ImGui::EndTable();
}

std::string pathLength(const UiFrame& frame, const std::vector<NodeId>& path) {
    const bool follows = frame.session().options().directedPaths;
    const char* how = !frame.snapshot().graph().directed ? ""
                      : follows                          ? ", following direction"
                                                         : ", ignoring direction";
    return (path.empty() ? "No path" : counted(path.size() - 1, "step")) + " from the focus" + how;
}

}  // namespace

void linkInspector(UiFrame& frame, const Box& box) {
    const ItemLink link = frame.session().navigation().link;
    beginDocked("inspector", box);
    if (closeButton(frame)) frame.emit(command::SelectLink());
    userText(frame, link.first.isNode() && link.second.isNode() ? "Edge" : "Link", Face::Title, {}, 100);
    itemRow(frame, link.first, "");
    itemRow(frame, link.second, "");
    const LinkDetails* details = frame.state.linkDetails.get();
    if (details != nullptr && details->clustering == frame.snapshot().clustering && details->link == link) {
        linkSummary(frame, *details);
        if (!details->edges.empty()) edgeList(frame, *details);
    }
    ImGui::End();
    frame.obstacles.push_back(box);
}

void linkTooltip(UiFrame& frame, ItemLink link) {
    constexpr float kWidth = 320;
    ImGui::BeginTooltip();
    for (const Item end : {link.first, link.second})
        userText(frame, frame.snapshot().names().brief(end), Face::Strong, {}, kWidth);
    ImGui::TextDisabled("Click to list the edges between them");
    ImGui::EndTooltip();
}

void pathSection(UiFrame& frame) {
    constexpr std::size_t kMostRows = 200;
    // A path to the hovered node would move the rows under the pointer.
    const std::vector<Item>& selection = frame.session().navigation().selection;
    if (selection.size() != 1 || !selection.front().isNode() || selection.front() == frame.session().focus())
        return;
    const std::vector<NodeId> path = frame.state.scene->pathToSelected();
    heading("Shortest path");
    note(pathLength(frame, path));
    bool follows = frame.session().options().directedPaths;
    if (frame.snapshot().graph().directed && ImGui::Checkbox("Follow direction", &follows))
        frame.set("directed-paths", follows ? "true" : "false");
    for (std::size_t step = 0; step < std::min(path.size(), kMostRows); ++step)
        itemRow(frame, path[step], std::to_string(step));
    if (path.size() > kMostRows) note(fmt::format("and {} more", withCommas(path.size() - kMostRows)));
}

std::string pathSummary(const UiFrame& frame) {
    constexpr std::size_t kMostNames = 7;
    const auto path = frame.state.scene->pathToHovered();
    if (!path) return "";
    std::vector<std::string> names;
    for (std::size_t step = 1; step + 1 < path->size() && names.size() < kMostNames; ++step)
        names.push_back(truncated(frame.snapshot().graph().label((*path)[step]), 24));
    if (path->size() > kMostNames + 2) names.emplace_back("…");
    return pathLength(frame, *path) +
           (names.empty() ? "" : fmt::format(", by way of {}", fmt::join(names, ", ")));
}

std::string weightText(double weight) {
    if (weight >= 1e3 && weight < 999e3) return fmt::format("{:.3g}k", weight / 1e3);
    if (weight >= 999e3 && weight < 999e6) return fmt::format("{:.3g}M", weight / 1e6);
    return fmt::format("{:.3g}", weight);
}

}  // namespace strata
