#include "io/document/column_section.hpp"

#include <algorithm>

#include "io/document/codec.hpp"
#include "io/document/validate.hpp"

namespace strata::document_format {
namespace {

constexpr std::string_view kColumnsTag = "cols";

using TypeCodes = std::vector<std::uint8_t>;

TypeCodes typeCodesOf(const std::vector<Attribute>& attributes) {
    TypeCodes codes(attributes.size());
    std::ranges::transform(attributes, codes.begin(), [](const Attribute& attribute) {
        return static_cast<std::uint8_t>(attribute.declared);
    });
    return codes;
}

void declareTypes(std::vector<Attribute>& attributes, const TypeCodes& codes) {
    require(codes.size() == attributes.size(), "the types do not fit the columns");
    for (std::size_t at = 0; at < codes.size(); ++at) {
        // A type from a later version is left to be inferred.
        if (codes[at] <= static_cast<std::uint8_t>(DeclaredType::Date))
            attributes[at].declared = static_cast<DeclaredType>(codes[at]);
    }
}

}  // namespace

void readColumnSection(const Sections& sections, Graph& graph, const Progress& progress) {
    const auto section = sections.find(kColumnsTag);
    if (section == sections.end()) return;
    Decoder decoder(section->second, progress);
    for (std::vector<Attribute>* attributes : {&graph.nodeAttributes, &graph.edgeAttributes}) {
        TypeCodes codes;
        decoder.get(codes);
        declareTypes(*attributes, codes);
    }
    decoder.get(graph.weightName);
    for (Attribute* cells : {&graph.fileDrawing.x, &graph.fileDrawing.y, &graph.fileDrawing.color}) {
        decoder.get(*cells);
        validateColumn(*cells, graph.nodeCount());
    }
    require(decoder.atEnd(), "section cols is too long");
}

void writeColumnSection(const Graph& graph, const Sink& sink) {
    const FileDrawing& drawing = graph.fileDrawing;
    writeValues(kColumnsTag, sink, typeCodesOf(graph.nodeAttributes), typeCodesOf(graph.edgeAttributes),
                graph.weightName, drawing.x, drawing.y, drawing.color);
}

}  // namespace strata::document_format
