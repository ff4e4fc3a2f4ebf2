#include "io/read/table/sheet_choice.hpp"

#include <algorithm>
#include <tuple>

#include "base/error.hpp"
#include "io/read/table/readers.hpp"
#include "io/read/table/workbook.hpp"

namespace strata::io {
namespace {

Listing listingOf(const Sheet& sheet, const Progress& progress) {
    const ReadOptions defaults;
    Input input({sheet.name, sheet.text}, defaults, progress);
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

}  // namespace

std::vector<std::string> turnToSheet(Input& workbook, Listing wanted) {
    std::vector<Sheet> sheets = workbookSheets(workbook);
    std::vector<std::tuple<bool, Listing, std::size_t>> merits;
    merits.reserve(sheets.size());
    for (const Sheet& sheet : sheets) {
        const Listing listing = sheets.size() == 1 ? wanted : listingOf(sheet, workbook.progress());
        merits.emplace_back(listing == wanted, listing, listing == wanted ? 0 : sheet.text.size());
    }
    Sheet& best = sheets[std::ranges::max_element(merits) - merits.begin()];
    std::vector<std::string> others;
    for (const Sheet& sheet : sheets) {
        if (&sheet != &best) others.push_back(sheet.name);
    }
    if (!others.empty()) {
        workbook.warn(fmt::format("Read sheet {}; left out: {}{}", cite(best.name), citeAll(others),
                                  wanted == Listing::Edges ? " (see --sheet)" : ""));
    }
    workbook.narrowTo({fmt::format("{}, sheet {}", workbook.name(), cite(best.name)), std::move(best.text)});
    others.insert(others.begin(), best.name);
    return others;
}

}  // namespace strata::io
