#include "io/write/columns.hpp"

#include <fmt/core.h>

#include "io/read/text/scan.hpp"

namespace strata::io {

std::vector<std::uint32_t> parentPlaces(const Hierarchy& hierarchy, std::span<const Item> lower,
                                        std::span<const Item> upper) {
    std::vector<std::uint32_t> places;
    places.reserve(lower.size());
    std::uint32_t place = 0;
    for (const Item item : lower) {
        while (place + 1 < upper.size() &&
               hierarchy.range(upper[place + 1]).begin <= hierarchy.range(item).begin)
            ++place;
        places.push_back(place);
    }
    return places;
}

LevelColumns::LevelColumns(const Export& what, void (*spell)(std::string&, std::string_view))
    : hierarchy_(what.levels.hierarchy()) {
    std::vector<Item> lower(hierarchy_.order().begin(), hierarchy_.order().end());
    for (std::uint32_t height = 1; height < hierarchy_.rootLevel().index; ++height) {
        std::vector<Item> entries = hierarchy_.entries(LevelId(height));
        Level level{parentPlaces(hierarchy_, lower, entries)};
        // How often each name has been used, so that many clusters of one name do not each count up from 2.
        std::vector<std::uint32_t> uses(entries.size(), 1);
        for (std::uint32_t place = 0; place < entries.size(); ++place) {
            const std::string name = what.names.full(entries[place]);
            const auto claim = [&](std::string_view wanted) {
                std::string cell;
                spell(cell, wanted);
                return level.cells.intern(cell);
            };
            const std::uint32_t first = claim(name);
            for (std::uint32_t got = first; got != place;)
                got = claim(fmt::format("{} ({})", name, ++uses[first]));
        }
        levels_.push_back(std::move(level));
        lower = std::move(entries);
    }
}

std::vector<std::string> LevelColumns::names() const {
    std::vector<std::string> names;
    while (names.size() < levels_.size()) names.push_back(fmt::format("level{}", names.size() + 1));
    return names;
}

std::vector<std::string> withAttributeNames(std::vector<std::string> fixed,
                                            std::span<const Attribute> attributes) {
    StringTable taken;
    for (const std::string& name : fixed) taken.intern(lowercase(name));
    for (const Attribute& attribute : attributes) {
        std::string name = attribute.name;
        for (int copy = 2; taken.intern(lowercase(name)) != fixed.size(); ++copy)
            name = fmt::format("{}_{}", attribute.name, copy);
        fixed.push_back(name);
    }
    return fixed;
}

}  // namespace strata::io
