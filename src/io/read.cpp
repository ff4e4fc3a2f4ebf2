#include "io/read.hpp"

#include "io/formats/formats.hpp"
#include "io/table/readers.hpp"
#include "io/text/decode.hpp"

namespace strata {

ReadResult readGraph(Source source, const ReadOptions& options, const Progress& progress) {
    io::Input input(std::move(source), options, progress);
    io::decodeText(input);
    io::GraphBuilder builder(input);
    const bool gml = input.ending() == ".gml";
    if (gml) {
        io::readGml(input, builder);
    } else {
        const io::Table table(input);
        io::readEdgeTable(table, io::findHeader(table), builder);
    }
    ReadResult result = builder.finish(options.label);
    result.report.format = gml ? "gml" : "edge-list";
    return result;
}

std::vector<std::string> formatNames() {
    return {"edge-list", "gml"};
}

std::vector<std::string> formatEndings() {
    return {".csv", ".tsv", ".txt", ".gml"};
}

}  // namespace strata
