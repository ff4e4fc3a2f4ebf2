#pragma once

#include "hierarchy/item.hpp"

namespace strata {

/// Two nodes or clusters, and so the edges between them. The default is no link.
struct ItemLink {
    Item first;
    Item second;

    [[nodiscard]] bool valid() const { return first.valid() && second.valid(); }
    /// Whether it has the same ends, in either order.
    [[nodiscard]] bool joins(ItemLink other) const {
        return *this == other || *this == ItemLink{other.second, other.first};
    }
    bool operator==(const ItemLink&) const = default;
};

}  // namespace strata
