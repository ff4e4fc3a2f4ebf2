#include "engine/phrases.hpp"
#include "ui/controls.hpp"
#include "ui/panels.hpp"

namespace strata {

void reportPanel(Frame& frame) {
    const Dataset& dataset = frame.session().dataset();
    const Graph& graph = *dataset.graph;
    const float width = ImGui::GetContentRegionAvail().x;
    row(frame, "Format", dataset.report.format);
    row(frame, "Nodes", grouped(graph.nodeCount()));
    row(frame, graph.directed ? "Directed edges in the file" : "Edges in the file",
        grouped(graph.edges.size()));
    row(frame, "Pairs that they link", grouped(graph.adjacency.edgeCount()));
    row(frame, "Loops", grouped(dataset.report.loops));
    if (!dataset.report.warnings.empty()) heading("Warnings");
    for (const std::string& warning : dataset.report.warnings)
        wrappedUserText(frame, warning, width, 8, Face::Regular, frame.theme.warning);
    if (!dataset.report.notes.empty()) heading("How it was read");
    for (const std::string& line : dataset.report.notes)
        wrappedUserText(frame, line, width, 8, Face::Regular, frame.theme.quietText);
    if (!dataset.path.empty()) {
        verbButton(frame, "Read again…", keyFor('r'), {.control = true});
        ImGui::NewLine();
    }
    if (!graph.nodeAttributes.empty()) heading("Node attributes");
    for (const Attribute& attribute : graph.nodeAttributes) {
        if (row(frame, attribute.name, counted(attribute.values.size(), "value")))
            frame.set("color-by", attribute.name);
        tooltip("Click to colour by it.");
    }
}

}  // namespace strata
