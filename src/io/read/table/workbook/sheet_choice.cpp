#include "io/read/table/workbook/sheet_choice.hpp"

#include <algorithm>
#include <tuple>

#include "base/error.hpp"
#include "io/read/table/readers.hpp"
#include "io/read/table/workbook/workbook.hpp"

namespace strata::io {
namespace {

SheetKind kindOfSheet(const Sheet& sheet, const Progress& progress) {
    const ReadOptions defaults;
    Input input({sheet.name, sheet.text}, defaults, progress);
    try {
        const Table table(input, &kSheetDialect);
        const Header header = findHeader(table);
        if (findEndColumns(header.names) && header.present) return SheetKind::Edges;
        if (looksLikeNodeTable(table, header)) return SheetKind::Nodes;
        return header.names.size() >= 2 && table.sample().size() > header.firstRow + 1 ? SheetKind::Something
                                                                                       : SheetKind::Nothing;
    } catch (const Error&) {
        // A sheet of notes must not keep the others from being read.
        return SheetKind::Nothing;
    }
}

}  // namespace

std::vector<std::string> selectSheet(Input& workbook, SheetKind wanted) {
    std::vector<Sheet> sheets = workbookSheets(workbook);
    std::vector<std::tuple<bool, SheetKind, std::size_t>> ranks;
    ranks.reserve(sheets.size());
    for (const Sheet& sheet : sheets) {
        const SheetKind listing = sheets.size() == 1 ? wanted : kindOfSheet(sheet, workbook.progress());
        ranks.emplace_back(listing == wanted, listing, listing == wanted ? 0 : sheet.text.size());
    }
    Sheet& best = sheets[std::ranges::max_element(ranks) - ranks.begin()];
    std::vector<std::string> others;
    for (const Sheet& sheet : sheets) {
        if (&sheet != &best) others.push_back(sheet.name);
    }
    if (!others.empty()) {
        workbook.warn(fmt::format("Read sheet {}; left out: {}{}", quote(best.name), quoteAll(others),
                                  wanted == SheetKind::Edges ? " (see --sheet)" : ""));
    }
    workbook.setSource(
        {fmt::format("{}, sheet {}", workbook.name(), quote(best.name)), std::move(best.text)});
    others.insert(others.begin(), best.name);
    return others;
}

}  // namespace strata::io
