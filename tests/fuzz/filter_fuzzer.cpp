// Any text must give an Error, or a filter that chooses the same rows after it is written out and read again.
#include "base/error.hpp"
#include "graph/filter/evaluate.hpp"
#include "graph/filter/terms.hpp"
#include "invariants.hpp"

namespace {

using namespace strata;

std::shared_ptr<const Graph> smallGraph() {
    auto graph = std::make_shared<Graph>();
    for (const char* id : {"a", "b", "1"}) graph->ids.intern(id);
    graph->edges = {{NodeId(0), NodeId(1), 0.5F}, {NodeId(1), NodeId(2), -2}};
    graph->adjacency = undirectedAdjacency(3, graph->edges);
    for (const auto& [name, cell] :
         {std::pair("t", "1082040961"), {"s", "Ł"}, {"n", "1.5"}, {"b", "true"}, {"d", "2004-05-17"}})
        graph->nodeAttributes.emplace_back(Attribute{name}).set(1, cell);
    graph->edgeAttributes = graph->nodeAttributes;
    return graph;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const auto graph = smallGraph();
    static const ColumnStore store(graph);
    const std::string text(data, data + size);
    for (const RowKind rows : {RowKind::Nodes, RowKind::Edges}) {
        const auto passing = [&](const std::string& filter) {
            return evaluate(parseExpression(filter), *graph, rows,
                            [&](std::string_view name) { return store.get(rows, name, {}); }, {});
        };
        RowMask chosen;
        try {
            chosen = passing(text);
        } catch (const Error&) {
            continue;
        }
        fuzz::require(passing(FilterTerms(text).text()) == chosen);
    }
    return 0;
}
