#include "io/write/columns.hpp"
#include "io/write/output.hpp"

namespace strata {

void writeCsv(const Export& what, const Sink& sink) {
    const Graph& graph = what.graph;
    const io::LevelColumns levels(what, io::appendCsvCell);
    std::vector<std::string> names = levels.names();
    names.insert(names.begin(), {"id", "label"});
    if (what.placement != nullptr) names.insert(names.end(), {"x", "y"});
    if (what.stability != nullptr) names.emplace_back("stability");
    std::string header;
    for (const std::string& name : io::withAttributeNames(names, graph.nodeAttributes)) {
        if (!header.empty()) header += ',';
        io::appendCsvCell(header, name);
    }
    sink(header + '\n');

    io::writeRows(graph.nodeCount(), sink, [&](std::uint32_t row, std::string& text) {
        const NodeId node(row);
        io::appendCsvCell(text, graph.id(node));
        io::appendCsvCell(text += ',', graph.label(node));
        levels.forEachCell(node, [&](std::size_t, std::string_view cell) { io::append(text, ',', cell); });
        if (what.placement != nullptr) {
            const Point position = what.placement->positions[node];
            io::append(text, ',', position.x, ',', position.y);
        }
        if (what.stability != nullptr) io::append(text, ',', what.stability->values[node]);
        for (const Attribute& attribute : graph.nodeAttributes)
            io::appendCsvCell(text += ',', attribute.text(row));
        text += '\n';
    });
}

}  // namespace strata
