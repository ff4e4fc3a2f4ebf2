#pragma once

#include <fstream>

#include "support/graphs.hpp"
#include "support/scratch_folder.hpp"

namespace strata::test {

/// A folder with "teams.csv", a graph of nine groups of twenty nodes named by number, and "ages.csv", a
/// table of its nodes.
struct TeamsFolder : ScratchFolder {
    TeamsFolder() {
        std::ofstream edges(path / "teams.csv");
        edges << "source,target\n";
        for (const auto& [a, b] : plantedPairs(9, 20, 5, 1, 7)) edges << a << ',' << b << '\n';
        std::ofstream nodes(path / "ages.csv");
        nodes << "id,team,age\n";
        for (int node = 0; node < 180; ++node)
            nodes << node << ",team " << node / 20 << ',' << node % 50 << '\n';
    }
};

}  // namespace strata::test
