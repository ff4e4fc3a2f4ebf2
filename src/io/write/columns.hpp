#pragma once

#include "io/write/export.hpp"

namespace strata::io {

/// For each of a level's entries, the place on the next level of the entry that holds it. Both in tree order.
std::vector<std::uint32_t> parentPlaces(const Hierarchy& hierarchy, std::span<const Item> lower,
                                        std::span<const Item> upper);

/// The columns level1, level2 and so on, up to the level under the root. Two clusters of a level that share a
/// name are told apart as `name` and `name (2)`.
class LevelColumns {
public:
    /// `spell` appends a name as the format writes it.
    LevelColumns(const Export& what, void (*spell)(std::string&, std::string_view));

    [[nodiscard]] std::vector<std::string> names() const;

    /// Calls `visit(column, cell)` from the lowest level up.
    void forEachCell(NodeId node, auto&& visit) const {
        std::uint32_t place = hierarchy_.rank(node);
        for (std::size_t column = 0; column < levels_.size(); ++column) {
            place = levels_[column].placeOfLower[place];
            visit(column, levels_[column].cells[place]);
        }
    }

private:
    struct Level {
        std::vector<std::uint32_t> placeOfLower;
        StringTable cells;
    };

    const Hierarchy& hierarchy_;
    std::vector<Level> levels_;
};

/// `fixed`, then the attributes' names. One that is taken, in any letter case, becomes `name_2`.
std::vector<std::string> withAttributeNames(std::vector<std::string> fixed,
                                            std::span<const Attribute> attributes);

}  // namespace strata::io
