#pragma once

#include <string>
#include <vector>

#include "io/read/read.hpp"

namespace strata {

/// The hierarchy of a JSON export, without its edges and positions.
struct ExportedLevels {
    struct Level {
        /// By entry of the level below: its place on this one.
        std::vector<std::uint32_t> parentOf;
        std::vector<std::string> labels;
    };

    std::vector<std::string> nodeIds;
    /// From level 1 to the level under the root.
    std::vector<Level> levels;
};

/// Throws Error for anything but a whole JSON export of Strata's.
ExportedLevels readExportedLevels(Source source, const Progress& progress = {});

}  // namespace strata
