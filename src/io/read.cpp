#include "io/read.hpp"

#include <algorithm>
#include <memory>

#include "graph/error.hpp"
#include "io/format_table.hpp"
#include "io/table/readers.hpp"
#include "io/table/workbook.hpp"
#include "io/text/decode.hpp"
#include "io/text/scan.hpp"

namespace strata {
namespace io {
namespace {

enum class Listing { Nothing, Nodes, Something, Edges };

Listing listingOf(const Source& sheet, const Progress& progress) {
    const ReadOptions defaults;
    Input input(sheet, defaults, progress);
    try {
        const Table table(input, &kSheetDialect);
        const Header header = findHeader(table);
        if (findEndColumns(header.names) && header.present) return Listing::Edges;
        if (looksLikeNodeTable(table, header)) return Listing::Nodes;
        return header.names.size() >= 2 && table.sample().size() > header.firstRow + 1 ? Listing::Something
                                                                                       : Listing::Nothing;
    } catch (const Error&) {
        // A sheet of remarks must not keep the others from being read.
        return Listing::Nothing;
    }
}

/// A file as decoded text. Of a workbook, that is the sheet that best fits what is wanted.
class OpenFile {
public:
    OpenFile(Source source, const ReadOptions& options, const Progress& progress, Listing wanted)
        : isWorkbook_(isZipArchive(source.bytes)),
          input_(
              isWorkbook_ ? takeSheet(workbookSheets(source, progress), wanted, progress) : std::move(source),
              options, progress) {
        if (!isWorkbook_) decodeText(input_);
        if (!otherSheets_.empty())
            input_.warn(fmt::format("Read {}; left out: {}", input_.name(), otherSheets_));
    }

    Input& input() { return input_; }
    [[nodiscard]] bool isWorkbook() const { return isWorkbook_; }
    Table table() { return Table(input_, isWorkbook_ ? &kSheetDialect : nullptr); }

private:
    Source takeSheet(std::vector<Source> sheets, Listing wanted, const Progress& progress) {
        std::vector<std::tuple<bool, Listing, std::size_t>> merits;
        merits.reserve(sheets.size());
        for (const Source& sheet : sheets) {
            const Listing listing = sheets.size() == 1 ? wanted : listingOf(sheet, progress);
            merits.emplace_back(listing == wanted, listing, listing == wanted ? 0 : sheet.bytes.size());
        }
        Source& best = sheets[std::ranges::max_element(merits) - merits.begin()];
        for (const Source& sheet : sheets) {
            if (&sheet != &best)
                otherSheets_.append(otherSheets_.empty() ? "" : ", ")
                    .append(sheet.name, sheet.name.rfind(", sheet \"") + 2);
        }
        return std::move(best);
    }

    bool isWorkbook_;
    std::string otherSheets_;
    Input input_;
};

/// The name of a table's format. Naming a column says that the table lists edges.
std::string_view kindOfTable(const Table& table, const Format* format) {
    if (format != nullptr) return format->name;
    const ReadOptions& options = table.input().options();
    if (!options.source.empty() || !options.target.empty()) return "edge-list";
    if (looksLikeMatrix(table)) return "adjacency-matrix";
    return looksLikeNodeTable(table, findHeader(table)) ? "node-table" : "edge-list";
}

/// Returns the format's name.
std::string_view readInto(GraphBuilder& builder, OpenFile& file) {
    const Format* format = chooseFormat(file.input());
    if (format != nullptr && format->read != nullptr) {
        const ReadOptions& options = file.input().options();
        if (!options.source.empty() || !options.target.empty())
            file.input().warn("--source and --target were not used: this file is no table");
        format->read(file.input(), builder);
        return format->name;
    }
    const Table table = file.table();
    const std::string_view kind = kindOfTable(table, format);
    if (kind == "edge-list") readEdgeTable(table, findHeader(table), builder);
    if (kind == "node-table") readNodeTable(table, findHeader(table), builder);
    if (kind == "adjacency-list") readAdjacencyList(table, builder);
    if (kind == "adjacency-matrix") readMatrix(table, builder);
    return file.isWorkbook() ? "xlsx" : kind;
}

}  // namespace
}  // namespace io

ReadResult readGraph(Source source, const ReadOptions& options, const Progress& progress) {
    io::OpenFile file(std::move(source), options, progress, io::Listing::Edges);
    io::GraphBuilder builder(file.input());
    const std::string_view format = io::readInto(builder, file);

    ReadResult result;
    if (options.nodeTable.empty()) {
        result = builder.finish(options.label);
    } else {
        // The other options describe the edges' file. A file that is UTF-8 needs no encoding named.
        Source nodeSource = openSource(options.nodeTable, progress);
        const ReadOptions nodeOptions{.encoding = io::isValidText(nodeSource.bytes) ? "" : options.encoding};
        const Progress unreported{progress.stop};
        io::OpenFile nodes(std::move(nodeSource), nodeOptions, unreported, io::Listing::Nodes);
        result = builder.finish(io::joinNodeTable(nodes.table(), options.label, builder));
        nodes.input().addTo(result.report, "Node table. ");
    }
    result.report.format = format;
    return result;
}

TablePreview previewTable(const Source& source, const ReadOptions& options, std::size_t mostRows) {
    const Progress progress;
    io::OpenFile file(source, options, progress, io::Listing::Edges);
    const io::Format* format = io::chooseFormat(file.input());
    if (format != nullptr && format->read != nullptr) return {};
    const io::Table table = file.table();
    const std::string_view kind = io::kindOfTable(table, format);
    if (kind.starts_with("adjacency")) return {};

    const io::Header header = io::findHeader(table);
    TablePreview preview{
        .columns = header.names, .hasHeader = header.present, .isNodeTable = kind == "node-table"};
    for (const io::Table::Row& row : table.sample().subspan(header.firstRow)) {
        if (preview.rows.size() < mostRows) preview.rows.emplace_back(row.cells).resize(header.names.size());
    }
    if (preview.isNodeTable) return preview;
    try {
        const io::EdgeColumns columns = io::chooseEdgeColumns(table, header);
        preview.source = static_cast<int>(columns.ends.source);
        preview.target = static_cast<int>(columns.ends.target);
        if (columns.weight && *columns.weight < header.names.size())
            preview.weight = static_cast<int>(*columns.weight);
    } catch (const Error&) {
        // The preview is where the user picks the columns, so it shows them unassigned.
        return preview;
    }
    return preview;
}

std::vector<std::string> formatNames() {
    std::vector<std::string> names{"csv", "tsv", "xlsx"};
    for (const io::Format& format : io::formats()) names.emplace_back(format.name);
    return names;
}

std::vector<std::string> formatEndings() {
    std::vector<std::string> endings{".csv", ".tsv", ".txt", ".xlsx", ".xml", ".gz", ".bz2"};
    for (const io::Format& format : io::formats()) {
        for (std::string_view rest = format.endings; !rest.empty();) endings.emplace_back(io::takeWord(rest));
    }
    return endings;
}

}  // namespace strata
