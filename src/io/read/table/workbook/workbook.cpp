#include "io/read/table/workbook/workbook.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "io/read/limits.hpp"
#include "io/read/source/archive.hpp"
#include "io/read/table/workbook/cell_text.hpp"
#include "io/read/text/decode.hpp"
#include "io/read/text/scan.hpp"
#include "io/read/text/unicode.hpp"
#include "io/read/text/xml.hpp"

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
    return withoutEscapes(text);
}

class Workbook {
public:
    explicit Workbook(const Input& input)
        : input_(input), bytesLeft_(limits::unpackedBytes(input.text().size())) {
        const StoredBytes stored{input.name(), input.text().size(), nullptr, input.text()};
        Archive archive(streamOf(stored, input.progress()), stored, input.progress());
        while (const auto member = archive.next()) {
            const std::string path = lowercase(member->path);
            if (!path.starts_with("xl/media/")) parts_[path] = archive.readAll();
        }
    }

    std::vector<Sheet> sheets() {
        std::vector<Tab> tabs = readTabs();
        const std::string& asked = input_.options().sheet;
        if (asked.empty()) {
            std::erase_if(tabs, [](const Tab& tab) { return !tab.visible; });
        } else {
            std::vector<std::string> names(tabs.size());
            std::ranges::transform(tabs, names.begin(), &Tab::name);
            const auto place = indexByNameOrNumber(names, asked);
            if (!place) input_.fail("--sheet: no sheet {}; the sheets are {}", quote(asked), quoteAll(names));
            tabs = {tabs[*place]};
        }
        std::vector<Sheet> found;
        for (const Tab& tab : tabs) {
            std::string text;
            withPart(tab.path, "worksheet",
                     [&](pugi::xml_node root) { text = sheetText(childNamed(root, "sheetData")); });
            if (!trim(text).empty()) found.push_back({tab.name, std::move(text)});
        }
        if (found.empty())
            input_.fail("{} is empty", asked.empty() ? "the workbook" : "sheet " + quote(asked));
        return found;
    }

private:
    struct Tab {
        std::string name;
        std::string path;
        bool visible = true;
    };

    /// The worksheets in their order. On the way it reads the texts that they share.
    std::vector<Tab> readTabs() {
        if (!parts_.contains("xl/workbook.xml"))
            input_.fail(
                "this zip archive is not an Excel workbook; unpack it, or save the sheet as .xlsx or CSV");
        std::map<std::string, std::string, std::less<>> paths;
        withPart("xl/_rels/workbook.xml.rels", "Relationships", [&](pugi::xml_node root) {
            for (const pugi::xml_node link : root) {
                const std::string_view target = attributeOf(link, "Target");
                const std::string path =
                    target.starts_with('/') ? std::string(target.substr(1)) : "xl/" + std::string(target);
                if (attributeOf(link, "Type").ends_with("/worksheet"))
                    paths[std::string(attributeOf(link, "Id"))] = path;
                if (attributeOf(link, "Type").ends_with("/sharedStrings")) readStrings(path);
                if (attributeOf(link, "Type").ends_with("/styles") && parts_.contains(lowercase(path)))
                    withPart(path, "styleSheet", [&](pugi::xml_node styles) { dates_.readStyles(styles); });
            }
        });
        std::vector<Tab> tabs;
        withPart("xl/workbook.xml", "workbook", [&](pugi::xml_node root) {
            dates_.readProperties(childNamed(root, "workbookPr"));
            for (const pugi::xml_node sheet : childNamed(root, "sheets")) {
                const auto path = paths.find(attributeOf(sheet, "id"));
                if (path == paths.end()) continue;
                tabs.push_back({std::string(attributeOf(sheet, "name")), std::move(path->second),
                                isOneOf(attributeOf(sheet, "state"), {"", "visible"})});
                paths.erase(path);
            }
        });
        return tabs;
    }

    void countBytes(std::size_t bytes) {
        input_.progress().throwIfCancelled();
        if (bytes > bytesLeft_)
            input_.fail("the workbook unpacks to more than the limit for a file of its size");
        bytesLeft_ -= bytes;
    }

    void withPart(const std::string& path, std::string_view rootName,
                  const std::function<void(pugi::xml_node)>& visit) {
        const auto found = parts_.find(lowercase(path));
        if (found == parts_.end())
            input_.fail("the workbook is damaged: its part {} is missing", quote(path));
        countBytes(found->second.size());
        Source part{fmt::format("{}, part {}", input_.name(), quote(path)), found->second};
        const ReadOptions defaults;
        Input input(std::move(part), defaults, input_.progress());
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
        if (type.empty() || type == "n")
            return dates_.text(attributeOf(cell, "s"), value).value_or(shownNumber(value));
        if (type != "s") return withoutEscapes(value);
        const std::uint64_t index = parseCount(value).value_or(strings_.size());
        if (index >= strings_.size()) input_.fail("a cell refers to a text that the workbook lacks");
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
                if (row > kSheetRows || column > kSheetColumns) input_.fail("a cell lies outside the sheet");
                if (const std::string text = cellText(cell); !text.empty()) visit(row, column, text);
            });
        });
    }

    std::string sheetText(pugi::xml_node sheet) {
        std::size_t firstColumn = kSheetColumns;
        forEachCell(sheet, [&](std::size_t, std::size_t column, const std::string& cell) {
            countBytes(cell.size());
            firstColumn = std::min(firstColumn, column);
        });
        std::string text;
        std::size_t lastRow = 1;
        std::size_t lastColumn = firstColumn;
        forEachCell(sheet, [&](std::size_t row, std::size_t column, const std::string& cell) {
            if (row > lastRow) lastColumn = firstColumn;
            countBytes(row - lastRow + column - lastColumn);
            text.append(row - std::exchange(lastRow, row), '\n');
            text.append(column - std::exchange(lastColumn, column), kSheetDialect.separator);
            appendQuoted(text, cell);
        });
        return madeValid(text);
    }

    const Input& input_;
    std::size_t bytesLeft_;
    /// By path in lower case.
    std::map<std::string, std::string> parts_;
    DateStyles dates_;
    std::vector<std::string> strings_;
};

}  // namespace

bool isZipArchive(std::string_view bytes) {
    return bytes.starts_with("PK\x03\x04");
}

std::vector<Sheet> workbookSheets(const Input& workbook) {
    return Workbook(workbook).sheets();
}

}  // namespace strata::io
