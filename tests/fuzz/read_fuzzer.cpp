// Any bytes must give either an Error or a graph that keeps Graph's promises.
#include <cmath>
#include <cstdlib>

#include "../io/workbooks.hpp"
#include "graph/error.hpp"
#include "io/read.hpp"
#include "io/text/decode.hpp"

namespace {

using namespace strata;

void promise(bool kept) {
    if (!kept) std::abort();
}

void checkTexts(const StringTable& texts) {
    for (std::uint32_t at = 0; at < texts.size(); ++at) promise(io::isValidText(texts[at]));
}

void checkColumn(const Attribute& attribute, std::size_t rows) {
    promise(attribute.codes.size() <= rows && io::isValidText(attribute.name));
    checkTexts(attribute.values);
}

void checkResult(const ReadResult& result) {
    const Graph& graph = result.graph;
    checkTexts(graph.ids);
    checkColumn(graph.labels, graph.nodeCount());
    for (const Attribute& attribute : graph.nodeAttributes) checkColumn(attribute, graph.nodeCount());
    for (const Attribute& attribute : graph.edgeAttributes) checkColumn(attribute, graph.edges.size());
    for (const Edge& edge : graph.edges)
        promise(edge.source.index < graph.nodeCount() && edge.target.index < graph.nodeCount() &&
                std::isfinite(edge.weight));

    const auto& groups = graph.fileGroups.groups;
    promise(graph.fileGroups.groupOf.size() == (groups.empty() ? 0 : graph.nodeCount()));
    for (const std::uint32_t group : graph.fileGroups.groupOf)
        promise(group == kNoIndex || group < groups.size());
    for (std::size_t at = 0; at < groups.size(); ++at)
        promise((groups[at].parent == kNoIndex || groups[at].parent < at) &&
                io::isValidText(groups[at].name));
    for (const std::string& note : result.report.notes) promise(io::isValidText(note));
    for (const std::string& warning : result.report.warnings) promise(io::isValidText(warning));
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    constexpr std::string_view kFormat = STRATA_FUZZED_FORMAT;
    std::string bytes(data, data + size);
    // A zip archive's checksums would stop nearly every mutation, so the input is a sheet's rows.
    if (kFormat == "xlsx")
        bytes =
            test::workbookOf({bytes, bytes.substr(size / 2)}, "<si><t>source</t></si><si><t>target</t></si>");
    const ReadOptions options{.format = kFormat == "any" ? "" : std::string(kFormat)};
    try {
        const Source source = sourceFromMemory("input", bytes);
        if (kFormat == "any") previewTable(source, options, 5);
        checkResult(readGraph(source, options));
    } catch (const Error& error) {
        promise(io::isValidText(error.what()));
    }
    return 0;
}
