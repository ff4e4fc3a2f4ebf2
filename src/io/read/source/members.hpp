#pragma once

#include <vector>

#include "io/read/read.hpp"
#include "io/read/source/byte_stream.hpp"

namespace strata::io {

/// What a zip or tar archive holds, and which of its files to read.
struct ArchiveContents {
    enum class Kind { Files, Workbook, Site };

    Kind kind = Kind::Files;
    /// For `Files`: the chosen one, and the paths of the others that may be graphs.
    std::size_t member = 0;
    std::string path;
    std::vector<std::string> others;
};

/// Lists the archive in constant memory for the data. `asked` names or numbers a file, or is empty. Then the
/// choice goes by name, such as "edges" or "nodes", and by size. Throws Error if no file fits.
ArchiveContents inspectArchive(const StoredBytes& stored, std::string_view asked, bool wantsNodes,
                               const Progress& progress);

/// Whether a path is one of the hidden files that operating systems and version control leave in folders.
bool isHiddenFile(std::string_view path);

}  // namespace strata::io
