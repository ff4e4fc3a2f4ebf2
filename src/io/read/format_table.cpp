#include "io/read/format_table.hpp"

#include <algorithm>
#include <array>

#include "io/read/formats/formats.hpp"
#include "io/read/prescan/counters.hpp"
#include "io/read/prescan/nesting.hpp"
#include "io/read/table/readers.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

/// The part of a file in which to look for a signature, in lower case and without the comments in front.
std::string openingOf(std::string_view text) {
    constexpr std::size_t kOpeningBytes = 16'384;
    for (text = trim(text); !text.empty(); text = trim(text)) {
        if (text.starts_with("/*")) {
            text.remove_prefix(std::min(text.size() - 2, text.find("*/")) + 2);
        } else if (contains("#%;", text.substr(0, 1)) || text.starts_with("//")) {
            takeLine(text);
        } else {
            break;
        }
    }
    return lowercase(text.substr(0, kOpeningBytes));
}

bool hasXmlElement(std::string_view text, const std::string& name) {
    const std::string opening = openingOf(text);
    return opening.starts_with('<') && (contains(opening, '<' + name) || contains(opening, ':' + name + ' '));
}

bool looksLikeGraphml(std::string_view text) {
    return hasXmlElement(text, "graphml");
}

bool looksLikeGexf(std::string_view text) {
    return hasXmlElement(text, "gexf");
}

bool looksLikeJson(std::string_view text) {
    const std::string opening = openingOf(text);
    const std::string_view second =
        trim(std::string_view(opening).substr(opening.empty() ? 0 : 1)).substr(0, 1);
    return (opening.starts_with('{') && contains("\"}", second)) ||
           (opening.starts_with('[') && contains("{[]", second));
}

bool looksLikeDot(std::string_view text) {
    const std::string opening = openingOf(text);
    if (!contains(opening, "{")) return false;
    std::string_view head = std::string_view(opening).substr(0, opening.find('{'));
    std::string_view word = takeWord(head);
    if (word == "strict") word = takeWord(head);
    return (word == "graph" || word == "digraph") && !trim(head).starts_with('[') &&
           !contains(trim(head), "\n");
}

bool looksLikeGml(std::string_view text) {
    const std::string opening = openingOf(text);
    std::string_view rest = opening;
    const bool hasPreamble = isOneOf(takeWord(rest), {"creator", "version", "comment"});
    rest = opening;
    do {
        const std::string_view word = takeWord(rest);
        if (word.starts_with("graph[") || (word == "graph" && trim(rest).starts_with('['))) return true;
    } while (hasPreamble && !rest.empty());
    return false;
}

bool looksLikePajek(std::string_view text) {
    const std::string opening = openingOf(text);
    return opening.starts_with("*vertices") || contains(opening, "\n*vertices");
}

bool looksLikeMatrixMarket(std::string_view text) {
    const std::string opening = lowercase(trim(text).substr(0, 20));
    return opening.starts_with('%') && contains(opening, "matrixmarket");
}

bool looksLikeTlp(std::string_view text) {
    return openingOf(text).starts_with("(tlp");
}

constexpr std::array<Format, 14> kFormats{{
    {"graphml", ".graphml", looksLikeGraphml, readGraphml, countGmlOrXml, scanXml},
    {"gexf", ".gexf", looksLikeGexf, readGexf, countGmlOrXml, scanXml},
    {"json", ".json .cyjs", looksLikeJson, readJson, countJson, scanJson},
    {"dot", ".dot .gv", looksLikeDot, readDot, countDot, scanDot},
    {"gml", ".gml", looksLikeGml, readGml, countGmlOrXml, scanGml},
    {"pajek", ".net .paj", looksLikePajek, readPajek, countPajek},
    {"matrix-market", ".mtx", looksLikeMatrixMarket, readMatrixMarket, countMatrixMarket},
    {"tlp", ".tlp .tlpz", looksLikeTlp, readTlp, countTlp, scanTlp},
    {"metis", ".graph .metis", looksLikeMetis, readMetis, countMetis},
    {"sif", ".sif", nullptr, readSif, countSif},
    {"edge-list", ".edges .edgelist .ncol .cites", nullptr, nullptr, nullptr},
    {"adjacency-list", ".adjlist", looksLikeAdjacencyList, nullptr, nullptr},
    {"adjacency-matrix", "", nullptr, nullptr, nullptr},
    {"node-table", "", nullptr, nullptr, nullptr},
}};

/// Lines of comment that begin with `c`, then one such as `p edge 5 6`.
bool looksLikeDimacs(std::string_view text) {
    std::string_view line = takeDataLine(text);
    while (line == "c" || line.starts_with("c ")) line = takeDataLine(text);
    return takeWord(line) == "p" && !parseNumber(takeWord(line)) && parseCount(takeWord(line)) &&
           parseCount(takeWord(line));
}

/// What is not read, and would make a wrong graph if it were taken for a table.
void refuseOtherFormats(const Input& input) {
    const std::string opening = openingOf(input.text());
    if (opening.starts_with("<!doctype html") || opening.starts_with("<html"))
        input.fail("this is a web page, not a graph");
    if (opening.starts_with("<?xml") || input.ending() == ".xml")
        input.fail("this XML is neither GraphML nor GEXF");
    const std::array<std::pair<std::string_view, bool>, 5> others{{
        {"DIMACS", looksLikeDimacs(opening)},
        {"LEDA", opening.starts_with("leda.graph")},
        {"LGL", input.ending() == ".lgl" && input.text().starts_with('#')},
        {"TGF", input.ending() == ".tgf"},
        {"UCINET DL", input.ending() == ".dl" || opening.starts_with("dl\n") || opening.starts_with("dl n=")},
    }};
    for (const auto& [name, found] : others) {
        if (found)
            input.fail("the {} format is not read; save the graph as GraphML, GML or CSV, or see --format",
                       name);
    }
}

const Format* formatOfEnding(std::string_view ending) {
    for (const Format& format : kFormats) {
        for (std::string_view endings = format.endings; !endings.empty();) {
            if (takeWord(endings) == ending) return &format;
        }
    }
    return nullptr;
}

}  // namespace

std::span<const Format> formats() {
    return kFormats;
}

const Format* chooseFormat(const Input& input) {
    if (const std::string asked = lowercase(input.options().format); !asked.empty()) {
        if (isOneOf(asked, {"csv", "tsv", "xlsx"})) return nullptr;
        const auto* named = std::ranges::find(kFormats, asked, &Format::name);
        if (named != kFormats.end()) return named;
        input.fail("unknown --format {}", quote(asked));
    }
    for (const Format& format : kFormats) {
        if (format.recognises != nullptr && format.recognises(input.text())) return &format;
    }
    if (const Format* format = formatOfEnding(input.ending())) return format;
    refuseOtherFormats(input);
    return nullptr;
}

std::string_view kindOfTable(const Table& table, const Format* format) {
    if (format != nullptr) return format->name;
    const ReadOptions& options = table.input().options();
    if (!options.source.empty() || !options.target.empty()) return "edge-list";
    if (looksLikeMatrix(table)) return "adjacency-matrix";
    return looksLikeNodeTable(table, findHeader(table)) ? "node-table" : "edge-list";
}

}  // namespace strata::io
