#include "io/table/workbook.hpp"

#include <zip.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>

#include "graph/error.hpp"
#include "io/limits.hpp"
#include "io/text/decode.hpp"
#include "io/text/scan.hpp"
#include "io/text/xml.hpp"

namespace strata::io {
namespace {

/// Excel's own limits.
constexpr std::uint64_t kSheetRows = 1'048'576;
constexpr std::size_t kSheetColumns = 16'384;

/// The column of a reference such as "AB12", from 1, or 0 if there is none.
std::size_t sheetColumn(std::string_view reference) {
    std::size_t column = 0;
    for (const char c : reference.substr(0, 4)) {
        if (c >= 'A' && c <= 'Z') column = column * 26 + (c - 'A' + 1);
    }
    return column;
}

/// Joins the runs of rich text, and leaves out their phonetic guides.
std::string richText(pugi::xml_node holder) {
    std::string text = childNamed(holder, "t").child_value();
    forEachChild(holder, "r", [&](pugi::xml_node run) { text += childNamed(run, "t").child_value(); });
    for (std::size_t at = 0; (at = text.find("_x000D_", at)) != text.npos;) text.erase(at, 7);
    return text;
}

/// As the spreadsheet shows it: 0.1, not 0.10000000000000001, and 101, not 101.0.
std::string shownNumber(std::string_view stored) {
    const auto number = parseNumber(stored);
    if (!number || parseCount(stored)) return std::string(stored);
    return *number == std::floor(*number) && std::abs(*number) < 1e18 ? fmt::format("{:.0f}", *number)
                                                                      : fmt::format("{}", *number);
}

class Workbook {
public:
    Workbook(const Source& source, const Progress& progress)
        : name_(source.name), progress_(progress), bytesLeft_(limits::unpackedBytes(source.bytes.size())) {
        zip_source_t* buffer = zip_source_buffer_create(source.bytes.data(), source.bytes.size(), 0, nullptr);
        archive_.reset(zip_open_from_source(buffer, ZIP_RDONLY, nullptr));
        if (archive_) return;
        zip_source_free(buffer);
        fail("the zip archive is damaged or cut short");
    }

    std::vector<Source> sheets() {
        if (zip_name_locate(archive_.get(), "xl/workbook.xml", ZIP_FL_NOCASE) < 0)
            fail("this zip archive is not an Excel workbook; unpack it, or save the sheet as .xlsx or CSV");
        std::map<std::string, std::string, std::less<>> paths;
        withPart("xl/_rels/workbook.xml.rels", "Relationships", [&](pugi::xml_node root) {
            for (const pugi::xml_node link : root) {
                const std::string_view target = attributeOf(link, "Target");
                const std::string path =
                    target.starts_with('/') ? std::string(target.substr(1)) : "xl/" + std::string(target);
                if (attributeOf(link, "Type").ends_with("/worksheet"))
                    paths[std::string(attributeOf(link, "Id"))] = path;
                if (attributeOf(link, "Type").ends_with("/sharedStrings")) readStrings(path);
            }
        });
        std::vector<Source> found;
        withPart("xl/workbook.xml", "workbook", [&](pugi::xml_node root) {
            for (const pugi::xml_node sheet : childNamed(root, "sheets")) {
                const auto path = paths.find(attributeOf(sheet, "id"));
                if (path == paths.end() || !isOneOf(attributeOf(sheet, "state"), {"", "visible"})) continue;
                Source text{fmt::format("{}, sheet {}", name_, cite(attributeOf(sheet, "name")))};
                withPart(path->second, "worksheet", [&](pugi::xml_node cells) {
                    text.bytes = sheetText(childNamed(cells, "sheetData"));
                });
                if (!trim(text.bytes).empty()) found.push_back(std::move(text));
            }
        });
        if (found.empty()) fail("the workbook is empty");
        return found;
    }

private:
    [[noreturn]] void fail(std::string_view cause) const { throw Error(fmt::format("{}: {}", name_, cause)); }

    void spend(std::size_t bytes) {
        progress_.throwIfCancelled();
        if (bytes > bytesLeft_) fail("the workbook unpacks to more than the limit for a file of its size");
        bytesLeft_ -= bytes;
    }

    void withPart(const std::string& path, std::string_view rootName,
                  const std::function<void(pugi::xml_node)>& visit) {
        const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
            zip_fopen(archive_.get(), path.c_str(), ZIP_FL_NOCASE), zip_fclose);
        if (!file) fail(fmt::format("the workbook's part {} is missing or unreadable", cite(path)));
        Source part{fmt::format("{}, part {}", name_, cite(path))};
        std::string chunk(std::size_t{1} << 16U, '\0');
        while (const zip_int64_t count = zip_fread(file.get(), chunk.data(), chunk.size())) {
            if (count < 0) fail(fmt::format("the workbook's part {} is damaged", cite(path)));
            spend(count);
            part.bytes.append(chunk, 0, count);
        }
        const ReadOptions defaults;
        Input input(std::move(part), defaults, progress_);
        decodeText(input);
        pugi::xml_document document;
        visit(parseXml(input, document, rootName));
    }

    void readStrings(const std::string& path) {
        withPart(path, "sst", [&](pugi::xml_node root) {
            forEachChild(root, "si", [&](pugi::xml_node item) { strings_.push_back(richText(item)); });
        });
    }

    /// A formula gives the value that was saved with it.
    [[nodiscard]] std::string cellText(pugi::xml_node cell) const {
        const std::string_view type = attributeOf(cell, "t");
        if (type == "inlineStr") return richText(childNamed(cell, "is"));
        const std::string_view value = childNamed(cell, "v").child_value();
        if (value.empty()) return {};
        if (type == "b") return value == "0" ? "FALSE" : "TRUE";
        if (type != "s") return type.empty() || type == "n" ? shownNumber(value) : std::string(value);
        const std::uint64_t index = parseCount(value).value_or(strings_.size());
        if (index >= strings_.size()) fail("a cell refers to a text that the workbook lacks");
        return strings_[index];
    }

    /// Calls `visit(row, column, text)`, counted from 1, for each cell that holds something.
    void forEachCell(pugi::xml_node sheet,
                     const std::function<void(std::size_t, std::size_t, const std::string&)>& visit) const {
        std::size_t row = 0;
        forEachChild(sheet, "row", [&](pugi::xml_node cells) {
            row = std::max(row + 1, parseCount(attributeOf(cells, "r")).value_or(0));
            std::size_t column = 0;
            forEachChild(cells, "c", [&](pugi::xml_node cell) {
                column = std::max(column + 1, sheetColumn(attributeOf(cell, "r")));
                if (row > kSheetRows || column > kSheetColumns) fail("a cell lies outside the sheet");
                if (const std::string text = cellText(cell); !text.empty()) visit(row, column, text);
            });
        });
    }

    std::string sheetText(pugi::xml_node sheet) {
        std::size_t firstColumn = kSheetColumns;
        forEachCell(sheet, [&](std::size_t, std::size_t column, const std::string& cell) {
            spend(cell.size());
            firstColumn = std::min(firstColumn, column);
        });
        std::string text;
        std::size_t lastRow = 1;
        std::size_t lastColumn = firstColumn;
        forEachCell(sheet, [&](std::size_t row, std::size_t column, const std::string& cell) {
            if (row > lastRow) lastColumn = firstColumn;
            spend(row - lastRow + column - lastColumn);
            text.append(row - std::exchange(lastRow, row), '\n');
            text.append(column - std::exchange(lastColumn, column), kSheetDialect.separator);
            appendQuoted(text, cell);
        });
        return madeValid(text);
    }

    std::string name_;
    const Progress& progress_;
    std::size_t bytesLeft_;
    std::unique_ptr<zip_t, decltype(&zip_discard)> archive_{nullptr, zip_discard};
    std::vector<std::string> strings_;
};

}  // namespace

bool isZipArchive(std::string_view bytes) {
    return bytes.starts_with("PK\x03\x04");
}

std::vector<Source> workbookSheets(const Source& workbook, const Progress& progress) {
    return Workbook(workbook, progress).sheets();
}

}  // namespace strata::io
