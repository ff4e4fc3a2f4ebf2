#include "io/read/format_table.hpp"

#include <algorithm>
#include <array>

#include "io/read/formats/formats.hpp"
#include "io/read/prescan/counters.hpp"
#include "io/read/prescan/nesting.hpp"
#include "io/read/table/readers.hpp"
#include "io/read/text/scan.hpp"
#include "io/read/text/xml.hpp"

namespace strata::io {
namespace {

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

constexpr std::array<Format, 24> kFormats{{
    {"graphml", ".graphml", looksLikeGraphml, readGraphml, countGmlOrXml, scanXml},
    {"gexf", ".gexf", looksLikeGexf, readGexf, countGmlOrXml, scanXml},
    {"xgmml", ".xgmml", looksLikeXgmml, readXgmml, countGmlOrXml, scanXml},
    {"cx", ".cx .cx2", looksLikeCx, readCx, nullptr, scanJson},
    {"json-lines", ".jsonl .ndjson", looksLikeJsonLines, readJsonLines, countJson, scanJson},
    {"vosviewer", "", looksLikeVosviewer, readVosviewer, nullptr, scanJson},
    {"json", ".json .cyjs", looksLikeJson, readJson, countJson, scanJson},
    {"dot", ".dot .gv", looksLikeDot, readDot, countDot, scanDot},
    {"gml", ".gml", looksLikeGml, readGml, countGmlOrXml, scanGml},
    {"pajek", ".net .paj", looksLikePajek, readPajek, countPajek},
    {"matrix-market", ".mtx", looksLikeMatrixMarket, readMatrixMarket, countMatrixMarket},
    {"tlp", ".tlp .tlpz", looksLikeTlp, readTlp, countTlp, scanTlp},
    {"gdf", ".gdf", looksLikeGdf, readGdf},
    {"dl", ".dl", looksLikeDl, readDl},
    {"n-triples", ".nt .nq", looksLikeTriples, readTriples},
    {"infomap", ".tree .ftree", looksLikeInfomapTree, readInfomapTree},
    {"lgl", ".lgl", looksLikeLgl, readLgl},
    {"edge-list", ".edges .edgelist .ncol .cites .mitab", looksLikeKonect},
    {"metis", ".graph .metis", looksLikeMetis, readMetis, countMetis},
    {"sif", ".sif", nullptr, readSif, countSif},

    {"adjacency-list", ".adjlist", looksLikeAdjacencyList},
    {"adjacency-matrix"},
    {"incidence-matrix"},
    {"node-table"},
}};

/// Lines of comment that begin with `c`, then one such as `p edge 5 6`.
bool looksLikeDimacs(std::string_view text) {
    std::string_view line = takeDataLine(text);
    while (line == "c" || line.starts_with("c ")) line = takeDataLine(text);
    return takeWord(line) == "p" && !parseNumber(takeWord(line)) && parseCount(takeWord(line)) &&
           parseCount(takeWord(line));
}

/// What a download leaves under a graph's name when it does not get the graph.
void refuseFailedDownload(const Input& input) {
    const std::string_view text = trim(input.text());
    const std::string root = xmlRootName(text);
    if (isOneOf(root, {"html", "head", "body", "title", "meta", "script", "h1", "div", "center"}) &&
        !looksLikeTriples(text))
        input.fail(
            "this is a web page, not a graph. If it came from a download, fetch the raw file; to open a "
            "saved site, name its folder");
    if (text.starts_with("version https://git-lfs.") ||
        text.starts_with("version https://hawser.github.com/"))
        input.fail(
            "this is a Git LFS pointer, not the file that it stands for; fetch that with `git lfs pull`");
    if (text.size() < 1000 && !contains(text, "\n") &&
        (text.starts_with("/annex/objects/") || contains(text, ".git/annex/objects/")))
        input.fail(
            "this is a git-annex pointer, not the file that it stands for; fetch that with `git annex get`");
    const std::string start = lowercase(text.substr(0, 40));
    const bool isStatus = text.size() < 200 && !contains(text, "\n") &&
                          (start.ends_with("not found") || start.ends_with("forbidden") ||
                           start.ends_with("access denied") || start.ends_with("too many requests"));
    if (isStatus || root == "error")
        input.fail("this is a web server's error message, not a graph: {}", quote(text));
}

/// What is not read, and would make a wrong graph if it were taken for a table.
void refuseOtherFormats(const Input& input) {
    const std::string opening = openingOf(input.text());
    if (opening.starts_with("<?xml") || input.ending() == ".xml")
        input.fail("this XML is not GraphML, GEXF or XGMML");
    const std::array<std::pair<std::string_view, bool>, 4> others{{
        {"DIMACS", looksLikeDimacs(opening)},
        {"LEDA", opening.starts_with("leda.graph")},
        {"TGF", input.ending() == ".tgf"},
        {"Turtle",
         input.ending() == ".ttl" || opening.starts_with("@prefix ") || opening.starts_with("@base ")},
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
    refuseFailedDownload(input);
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
    if (!options.source.empty() || !options.target.empty() || !options.cellSeparator.empty())
        return "edge-list";
    const std::optional<bool> bipartite = askedBipartite(table.input());
    if (looksLikeMatrix(table))
        return bipartite.value_or(hasTwoKinds(table)) ? "incidence-matrix" : "adjacency-matrix";
    if (looksLikeIncidenceMatrix(table)) return "incidence-matrix";
    return bipartite != true && looksLikeNodeTable(table, findHeader(table)) ? "node-table" : "edge-list";
}

}  // namespace strata::io
