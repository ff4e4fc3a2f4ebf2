// Script commands that tell how nodes and clusters are linked.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "app/script/script_context.hpp"
#include "base/error.hpp"
#include "graph/traversal.hpp"

namespace strata {
namespace {

void listPartners(ScriptContext& script, Item item, LevelId level) {
    const Snapshot& snapshot = script.settled();
    Answer& links = script.answer["links"] = Answer::array();
    for (const LinkShare& partner : linksOf(*snapshot.clustering, item, level)) {
        links.push_back({{"ref", refText(snapshot.graph(), {snapshot.names().hub(partner.item), level})},
                         {"label", snapshot.names().brief(partner.item)},
                         {"count", partner.total.count},
                         {"weight", partner.total.weight}});
    }
}

std::shared_ptr<const LinkDetails> selectedLinkDetails(ScriptContext& script) {
    script.until([&] { return !script.graphView().busy(); });
    if (!script.graphView().linkDetails()) throw Error("no link is selected");
    return script.graphView().linkDetails();
}

void listEdges(ScriptContext& script, ItemLink link) {
    constexpr std::size_t kMostListed = 1000;
    script.perform(command::SelectLink{link});
    script.perform(action::SortEdges());
    const auto details = selectedLinkDetails(script);
    const Graph& graph = *details->clustering->graph;
    script.answer.update(Answer{{"count", details->edges.size()},
                                {"weight", details->forward.weight + details->backward.weight},
                                {"forward", details->forward.count},
                                {"edges", Answer::array()}});
    for (const std::uint32_t row :
         std::span(details->edges).first(std::min(details->edges.size(), kMostListed))) {
        const Edge& edge = graph.edges[row];
        script.answer["edges"].push_back(
            Answer::array({graph.id(edge.source), graph.id(edge.target), edge.weight}));
    }
    if (details->edges.empty()) script.answer["note"] = "no edge joins these two";
}

void reportLinks(ScriptContext& script) {
    // An item may be carried up from below the level that its REF names.
    const LevelId level = ScriptWords(script.words).ref(script.settled().graph()).level;
    const Item first = script.item();
    script.words.atEnd() ? listPartners(script, first, level) : listEdges(script, {first, script.item()});
}

void whereLink(ScriptContext& script) {
    const ItemLink link{script.item(), script.item()};
    script.words.requireEnd();
    checkLink(*script.settled().clustering, link);
    script.waitForRest();
    script.answerWith(script.graphView().scene().screenPositionOf(link));
}

void saveLink(ScriptContext& script) {
    action::Save save{script.words.rest("the path")};
    save.link = selectedLinkDetails(script);
    script.fileWork(save);
}

void reportPath(ScriptContext& script) {
    const ItemLink ends{script.item(), script.item()};
    script.words.requireEnd();
    if (!ends.first.isNode() || !ends.second.isNode()) throw Error("a path runs between two nodes");
    const Snapshot& snapshot = script.settled();
    const Graph& graph = snapshot.graph();
    const bool directed = graph.directed && script.graphView().session().options().directedPaths;
    script.answer.update(
        Answer{{"directed", directed}, {"path", Answer::array()}, {"labels", Answer::array()}});
    for (const Vertex step : shortestPath(graph.adjacency, ends.first.node().index, ends.second.node().index,
                                          directed ? &snapshot.dataset->outgoing : nullptr)) {
        script.answer["path"].push_back(graph.id(NodeId(step)));
        script.answer["labels"].push_back(graph.label(NodeId(step)));
    }
}

}  // namespace

std::vector<ScriptCommand> linkCommands() {
    return {{"links", reportLinks}, {"where-link", whereLink}, {"save-link", saveLink}, {"path", reportPath}};
}

}  // namespace strata
