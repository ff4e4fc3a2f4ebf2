#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "base/progress.hpp"
#include "graph/graph.hpp"

namespace strata {

/// Empty fields are worked out from the file. A column is given by its name, or by its number from 1.
struct ReadOptions {
    std::string format;
    /// A file in an archive, by name or by number from 1.
    std::string member;
    /// Of a workbook, by name or by number from 1.
    std::string sheet;
    std::string encoding;
    std::string separator;
    /// "yes" or "no": whether a table's first row names its columns.
    std::string header;
    /// "point" or "comma".
    std::string decimal;
    std::string source;
    std::string target;
    /// Divides a cell of the target column that lists several ends.
    std::string cellSeparator;
    /// "yes" or "no": whether a table's sources and targets are two kinds of node.
    std::string bipartite;
    /// "keep" or "drop": what to do with the links that most pages of a web site have.
    std::string menuLinks;
    /// "none" for no weights.
    std::string weight;
    std::string label;
    /// A table of labels and attributes, joined by id.
    std::filesystem::path nodeTable;
    /// Tables are parsed on all cores, in blocks of about this size. The result does not depend on it.
    std::size_t blockBytes = std::size_t{1} << 14U;
};

struct ReadReport {
    std::string format;
    std::size_t loops = 0;
    /// Edges merged into an earlier one between the same two nodes.
    std::size_t repeated = 0;
    /// How the file was understood: encoding, separator, columns, what was skipped.
    std::vector<std::string> notes;
    /// What the user should check.
    std::vector<std::string> warnings;
    /// Whether the graph is a web site, whose first node is its home page.
    bool isSite = false;
    /// Of a web site: how many links belong to menus, whether they were kept or not.
    std::size_t menuLinks = 0;
    /// Of a web site that is no archive: its folder, as an absolute path.
    std::filesystem::path siteFolder;
};

/// The file of a site's page. A document from anyone may give both the folder and the id, so this throws
/// Error unless they name an HTML page below that folder.
std::filesystem::path pageFile(const std::filesystem::path& siteFolder, std::string_view id);

struct ReadResult {
    Graph graph;
    ReadReport report;
};

/// A file of a saved web site.
struct SiteFile {
    /// Below the site's top folder.
    std::string path;
    bool isPage = false;
    /// Only pages are read.
    std::string bytes;
};

/// A file's bytes, unpacked if they were compressed.
struct Source {
    /// As errors name it.
    std::string name;
    std::string bytes;
    /// If it came from an archive: its path there, and then those of the other files that may be graphs.
    std::vector<std::string> members;
    /// In place of `bytes`, for a folder or an archive of HTML pages.
    std::vector<SiteFile> site;
};

/// "-" is standard input. Like all here, it throws Error with the file, the line and the cause.
Source openSource(const std::filesystem::path& path, const Progress& progress = {});
/// The same, but a file of more nodes or edges than the limits is refused before it is brought into memory.
Source openGraphSource(const std::filesystem::path& path, const ReadOptions& options,
                       const Progress& progress = {});
/// Of an archive, this prefers a file whose name says that it lists nodes.
Source openNodeSource(const std::filesystem::path& path, const Progress& progress = {});
Source sourceFromMemory(std::string name, std::string_view bytes);

/// Reads any format of docs/formats.md, in time linear in the file. The limits are in limits.hpp.
ReadResult readGraph(Source source, const ReadOptions& options, const Progress& progress = {});

/// Joins `options.nodeTable` to a graph that was read earlier. Its cells replace those of attributes of the
/// same name, and a graph without labels takes the table's.
void addNodeTable(Graph& graph, const ReadOptions& options, ReadReport& report,
                  const Progress& progress = {});

/// What `ReadOptions::format` accepts, and the endings of files worth offering in a browser.
std::vector<std::string> formatNames();
std::vector<std::string> formatEndings();

/// The start of a table, and how `readGraph` would take it.
struct TablePreview {
    /// Empty when the file is no table.
    std::vector<std::string> columns;
    std::vector<std::vector<std::string>> rows;
    bool hasHeader = false;
    /// Indices into `columns`, or -1.
    int source = -1;
    int target = -1;
    int weight = -1;
    /// Sources and targets are two kinds of node.
    bool isBipartite = false;
    /// It seems to list nodes, not edges.
    bool isNodeTable = false;
    /// It cannot be read until the options name its encoding, and the letters here are likely wrong.
    bool needsEncoding = false;
    /// Of a workbook: the sheet shown and then, unless the options named it, the others.
    std::vector<std::string> sheets;
};

/// Each row has a cell for each column. Throws Error for a file that is no text, or cannot be divided into
/// cells.
TablePreview previewTable(const Source& source, const ReadOptions& options, std::size_t mostRows);

}  // namespace strata
