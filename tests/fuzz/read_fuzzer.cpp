// Any bytes must give either an Error or a graph that meets the invariants. The program's name, such as
// fuzz_gml, says which format they are read as.
#include <cerrno>
#include <utility>

#include "../io/workbooks.hpp"
#include "base/error.hpp"
#include "invariants.hpp"
#include "io/read/exported_levels.hpp"
#include "io/read/prescan/prescan.hpp"
#include "io/read/table/readers.hpp"
#include "io/read/text/decode.hpp"
#include "io/read/text/scan.hpp"
#include "io/read/text/unicode.hpp"

namespace strata::fuzz {
namespace {

/// A last byte from 0xF0 on cannot end UTF-8, so it is free to stand for a flag.
ReadOptions takeOptions(std::string& bytes) {
    const std::vector<ReadOptions> choices{
        {.sheet = "2"},     {.encoding = "gbk"},    {.separator = ":"},   {.header = "yes"},
        {.header = "no"},   {.decimal = "comma"},   {.source = "2"},      {.target = "target"},
        {.weight = "none"}, {.weight = "3"},        {.weight = "value"},  {.label = "2"},
        {.label = "name"},  {.cellSeparator = ";"}, {.bipartite = "yes"}, {.menuLinks = "drop"}};
    const std::size_t choice =
        bytes.empty() ? choices.size() : static_cast<std::uint8_t>(bytes.back() - 0xF0);
    if (choice >= choices.size()) return {};
    bytes.pop_back();
    return choices[choice];
}

/// A zip archive's checksums would stop nearly every mutation, so the input is the workbook's parts, with
/// form feeds between.
std::string workbookFrom(std::string_view bytes) {
    test::ZipParts parts = test::workbookParts({"", "<row><c><v>1</v></c><c><v>2</v></c></row>"});
    for (auto part = parts.begin(); part != parts.end() && !bytes.empty(); ++part) {
        part->second = bytes.substr(0, bytes.find('\f'));
        bytes.remove_prefix(std::min(bytes.size(), part->second.size() + 1));
    }
    return test::zipOf(parts);
}

/// An archive of the input's parts, with form feeds between. Each part's first line is its path.
std::string archiveFrom(std::string_view bytes, std::string_view ending) {
    test::ZipParts parts;
    const bool asZip = bytes.size() % 2 == 0;
    while (!bytes.empty()) {
        std::string_view part = bytes.substr(0, bytes.find('\f'));
        bytes.remove_prefix(std::min(bytes.size(), part.size() + 1));
        const std::string path = std::string(io::takeLine(part).substr(0, 60)).append(ending);
        parts.emplace_back(path, part);
    }
    return test::archiveOf(parts, asZip ? "zip" : "gnutar");
}

/// As `--nodes` does, to a graph of the nodes 1 to 9.
ReadResult joined(const Source& source, const ReadOptions& options) {
    const Progress progress;
    io::Input input(source, options, progress);
    io::decodeText(input);
    io::GraphBuilder builder(input);
    builder.addNumberedNodes(9);
    return builder.finish(io::joinNodeTable(io::Table(input), options.label, builder));
}

ReadResult readAs(std::string_view format, std::string bytes) {
    ReadOptions options = takeOptions(bytes);
    const bool inArchive = format == "archive" || format == "site";
    if (inArchive) bytes = archiveFrom(bytes, format == "site" ? ".html" : ".csv");
    if (format != "any" && !inArchive) options.format = format;
    const Source source = sourceFromMemory("input", format == "xlsx" ? workbookFrom(bytes) : bytes);
    const io::StoredBytes stored{source.name, source.bytes.size(), nullptr, source.bytes};
    const Progress progress;
    io::prescanSize(*io::streamOf(stored, progress), source.name, options, SIZE_MAX);
    if (format == "node-table" && bytes.size() % 2 == 0) return joined(source, options);
    if (format == "any") previewTable(source, options, 5);
    ReadResult result = readGraph(source, options);
    // Decoding can make or hide a sign, and Graphviz stops at the first graph's end.
    if (std::ranges::all_of(source.bytes, io::isAscii) && source.site.empty() &&
        result.report.format != "dot")
        require(io::scanLimits(*io::streamOf(stored, progress), source.name, options).stillOpen == 0);
    return result;
}

/// What `compare --with` takes from a JSON export. Each entry must have a parent on the level above.
void fuzzExportedLevels(const std::string& bytes) {
    ExportedLevels exported;
    try {
        exported = readExportedLevels(sourceFromMemory("input", bytes));
    } catch (const Error& error) {
        return require(io::isValidText(error.what()));
    }
    std::size_t below = exported.nodeIds.size();
    for (const ExportedLevels::Level& level : exported.levels) {
        require(level.parentOf.size() == std::exchange(below, level.labels.size()));
        for (const std::uint32_t parent : level.parentOf) require(parent < level.labels.size());
    }
}

void fuzzReader(std::string_view format, const std::string& bytes) {
    if (format == "levels") return fuzzExportedLevels(bytes);
    ReadResult result;
    try {
        result = readAs(format, bytes);
    } catch (const Error& error) {
        return require(io::isValidText(error.what()));
    }
    checkGraph(result);
    const Tree flat = treeFromPartitions(result.graph.nodeCount(), {}, LoneChild::Keep);
    checkExport(
        {std::make_shared<const Graph>(std::move(result.graph)), std::make_shared<const Hierarchy>(flat)},
        bytes.size());
}

}  // namespace
}  // namespace strata::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view program = program_invocation_short_name;
    strata::fuzz::fuzzReader(program.substr(program.find('_') + 1), {data, data + size});
    return 0;
}
