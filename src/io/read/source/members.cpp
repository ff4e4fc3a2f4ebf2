#include "io/read/source/members.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "base/error.hpp"
#include "io/read/limits.hpp"
#include "io/read/site/site.hpp"
#include "io/read/source/archive.hpp"
#include "io/read/text/quote.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

struct ListedMember {
    std::string path;
    std::size_t index;
    std::size_t size;

    [[nodiscard]] std::string fileName() const { return lowercase(path.substr(path.rfind('/') + 1)); }
};

std::vector<ListedMember> listMembers(const StoredBytes& stored, const Progress& progress) {
    std::vector<ListedMember> members;
    Archive archive(streamOf(stored, progress), stored, progress);
    for (std::size_t index = 0; const auto member = archive.next(); ++index) {
        if (index == limits::kArchiveMembers)
            throw Error(
                fmt::format("{}: more files than the limit of {}", stored.name, limits::kArchiveMembers));
        if (!isHiddenFile(member->path)) members.push_back({member->path, index, archive.skipAll()});
    }
    return members;
}

bool nameHasAny(const std::string& name, std::initializer_list<std::string_view> parts) {
    return std::ranges::any_of(parts, [&](std::string_view part) { return contains(name, part); });
}

bool mayHoldGraph(const ListedMember& member, const std::vector<std::string>& endings) {
    const std::string name = member.fileName();
    if (nameHasAny(name, {"readme", "license", "licence", "changelog"})) return false;
    // KONECT calls its edge lists out.NAME.
    return name.starts_with("out.") || std::ranges::count(endings, plainEnding(name)) > 0;
}

/// Higher for a file that is more likely the one wanted.
auto likelihood(const ListedMember& member, bool wantsNodes) {
    const std::string name = member.fileName();
    const bool namesEdges =
        name.starts_with("out.") || nameHasAny(name, {"edge", "link", "relationship", ".cites"});
    const bool namesNodes =
        !namesEdges && nameHasAny(name, {"node", "vert", "label", "feat", "meta", "target"});
    const bool isTable =
        isOneOf(plainEnding(name), {".csv", ".tsv", ".txt", ".tab", ".dat", ".xml", ".json"});
    return std::tuple(wantsNodes ? namesNodes : namesEdges, wantsNodes ? !namesEdges : !namesNodes,
                      isTable == wantsNodes, member.size);
}

std::vector<std::string> memberPaths(const std::vector<ListedMember>& members) {
    std::vector<std::string> paths(members.size());
    std::ranges::transform(members, paths.begin(), &ListedMember::path);
    return paths;
}

ArchiveContents askedMember(const std::vector<ListedMember>& members, std::string_view asked,
                            const std::string& archiveName) {
    const std::vector<std::string> paths = memberPaths(members);
    std::vector<std::string> names(members.size());
    std::ranges::transform(members, names.begin(), &ListedMember::fileName);
    auto found = indexByNameOrNumber(paths, asked);
    if (!found) found = indexByNameOrNumber(names, asked);
    if (!found)
        throw Error(fmt::format("{}: --member: no file {}; the files are {}", archiveName, quote(asked),
                                quoteAll(paths)));
    return {ArchiveContents::Kind::Files, members[*found].index, paths[*found]};
}

}  // namespace

bool isHiddenFile(std::string_view path) {
    while (path.starts_with("./")) path.remove_prefix(2);
    return path.starts_with('.') || contains(path, "/.") || contains(path, "__MACOSX/");
}

ArchiveContents inspectArchive(const StoredBytes& stored, std::string_view asked, bool wantsNodes,
                               const Progress& progress) {
    const std::vector<ListedMember> members = listMembers(stored, progress);
    const auto has = [&](std::string_view path) {
        return std::ranges::any_of(members,
                                   [&](const auto& member) { return equalIgnoringCase(member.path, path); });
    };
    if (has("xl/workbook.xml")) return {ArchiveContents::Kind::Workbook};
    if (has("[Content_Types].xml") || (has("mimetype") && has("content.xml")))
        throw Error(
            fmt::format("{}: this office document is not an Excel workbook; save the sheet as .xlsx or CSV",
                        stored.name));
    if (!asked.empty()) return askedMember(members, asked, stored.name);

    const std::vector<std::string> endings = formatEndings();
    std::vector<ListedMember> graphs;
    std::size_t pages = 0;
    for (const ListedMember& member : members) {
        if (mayHoldGraph(member, endings)) graphs.push_back(member);
        pages += isPagePath(member.path) ? 1 : 0;
    }
    if (pages > graphs.size() && !wantsNodes) return {ArchiveContents::Kind::Site};
    if (members.size() == 1) graphs = members;
    if (graphs.empty()) {
        throw Error(
            members.empty()
                ? fmt::format("{}: the archive is empty", stored.name)
                : fmt::format(
                      "{}: no file in the archive has the ending of a graph; choose one of {} with --member",
                      stored.name, quoteAll(memberPaths(members))));
    }
    const auto best = std::ranges::max_element(
        graphs, {}, [&](const auto& member) { return likelihood(member, wantsNodes); });
    ArchiveContents contents{ArchiveContents::Kind::Files, best->index, best->path};
    graphs.erase(best);
    contents.others = memberPaths(graphs);
    return contents;
}

}  // namespace strata::io
