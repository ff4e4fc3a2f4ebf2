#include <fmt/core.h>

#include "base/text_format.hpp"
#include "pipeline/columns.hpp"
#include "scene/text/captions.hpp"
#include "ui/links/link_inspector.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/controls.hpp"

namespace strata {
namespace {

void neighbourList(UiFrame& frame, const ItemDetails& details) {
    constexpr std::size_t kVisibleRows = 8;
    if (details.neighbours.empty()) return;
    const bool directed = frame.snapshot().graph().directed;
    const bool plain = details.item.isNode() && !frame.snapshot().graph().weighted;
    heading(details.item.isNode() ? "Neighbours" : "Strongest neighbours");
    const bool scrolls = details.neighbours.size() > kVisibleRows;
    if (scrolls) ImGui::BeginChild("neighbours", {0, kVisibleRows * ImGui::GetTextLineHeightWithSpacing()});
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(details.neighbours.size()));
    while (clipper.Step()) {
        for (int at = clipper.DisplayStart; at < clipper.DisplayEnd; ++at) {
            const ItemDetails::Neighbour& neighbour = details.neighbours[at];
            std::string detail = plain ? "" : weightText(neighbour.weight);
            if (directed && plain)
                detail = neighbour.incoming == 0 ? "out" : neighbour.outgoing == 0 ? "in" : "both";
            if (directed && !plain)
                detail = fmt::format("{} out, {} in", weightText(neighbour.outgoing),
                                     weightText(neighbour.incoming));
            itemRow(frame, neighbour.item, detail);
        }
    }
    if (scrolls) ImGui::EndChild();
}

void attributeRows(UiFrame& frame, NodeId node) {
    const Graph& graph = frame.snapshot().graph();
    const auto valueRow = [&](std::string_view name, std::string_view value) {
        if (value.empty()) return;
        const bool link = isWebAddress(value);
        const float left = ImGui::GetCursorPosX();
        userText(frame, name, Face::Regular, frame.theme.quietText, 84);
        ImGui::SameLine(left + 92);
        wrappedUserText(frame, value, ImGui::GetContentRegionAvail().x, 4, Face::Regular,
                        link ? frame.theme.accent : Color());
        if (link) tooltip("Click to open it in your browser.");
        if (link && ImGui::IsItemClicked()) frame.emit(action::OpenAddress{std::string(value)});
    };
    if (graph.id(node) != graph.label(node) || isWebAddress(graph.id(node))) valueRow("id", graph.id(node));
    if (graph.id(node) != graph.label(node) && isWebAddress(graph.label(node)))
        valueRow("label", graph.label(node));
    for (const Attribute& attribute : graph.nodeAttributes)
        valueRow(attribute.name, shownCell(attribute, node.index));
    for (const NodeMeasure& measure : measureTable()) {
        const auto column =
            frame.snapshot().dataset->columns().ready(RowKind::Nodes, std::string(measure.name));
        if (column && !column->cells && measure.name != "degree")
            valueRow(measure.name, column->shown(node.index));
    }
    if (!frame.session().dataset().report.siteFolder.empty() && ImGui::Button("Open the page"))
        frame.emit(action::OpenPage{node});
}

void pathToRoot(UiFrame& frame, Item item) {
    const Hierarchy& hierarchy = frame.snapshot().hierarchy();
    bool first = true;
    for (ClusterId above = hierarchy.parent(item); above != hierarchy.root();
         above = hierarchy.parent(above)) {
        if (hierarchy.size(above) == 1) continue;
        if (std::exchange(first, false)) heading("Belongs to");
        itemRow(frame, above, levelTitle(hierarchy, hierarchy.level(above)));
    }
}

std::string stabilityText(const Stability& stability, Item item) {
    const std::string runs = counted(stability.runs, "other run");
    return item.isNode()
               ? fmt::format("With its cluster in {:.0f}% of {}", 100 * stability.values[item], runs)
               : fmt::format("Stability {:.2f} over {}", stability.values[item], runs);
}

void distinctiveList(UiFrame& frame, const ItemDetails& details) {
    if (details.distinctive.empty()) return;
    heading("Over-represented");
    tooltip("Its share of this cluster, against its share of the cluster around it.");
    for (const ItemDetails::DistinctiveTerm& term : details.distinctive) {
        row(frame, term.text,
            fmt::format("{:.0f}% vs {:.{}f}%", 100 * term.inside, 100 * term.around,
                        term.around < 0.01F ? 1 : 0));
        tooltip(term.explanation);
    }
}

void clusterDetails(UiFrame& frame, const ItemDetails& details) {
    const Snapshot& snapshot = frame.snapshot();
    for (const ItemDetails::Mix& mixture : details.mixes) {
        ImGui::Dummy({0, 3});
        userText(frame, mixture.attribute, Face::Strong);
        for (const ItemDetails::Share& share : mixture.shares) {
            row(frame, share.value,
                fmt::format("{:.0f}%", 100.0 * share.count / snapshot.hierarchy().size(details.item)));
        }
    }
    heading("Top members");
    for (const NodeId member : details.topMembers)
        itemRow(frame, member, counted(snapshot.graph().adjacency.degree(member.index), "edge"));
}

void focusDetails(UiFrame& frame, Item focus) {
    const Snapshot& snapshot = frame.snapshot();
    const ItemDetails* details = frame.state.details;
    if (details != nullptr && (details->clustering != snapshot.clustering || details->item != focus))
        details = nullptr;

    wrappedUserText(frame, snapshot.names().title(focus), ImGui::GetContentRegionAvail().x - 20, 4,
                    Face::Title);
    std::string summary = describe(snapshot, focus);
    if (focus.isCluster() && details != nullptr)
        summary += fmt::format("\n{} inside, density {:.2g}", counted(details->innerEdges, "edge"),
                               details->density);
    if (details != nullptr && details->pieces > 1)
        summary += fmt::format("\nIn {} separate pieces", withCommas(details->pieces));
    if (snapshot.stability) summary += "\n" + stabilityText(*snapshot.stability, focus);
    note(summary);
    if (focus.isCluster()) {
        for (const std::string& reason : snapshot.names().reasons(focus.cluster()))
            wrappedUserText(frame, reason, ImGui::GetContentRegionAvail().x, 3, Face::Regular,
                            frame.theme.quietText);
    }
    menuCommandButton(frame, "←", Key::Left, {.alt = true});
    menuCommandButton(frame, "→", Key::Right, {.alt = true});
    const bool outlined = frame.session().options().method->startsFromFocus();
    if (!outlined) menuCommandButton(frame, "Outline from here", keyFor('t'));
    if (focus.isCluster() && frame.session().navigation().selection.empty())
        menuCommandButton(frame, "Dive in", Key::Enter);
    ImGui::NewLine();

    if (focus.isNode()) pathSection(frame);
    if (focus.isNode()) attributeRows(frame, focus.node());
    pathToRoot(frame, focus);
    if (details == nullptr) return;
    distinctiveList(frame, *details);
    neighbourList(frame, *details);
    if (focus.isCluster()) return clusterDetails(frame, *details);
    if (details->similar.empty()) return;
    heading("Most similar");
    note(details->byNeighbours ? "By shared neighbours" : "By path similarity");
    tooltip(details->byNeighbours
                ? "For a hub, path similarity would list only its leaves."
                : "Two neighbours are the more similar, the fewer other neighbours they have.");
    for (const SimilarNode& similar : details->similar) {
        itemRow(frame, similar.node,
                details->byNeighbours ? fmt::format("{:.0f} shared", similar.similarity)
                                      : fmt::format("{:#.2g}", similar.similarity));
    }
}

}  // namespace

std::string describe(const Snapshot& snapshot, Item item) {
    const Hierarchy& hierarchy = snapshot.hierarchy();
    if (item.isNode()) return counted(snapshot.graph().adjacency.degree(item.node().index), "neighbour");
    return fmt::format("{}  ·  {}", levelTitle(hierarchy, hierarchy.level(item)),
                       counted(hierarchy.size(item), "node"));
}

bool inspector(UiFrame& frame, const Box& box) {
    beginDocked("inspector", box);
    const bool closed = closeButton(frame);
    focusDetails(frame, frame.session().focus());
    ImGui::End();
    frame.obstacles.push_back(box);
    return closed;
}

}  // namespace strata
