#pragma once

#include <functional>

#include "base/string_table.hpp"
#include "io/read/text/xml.hpp"

namespace strata::io {

/// The attributes that GraphML and GEXF declare for nodes, or for edges, and then refer to by id.
class DeclaredKeys {
public:
    using Setter = std::function<void(std::string_view name, std::string_view value)>;

    void declare(std::string_view id, std::string_view name, std::string fallback);
    /// Passes on a value under its key's name, or under its id if that was never declared.
    void give(std::string_view id, std::string_view value, const Setter& set);
    /// Records that the element has a value of its own under that name, outside the declared keys.
    void markGiven(std::string_view name);
    /// Passes on the defaults of the names that got no value since the last call. Two keys may share a name.
    void giveDefaults(const Setter& set);
    /// How many cells the defaults fill for the children of that name.
    [[nodiscard]] std::size_t defaultCells(pugi::xml_node parent, std::string_view name) const;

private:
    struct Key {
        std::string name;
        std::string fallback;
        /// A number in `names_`.
        std::uint32_t slot;
    };

    StringTable ids_;
    std::vector<Key> keys_;
    std::vector<std::uint32_t> withDefault_;
    /// The distinct names, and for each the number of the last element that gave it a value.
    StringTable names_;
    std::vector<std::size_t> lastGiven_;
    std::size_t element_ = 1;
};

}  // namespace strata::io
