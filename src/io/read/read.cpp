#include "io/read/read.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "io/read/format_table.hpp"
#include "io/read/table/readers.hpp"
#include "io/read/table/sheet_choice.hpp"
#include "io/read/table/workbook.hpp"
#include "io/read/text/decode.hpp"
#include "io/read/text/scan.hpp"
#include "io/read/text/unicode.hpp"

namespace strata {
namespace io {
namespace {

/// A file as decoded text. Of a workbook, that is one sheet.
class OpenFile {
public:
    OpenFile(Source source, const ReadOptions& options, const Progress& progress, SheetKind wanted)
        : isWorkbook_(isZipArchive(source.bytes)), input_(std::move(source), options, progress) {
        if (isWorkbook_) sheets_ = selectSheet(input_, wanted);
        if (!isWorkbook_) decodeText(input_);
        if (!isWorkbook_ && !options.sheet.empty())
            input_.warn("--sheet was not used: this file is no workbook");
    }

    Input& input() { return input_; }
    [[nodiscard]] bool isWorkbook() const { return isWorkbook_; }
    [[nodiscard]] const std::vector<std::string>& sheets() const { return sheets_; }
    Table table() { return Table(input_, isWorkbook_ ? &kSheetDialect : nullptr); }

private:
    bool isWorkbook_;
    Input input_;
    std::vector<std::string> sheets_;
};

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

ReadResult finishWithNodeTable(GraphBuilder& builder, const ReadOptions& options, const Progress& progress) {
    // The other options describe the edges' file. A file that is UTF-8 needs no encoding named.
    Source source = openSource(options.nodeTable, progress);
    const ReadOptions nodeOptions{.encoding = isValidText(source.bytes) ? "" : options.encoding};
    const Progress unreported{progress.stop};
    OpenFile nodes(std::move(source), nodeOptions, unreported, SheetKind::Nodes);
    ReadResult result = builder.finish(joinNodeTable(nodes.table(), options.label, builder));
    nodes.input().addTo(result.report, "Node table. ");
    return result;
}

TablePreview previewOf(const Source& source, const ReadOptions& options, std::size_t mostRows) {
    const Progress progress;
    OpenFile file(source, options, progress, SheetKind::Edges);
    const Format* format = chooseFormat(file.input());
    if (format != nullptr && format->read != nullptr) return {};
    const Table table = file.table();
    const std::string_view kind = kindOfTable(table, format);
    if (kind.starts_with("adjacency")) return {};

    const Header header = findHeader(table);
    TablePreview preview{.columns = header.names,
                         .hasHeader = header.present,
                         .isNodeTable = kind == "node-table",
                         .sheets = file.sheets()};
    for (const Table::Row& row : table.sample().subspan(header.firstRow)) {
        if (preview.rows.size() < mostRows) preview.rows.emplace_back(row.cells).resize(header.names.size());
    }
    if (preview.isNodeTable) return preview;
    try {
        const EdgeColumns columns = chooseEdgeColumns(table, header);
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

void overlay(Attribute& under, const Attribute& over) {
    for (std::size_t row = 0; row < over.codes.size(); ++row) {
        if (over.code(row) != kNoIndex) under.set(row, over.text(row));
    }
}

}  // namespace
}  // namespace io

ReadResult readGraph(Source source, const ReadOptions& options, const Progress& progress) {
    io::OpenFile file(std::move(source), options, progress, io::SheetKind::Edges);
    io::GraphBuilder builder(file.input());
    const std::string_view format = io::readInto(builder, file);

    ReadResult result = options.nodeTable.empty() ? builder.finish(options.label)
                                                  : io::finishWithNodeTable(builder, options, progress);
    result.report.format = format;
    return result;
}

void addNodeTable(Graph& graph, const ReadOptions& options, ReadReport& report, const Progress& progress) {
    const bool labelled = graph.labels.values.size() > 0;
    const ReadOptions joining{
        .encoding = options.encoding, .label = labelled ? "id" : "", .nodeTable = options.nodeTable};
    io::Input input({options.nodeTable.string(), ""}, joining, progress);
    io::GraphBuilder builder(input);
    for (const NodeId node : graph.nodes()) builder.node(graph.id(node));
    ReadResult table = io::finishWithNodeTable(builder, joining, progress);

    std::vector<Attribute>& attributes = graph.nodeAttributes;
    for (const Attribute& column : table.graph.nodeAttributes) {
        const auto same = std::ranges::find(attributes, column.name, &Attribute::name);
        const bool holdsLabels = labelled && column.name == graph.labels.name;
        if (holdsLabels) io::overlay(graph.labels, column);
        if (same != attributes.end()) io::overlay(*same, column);
        if (same == attributes.end() && !holdsLabels) attributes.push_back(column);
    }
    if (!labelled) graph.labels = std::move(table.graph.labels);
    std::ranges::move(table.report.notes, std::back_inserter(report.notes));
    std::ranges::move(table.report.warnings, std::back_inserter(report.warnings));
}

TablePreview previewTable(const Source& source, const ReadOptions& options, std::size_t mostRows) {
    try {
        return io::previewOf(source, options, mostRows);
    } catch (const io::UnknownEncoding&) {
        // Every byte is valid in KOI8-R, so the table can be shown while the user picks the encoding.
        ReadOptions guessing = options;
        guessing.encoding = "koi8-r";
        TablePreview preview = io::previewOf(source, guessing, mostRows);
        preview.needsEncoding = true;
        return preview;
    }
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
