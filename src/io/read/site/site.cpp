#include "io/read/site/site.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "base/parallel.hpp"
#include "io/read/site/page.hpp"
#include "io/read/text/scan.hpp"
#include "io/read/text/unicode.hpp"

namespace strata::io {
namespace {

constexpr std::array<std::string_view, 7> kIndexPages{
    "index.html", "index.htm", "index.xhtml", "index.shtml", "default.html", "default.htm", "home.html"};

std::size_t folderDepth(std::string_view path) {
    return std::ranges::count(path, '/');
}

/// The pages in the order of their nodes: the index page nearest the top, and then all others by path.
std::vector<const SiteFile*> pagesHomeFirst(std::span<const SiteFile> files) {
    std::vector<const SiteFile*> pages;
    for (const SiteFile& file : files) {
        if (file.isPage) pages.push_back(&file);
    }
    const auto home = std::ranges::min_element(pages, {}, [](const SiteFile* page) {
        const auto rank =
            std::ranges::find(kIndexPages, lowercase(page->path.substr(page->path.rfind('/') + 1))) -
            kIndexPages.begin();
        return std::tuple(rank == std::ssize(kIndexPages), folderDepth(page->path), rank);
    });
    if (home != pages.end()) std::rotate(pages.begin(), home, home + 1);
    return pages;
}

class SiteReader {
public:
    SiteReader(std::span<const SiteFile> files, Input& input, GraphBuilder& builder)
        : input_(input), builder_(builder), pages_(pagesHomeFirst(files)) {
        for (const SiteFile* page : pages_) {
            // macOS stores accents apart from their letters, but links have them joined.
            if (paths_.intern(withJoinedAccents(page->path)) == nodeOfPath_.size())
                nodeOfPath_.push_back(builder.node(page->path));
            builder.allowFor(page->bytes.size());
        }
        for (const SiteFile& file : files) paths_.intern(withJoinedAccents(file.path));
    }

    void read() {
        std::vector<Page> parsed(pages_.size());
        forEachBlock(pages_.size(), 1, [&](std::size_t page, std::size_t) {
            input_.progress().throwIfCancelled();
            parsed[page] = parsePage(pages_[page]->bytes);
        });
        for (std::size_t page = 0; page < pages_.size(); ++page) {
            input_.progress().throwIfCancelled();
            readPage(*pages_[page], parsed[page]);
        }
        input_.note(fmt::format("Home page: {}", quote(pages_.front()->path)));
    }

private:
    /// Tries the names under which a server would look, and returns a number in `paths_`, or kNoIndex.
    [[nodiscard]] std::uint32_t findFile(std::string path) const {
        path = withJoinedAccents(madeValid(path));
        std::uint32_t found = paths_.find(path);
        const std::string folder = path.empty() || path.ends_with('/') ? path : path + '/';
        for (const std::string_view index : kIndexPages) {
            if (found == kNoIndex) found = paths_.find(folder + std::string(index));
        }
        return found != kNoIndex ? found : paths_.find(path + ".html");
    }

    void readPage(const SiteFile& file, const Page& page) {
        const NodeId node = builder_.node(file.path);
        const std::size_t slash = file.path.rfind('/');
        builder_.setNodeValue(node, "label", page.title);
        builder_.setNodeValue(node, "path", file.path);
        builder_.setNodeValue(node, "folder",
                              slash == std::string::npos ? "/" : '/' + file.path.substr(0, slash));
        builder_.setNodeValue(node, "depth", std::to_string(folderDepth(file.path)));
        builder_.setNodeValue(node, "size", std::to_string(file.bytes.size()));
        if (page.tooDeep)
            input_.warnEach("Pages that nest deeper than the limit, read without their links", file.path);
        for (const std::string& link : page.links) {
            const auto path = resolveLink(file.path, page.base, link);
            const std::uint32_t found = path ? findFile(*path) : kNoIndex;
            if (!path) {
                input_.noteEach("Links that leave the site, left out");
            } else if (found == kNoIndex) {
                input_.warnEach("Broken links, left out", link + " in " + file.path);
            } else if (found >= nodeOfPath_.size()) {
                input_.noteEach("Links to files that are not pages, left out");
            } else if (nodeOfPath_[found] != node) {
                builder_.addEdge(node, nodeOfPath_[found], true);
            }
        }
    }

    Input& input_;
    GraphBuilder& builder_;
    std::vector<const SiteFile*> pages_;
    /// The pages' paths come first, and then those of the other files.
    StringTable paths_;
    std::vector<NodeId> nodeOfPath_;
};

/// By edge: whether it leads to a page that most pages link to. The home page's own links do not count, so
/// that those pages stay connected without the others.
std::vector<bool> findMenuLinks(const EdgeList& edges, std::uint32_t pageCount) {
    constexpr std::uint32_t kFewestPages = 6;
    constexpr double kShareOfPages = 0.7;
    std::vector<std::uint32_t> linkingPages(pageCount);
    std::vector<NodeId> lastSource(pageCount);
    // The edges are in the order of their sources.
    for (const Edge& edge : edges) {
        if (std::exchange(lastSource[edge.target.index], edge.source) != edge.source)
            ++linkingPages[edge.target.index];
    }
    std::vector<bool> inMenu;
    for (const Edge& edge : edges)
        inMenu.push_back(pageCount >= kFewestPages && edge.source.index > 0 &&
                         linkingPages[edge.target.index] >= kShareOfPages * (pageCount - 1));
    return inMenu;
}

}  // namespace

std::size_t readSite(std::span<const SiteFile> files, Input& input, GraphBuilder& builder) {
    const std::string& asked = input.options().menuLinks;
    if (!isOneOf(asked, {"", "keep", "drop"}))
        input.fail("--menu-links takes keep or drop, not {}", quote(asked));
    if (std::ranges::none_of(files, &SiteFile::isPage)) input.fail("there are no HTML pages");
    SiteReader(files, input, builder).read();

    const std::vector<bool> inMenu = findMenuLinks(builder.edges(), builder.nodeCount());
    const auto count = static_cast<std::size_t>(std::count(inMenu.begin(), inMenu.end(), true));
    if (equalIgnoringCase(asked, "drop")) {
        builder.removeEdges([&](std::size_t edge) { return inMenu[edge]; });
        input.note(fmt::format("Links that most pages have, left out: {}", count));
    } else if (count > 0) {
        const std::string text = fmt::format(
            "{} of the {} links are in menus that most pages have, and may hide the structure (see "
            "--menu-links)",
            count, inMenu.size());
        asked.empty() && count * 4 > inMenu.size() ? input.warn(text) : input.note(text);
    }
    return count;
}

}  // namespace strata::io
