// Karypis, "METIS manual", version 5, section 4.1.1.
#include "io/read/formats/formats.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

struct MetisHeader {
    std::uint64_t nodes = 0;
    std::uint64_t edges = 0;
    bool hasSizes = false;
    std::uint64_t nodeWeights = 0;
    bool hasEdgeWeights = false;
};

std::optional<MetisHeader> parseMetisHeader(std::string_view line) {
    const auto nodes = parseCount(takeWord(line));
    const auto edges = parseCount(takeWord(line));
    const std::string_view flags = takeWord(line);
    if (!nodes || !edges || flags.size() > 3 || flags.find_first_not_of("01") != flags.npos)
        return std::nullopt;
    const auto isSet = [&](std::size_t fromRight) {
        return flags.size() > fromRight && flags[flags.size() - 1 - fromRight] == '1';
    };
    return MetisHeader{*nodes, *edges, isSet(2), isSet(1) ? parseCount(takeWord(line)).value_or(1) : 0,
                       isSet(0)};
}

void readMetisRow(std::string_view line, NodeId node, const MetisHeader& header, Input& input,
                  GraphBuilder& builder) {
    const auto takeNumber = [&] {
        const std::string_view word = takeWord(line);
        if (!parseNumber(word)) input.fail("expected a weight, but found {}", quote(word));
        return word;
    };
    if (header.hasSizes) builder.setNodeValue(node, "size", takeNumber());
    for (std::uint64_t weight = 0; weight < header.nodeWeights; ++weight)
        builder.setNodeValue(node, weight == 0 ? "weight" : fmt::format("weight{}", weight + 1),
                             takeNumber());
    for (std::string_view word = takeWord(line); !word.empty(); word = takeWord(line)) {
        builder.addEdge(node, builder.numberedNode(word, header.nodes), false);
        if (header.hasEdgeWeights) builder.setWeight(takeNumber());
    }
}

}  // namespace

bool looksLikeMetis(std::string_view text) {
    const auto header = parseMetisHeader(takeDataLine(text));
    // With as many edges as nodes, a list of edges under its two counts would fit too.
    if (!header || header->nodes == header->edges || header->edges == 0) return false;
    const std::uint64_t lines = countLines(text) + (text.ends_with('\n') ? 0 : 1);
    if (lines < header->nodes || lines > header->nodes + 10) return false;
    std::uint64_t words = 0;
    while (!text.empty()) {
        for (std::string_view line = takeDataLine(text); !takeWord(line).empty();) ++words;
    }
    const std::uint64_t perNode = header->nodeWeights + (header->hasSizes ? 1 : 0);
    const std::uint64_t expected = header->nodes * perNode + header->edges * (header->hasEdgeWeights ? 4 : 2);
    // Two or three numbers on every line are more likely a list of edges.
    return words == expected && words != 2 * lines && (words != 3 * lines || lines > 100);
}

void readMetis(Input& input, GraphBuilder& builder) {
    std::string_view rest = input.text();
    const std::string_view first = takeDataLine(rest);
    input.moveTo(first);
    const auto header = parseMetisHeader(first);
    if (!header)
        input.fail("expected the counts of nodes and edges; if this is not a METIS file, see --format");
    builder.checkEdgeCount(header->edges);
    builder.addNumberedNodes(header->nodes);

    // A blank line is a node without neighbours.
    std::uint64_t node = 0;
    while (!rest.empty()) {
        const std::string_view line = trim(takeLine(rest));
        if (line.starts_with('%') || (line.empty() && node == header->nodes)) continue;
        input.moveTo(line);
        if (node == header->nodes)
            input.fail("more rows than the {} nodes declared; if this is not a METIS file, see --format",
                       node);
        readMetisRow(line, NodeId(node++), *header, input, builder);
    }
    const bool symmetric = builder.mergeIfSymmetric();
    const bool asDeclared = builder.edges().size() == header->edges;
    if (node < header->nodes && !(symmetric && asDeclared))
        input.fail("the file ends after {} of its {} nodes", node, header->nodes);
    if (!symmetric)
        input.warn("Not every edge is listed alike at both of its ends, so each listing counts as an edge");
    if (symmetric && !asDeclared)
        input.warn(
            fmt::format("The file declares {} edges, but lists {}", header->edges, builder.edges().size()));
}

}  // namespace strata::io
