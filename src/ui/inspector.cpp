#include <fmt/core.h>

#include "engine/phrases.hpp"
#include "scene/captions.hpp"
#include "ui/controls.hpp"
#include "ui/panels.hpp"

namespace strata {
namespace {

std::string amount(double weight) {
    if (weight >= 1e3 && weight < 999e3) return fmt::format("{:.3g}k", weight / 1e3);
    if (weight >= 999e3 && weight < 999e6) return fmt::format("{:.3g}M", weight / 1e6);
    return fmt::format("{:.3g}", weight);
}

void neighbourList(Frame& frame, const Facts& facts) {
    constexpr std::size_t kFewest = 8;
    if (facts.neighbours.empty()) return;
    const bool directed = frame.snapshot().graph().directed;
    const bool plain = facts.item.isNode() && !frame.snapshot().graph().weighted;
    heading(facts.item.isNode() ? "Neighbours" : "Strongest neighbours");
    const bool scrolls = facts.neighbours.size() > kFewest;
    if (scrolls) ImGui::BeginChild("neighbours", {0, kFewest * ImGui::GetTextLineHeightWithSpacing()});
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(facts.neighbours.size()));
    while (clipper.Step()) {
        for (int at = clipper.DisplayStart; at < clipper.DisplayEnd; ++at) {
            const Facts::Neighbour& neighbour = facts.neighbours[at];
            std::string detail = plain ? "" : amount(neighbour.weight);
            if (directed && plain)
                detail = neighbour.incoming == 0 ? "out" : neighbour.outgoing == 0 ? "in" : "both";
            if (directed && !plain)
                detail = fmt::format("{} out, {} in", amount(neighbour.outgoing), amount(neighbour.incoming));
            itemRow(frame, neighbour.item, detail);
        }
    }
    if (scrolls) ImGui::EndChild();
}

void attributeRows(Frame& frame, NodeId node) {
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
        valueRow(attribute.name, attribute.text(node.index));
}

void pathToRoot(Frame& frame, Item item) {
    const Hierarchy& hierarchy = frame.snapshot().hierarchy();
    bool first = true;
    for (ClusterId above = hierarchy.parent(item); above != hierarchy.root();
         above = hierarchy.parent(above)) {
        if (hierarchy.size(above) == 1) continue;
        if (std::exchange(first, false)) heading("Belongs to");
        itemRow(frame, above, levelTitle(hierarchy, hierarchy.level(above)));
    }
}

void clusterDetails(Frame& frame, const Facts& facts) {
    const Snapshot& snapshot = frame.snapshot();
    for (const Facts::Mix& mixture : facts.mixes) {
        ImGui::Dummy({0, 3});
        userText(frame, mixture.attribute, Face::Strong);
        for (const Facts::Share& share : mixture.shares) {
            row(frame, share.value,
                fmt::format("{:.0f}%", 100.0 * share.count / snapshot.hierarchy().size(facts.item)));
        }
    }
    heading("Top members");
    for (const NodeId member : facts.topMembers)
        itemRow(frame, member, counted(snapshot.graph().adjacency.degree(member.index), "edge"));
}

void focusDetails(Frame& frame, Item focus) {
    const Snapshot& snapshot = frame.snapshot();
    const Facts* facts = frame.state.facts;
    if (facts != nullptr && (facts->clustering != snapshot.clustering || facts->item != focus))
        facts = nullptr;

    wrappedUserText(frame, snapshot.names().full(focus), ImGui::GetContentRegionAvail().x - 20, 4,
                    Face::Title);
    std::string summary = describe(snapshot, focus);
    if (focus.isCluster() && facts != nullptr)
        summary +=
            fmt::format("\n{} inside, density {:.2g}", counted(facts->innerEdges, "edge"), facts->density);
    if (facts != nullptr && facts->pieces > 1)
        summary += fmt::format("\nIn {} separate pieces", grouped(facts->pieces));
    note(summary);
    verbButton(frame, "←", Key::Left, {.alt = true});
    verbButton(frame, "→", Key::Right, {.alt = true});
    const bool outlined = frame.session().options().method == Method::Focus;
    if (!outlined) verbButton(frame, "Outline from here", keyFor('t'));
    if (focus.isCluster() && frame.session().navigation().selection.empty())
        verbButton(frame, "Dive in", Key::Enter);
    ImGui::NewLine();

    if (focus.isNode()) attributeRows(frame, focus.node());
    pathToRoot(frame, focus);
    if (facts == nullptr) return;
    neighbourList(frame, *facts);
    if (focus.isCluster()) return clusterDetails(frame, *facts);
    if (facts->similar.empty()) return;
    heading("Most similar");
    tooltip("Two neighbours are the more similar, the fewer other neighbours they have.");
    for (const SimilarNode& similar : facts->similar)
        itemRow(frame, similar.node, fmt::format("{:#.2g}", similar.similarity));
}

}  // namespace

std::string describe(const Snapshot& snapshot, Item item) {
    const Hierarchy& hierarchy = snapshot.hierarchy();
    if (item.isNode()) return counted(snapshot.graph().adjacency.degree(item.node().index), "neighbour");
    return fmt::format("{}  ·  {}", levelTitle(hierarchy, hierarchy.level(item)),
                       counted(hierarchy.size(item), "node"));
}

bool inspector(Frame& frame, const Box& box) {
    beginDocked("inspector", box);
    const bool closed = closeButton(frame);
    focusDetails(frame, frame.session().focus());
    ImGui::End();
    frame.obstacles.push_back(box);
    return closed;
}

}  // namespace strata
