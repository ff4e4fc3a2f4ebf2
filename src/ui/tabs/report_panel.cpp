#include "base/text_format.hpp"
#include "pipeline/columns.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/controls.hpp"

namespace strata {
namespace {

void labelChoice(UiFrame& frame, const Graph& graph) {
    ImGui::AlignTextToFramePadding();
    ImGui::TextDisabled("Label by");
    ImGui::SameLine(104);
    const std::string current = graph.labels.values.size() == 0 ? "id"
                                : graph.labels.name.empty()     ? "label"
                                                                : graph.labels.name;
    if (!beginList(frame, current)) return;
    const auto addRow = [&](const std::string& name) {
        if (!row(frame, name, {}, {}, name == current)) return;
        if (name != current) frame.emit(action::ChangeData{{.label = name}});
        ImGui::CloseCurrentPopup();
    };
    addRow("id");
    for (const Attribute& attribute : graph.nodeAttributes) addRow(attribute.name);
    ImGui::EndCombo();
}

/// Reads the site again with the other choice.
void menuLinksChoice(UiFrame& frame, const Dataset& dataset) {
    bool dropped = dataset.readOptions.menuLinks == "drop";
    if (ImGui::Checkbox("Leave out menu links", &dropped)) {
        OpenRequest request{dataset.path, dataset.readOptions};
        request.read.menuLinks = dropped ? "drop" : "keep";
        frame.emit(action::Load{request});
    }
    tooltip("Links that most pages have, such as menus and footers, hide a site's structure.");
}

}  // namespace

void reportPanel(UiFrame& frame) {
    const Dataset& dataset = frame.session().dataset();
    const Graph& graph = *dataset.graph;
    const float width = ImGui::GetContentRegionAvail().x;
    row(frame, "Format", dataset.report.format);
    row(frame, "Nodes", withCommas(graph.nodeCount()));
    row(frame, graph.directed ? "Directed edges in the file" : "Edges in the file",
        withCommas(graph.edges.size()));
    row(frame, "Pairs that they link", withCommas(graph.adjacency.edgeCount()));
    row(frame, "Loops", withCommas(dataset.report.loops));
    if (!dataset.report.warnings.empty()) heading("Warnings");
    for (const std::string& warning : dataset.report.warnings)
        wrappedUserText(frame, warning, width, 8, Face::Regular, frame.theme.warning);
    if (!dataset.report.notes.empty()) heading("How it was read");
    for (const std::string& line : dataset.report.notes)
        wrappedUserText(frame, withoutFlagHint(line), width, 8, Face::Regular, frame.theme.quietText);
    if (!dataset.path.empty()) {
        if (dataset.report.menuLinks > 0) menuLinksChoice(frame, dataset);
        menuCommandButton(frame, "Read again…", keyFor('r'), {.control = true});
        ImGui::NewLine();
    }
    heading("Node attributes");
    labelChoice(frame, graph);
    for (const Attribute& attribute : graph.nodeAttributes) {
        if (row(frame, attribute.name,
                std::string(nameOf(likelyTypeOf(attribute))) + ", " +
                    counted(attribute.values.size(), "value")))
            frame.set("color-by", attribute.name);
        tooltip("Click to colour by it.");
    }
    if (ImGui::Button("Add a node table…")) frame.emit(action::Show{action::Dialog::NodeTable});
}

}  // namespace strata
