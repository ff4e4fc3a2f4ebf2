#include "io/read/read.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "io/read/format_table.hpp"
#include "io/read/site/site.hpp"
#include "io/read/table/readers.hpp"
#include "io/read/table/workbook/sheet_choice.hpp"
#include "io/read/table/workbook/workbook.hpp"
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
        : isWorkbook_(isZipArchive(source.bytes)),
          members_(std::move(source.members)),
          input_(std::move(source), options, progress) {
        if (members_.size() > 1) {
            input_.warn(fmt::format("Read {} from the archive; left out: {}{}", quote(members_[0]),
                                    quoteAll(std::span(members_).subspan(1)),
                                    wanted == SheetKind::Edges ? " (see --member)" : ""));
        }
        if (members_.empty() && !options.member.empty())
            input_.warn("--member was not used: this file is no archive");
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
    std::vector<std::string> members_;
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
        if (!options.cellSeparator.empty() || !options.bipartite.empty())
            file.input().warn("--cell-separator and --bipartite were not used: this file is no table");
        format->read(file.input(), builder);
        return format->name;
    }
    const Table table = file.table();
    const std::string_view kind = kindOfTable(table, format);
    if (kind == "edge-list") readEdgeTable(table, findHeader(table), builder);
    if (kind == "node-table") readNodeTable(table, findHeader(table), builder);
    if (kind == "adjacency-list") readAdjacencyList(table, builder);
    if (kind == "adjacency-matrix") readMatrix(table, builder);
    if (kind == "incidence-matrix") readIncidenceMatrix(table, builder);
    return file.isWorkbook() ? "xlsx" : kind;
}

ReadResult finishWithNodeTable(GraphBuilder& builder, const ReadOptions& options, const Progress& progress) {
    // The other options describe the edges' file. A file that is UTF-8 needs no encoding named.
    Source source = openNodeSource(options.nodeTable, progress);
    const ReadOptions nodeOptions{.encoding = isValidText(source.bytes) ? "" : options.encoding,
                                  .blockBytes = options.blockBytes};
    const Progress unreported{progress.stop};
    OpenFile nodes(std::move(source), nodeOptions, unreported, SheetKind::Nodes);
    ReadResult result = builder.finish(joinNodeTable(nodes.table(), options.label, builder));
    nodes.input().addTo(result.report, "Node table. ");
    return result;
}

ReadResult finishReading(GraphBuilder& builder, const ReadOptions& options, const Progress& progress) {
    return options.nodeTable.empty() ? builder.finish(options.label)
                                     : finishWithNodeTable(builder, options, progress);
}

ReadResult readWholeSite(const Source& source, const ReadOptions& options, const Progress& progress) {
    Input input({source.name}, options, progress);
    GraphBuilder builder(input);
    const std::size_t menuLinks = readSite(source.site, input, builder);
    ReadResult result = finishReading(builder, options, progress);
    result.report.format = "site";
    result.report.isSite = true;
    result.report.menuLinks = menuLinks;
    if (std::error_code missing; std::filesystem::is_directory(source.name, missing))
        result.report.siteFolder = source.name;
    return result;
}

TablePreview previewOf(const Source& source, const ReadOptions& options, std::size_t mostRows) {
    if (!source.site.empty()) return {};
    const Progress progress;
    OpenFile file(source, options, progress, SheetKind::Edges);
    const Format* format = chooseFormat(file.input());
    if (format != nullptr && format->read != nullptr) return {};
    const Table table = file.table();
    const std::string_view kind = kindOfTable(table, format);
    if (kind != "edge-list" && kind != "node-table") return {};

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
        preview.isBipartite = columns.verdict != KindVerdict::One ||
                              (CommentHints(table).bipartite && options.bipartite.empty());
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
    under.declared = DeclaredType::None;
    for (std::size_t row = 0; row < over.codes.size(); ++row) {
        if (over.code(row) != kNoIndex) under.set(row, over.text(row));
    }
}

}  // namespace
}  // namespace io

ReadResult readGraph(Source source, const ReadOptions& options, const Progress& progress) {
    if (!source.site.empty()) return io::readWholeSite(source, options, progress);
    io::OpenFile file(std::move(source), options, progress, io::SheetKind::Edges);
    io::GraphBuilder builder(file.input());
    const std::string_view format = io::readInto(builder, file);

    ReadResult result = io::finishReading(builder, options, progress);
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
    std::vector<std::string> endings{".csv", ".tsv", ".txt", ".xlsx", ".tab", ".dat", ".xml",
                                     ".gz",  ".bz2", ".xz",  ".zst",  ".zip", ".tar", ".tgz"};
    for (const io::Format& format : io::formats()) {
        for (std::string_view rest = format.endings; !rest.empty();) endings.emplace_back(io::takeWord(rest));
    }
    return endings;
}

}  // namespace strata
