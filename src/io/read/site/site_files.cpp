#include <algorithm>
#include <system_error>

#include "io/read/limits.hpp"
#include "io/read/prescan/limit_scanner.hpp"
#include "io/read/site/site.hpp"
#include "io/read/source/archive.hpp"
#include "io/read/source/members.hpp"
#include "io/read/text/scan.hpp"
#include "io/read/text/unicode.hpp"
#include "platform/descriptor.hpp"

namespace strata::io {
namespace {

std::string fileBytes(const std::filesystem::path& path, std::size_t size) {
    const platform::OwnedFile file(std::fopen(path.c_str(), "rb"));
    if (!file) failToRead(path.string());
    std::string bytes(size, '\0');
    bytes.resize(std::fread(bytes.data(), 1, size, file.get()));
    if (std::ferror(file.get()) != 0) failToRead(path.string());
    return bytes;
}

/// The folders that all pages are in, with a final slash.
std::string sharedFolder(const std::vector<SiteFile>& files) {
    std::optional<std::string> shared;
    for (const SiteFile& file : files) {
        if (!file.isPage) continue;
        if (!shared) shared = file.path;
        shared->erase(std::ranges::mismatch(*shared, file.path).in1, shared->end());
    }
    return shared ? shared->substr(0, shared->rfind('/') + 1) : "";
}

}  // namespace

bool isPagePath(std::string_view path) {
    return isOneOf(path.substr(std::min(path.size(), path.rfind('.'))),
                   {".html", ".htm", ".xhtml", ".shtml"});
}

std::vector<SiteFile> siteInFolder(const std::filesystem::path& folder, const Progress& progress) {
    namespace fs = std::filesystem;
    std::vector<SiteFile> files;
    std::size_t total = 0;
    try {
        for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied),
             end;
             entry != end; ++entry) {
            progress.throwIfCancelled();
            const std::string path = madeValid(entry->path().lexically_relative(folder).generic_string());
            if (isHiddenFile(path)) entry.disable_recursion_pending();
            if (isHiddenFile(path) || entry->is_symlink() || !entry->is_regular_file()) continue;
            if (files.size() == limits::kArchiveMembers)
                throw Error(fmt::format("{}: more files than the limit of {}", folder.string(),
                                        limits::kArchiveMembers));
            SiteFile& file = files.emplace_back(SiteFile{path, isPagePath(path)});
            if (!file.isPage) continue;
            checkFileSize(folder.string(), total += entry->file_size());
            file.bytes = fileBytes(entry->path(), entry->file_size());
        }
    } catch (const fs::filesystem_error& error) {
        throw Error(fmt::format("{}: cannot read it: {}", folder.string(), error.code().message()));
    }
    if (std::ranges::none_of(files, &SiteFile::isPage))
        throw Error(fmt::format("{}: this folder has no HTML pages; to open a graph, name its file",
                                folder.string()));
    std::ranges::sort(files, {}, &SiteFile::path);
    return files;
}

std::vector<SiteFile> siteInArchive(const StoredBytes& stored, const Progress& progress) {
    std::vector<SiteFile> files;
    Archive archive(streamOf(stored, progress), stored, progress);
    while (const auto member = archive.next()) {
        if (isHiddenFile(member->path)) continue;
        const bool isPage = isPagePath(member->path);
        files.push_back({std::filesystem::path(member->path).lexically_normal().generic_string(), isPage,
                         isPage ? archive.readAll() : ""});
    }
    const std::string top = sharedFolder(files);
    std::erase_if(files, [&](const SiteFile& file) { return !file.path.starts_with(top); });
    for (SiteFile& file : files) file.path.erase(0, top.size());
    // A tar archive may hold a path again, and then the later file counts.
    std::reverse(files.begin(), files.end());
    std::ranges::stable_sort(files, {}, &SiteFile::path);
    const auto haveOnePath = [](const SiteFile& a, const SiteFile& b) { return a.path == b.path; };
    files.erase(std::unique(files.begin(), files.end(), haveOnePath), files.end());
    return files;
}

}  // namespace strata::io

std::filesystem::path strata::pageFile(const std::filesystem::path& siteFolder, std::string_view id) {
    const auto below = std::filesystem::path(id).lexically_normal();
    std::filesystem::path file = siteFolder / below;
    std::error_code missing;
    if (!siteFolder.is_absolute() || !io::isPagePath(id) || id.find('\0') != std::string_view::npos ||
        below.is_absolute() || *below.begin() == ".." || !is_regular_file(symlink_status(file, missing)))
        throw Error(fmt::format("there is no page {} in {}", io::quote(id), siteFolder.string()));
    return file;
}
