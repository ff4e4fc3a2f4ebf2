#pragma once

#include "io/read/build/builder.hpp"
#include "io/read/source/byte_stream.hpp"

/// A saved web site as a graph: a node for each page, and an edge for each link between pages.
namespace strata::io {

/// Whether the path ends as an HTML page does.
bool isPagePath(std::string_view path);

/// The files below a folder, sorted by path. Symbolic links are not followed, so nothing outside is read.
std::vector<SiteFile> siteInFolder(const std::filesystem::path& folder, const Progress& progress);
/// The same for an archive. Folders that hold all its pages are left out of the paths.
std::vector<SiteFile> siteInArchive(const StoredBytes& stored, const Progress& progress);

/// The home page becomes the first node. Returns the count of links that belong to menus.
std::size_t readSite(std::span<const SiteFile> files, Input& input, GraphBuilder& builder);

}  // namespace strata::io
