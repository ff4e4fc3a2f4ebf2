#include "app/cli/read_flags.hpp"

#include <fmt/format.h>

namespace strata {

std::vector<ReadFlag> readFlags() {
    return {
        {"--format", &ReadOptions::format, "NAME",
         fmt::format("Overrides what the file looks like: {}.", fmt::join(formatNames(), ", "))},
        {"--member", &ReadOptions::member, "NAME", "The file to read from a zip or tar archive."},
        {"--sheet", &ReadOptions::sheet, "NAME",
         "The sheet of a workbook to read, by name or by number from 1."},
        {"--source", &ReadOptions::source, "COL",
         "The column of each edge's start, by name or by number from 1."},
        {"--target", &ReadOptions::target, "COL", "The column of each edge's end."},
        {"--cell-separator", &ReadOptions::cellSeparator, "CHAR",
         "What divides a target cell that lists several ends."},
        {"--bipartite", &ReadOptions::bipartite, "yes|no",
         "Whether sources and targets are two kinds of node."},
        {"--menu-links", &ReadOptions::menuLinks, "keep|drop",
         "What to do with the links that most pages of a web site have."},
        {"--weight", &ReadOptions::weight, "COL", "The column or attribute of the weights, or none."},
        {"--label", &ReadOptions::label, "COL", "The column or attribute of the labels."},
        {"--header", &ReadOptions::header, "yes|no", "Whether a table's first row names its columns."},
        {"--separator", &ReadOptions::separator, "CHAR", "What divides a table's cells."},
        {"--decimal", &ReadOptions::decimal, "point|comma", "How a table writes fractions."},
        {"--encoding", &ReadOptions::encoding, "NAME", "The text's encoding, such as utf-8 or windows-1251."},
    };
}

}  // namespace strata
