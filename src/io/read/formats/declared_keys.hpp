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
    /// Passes on the defaults of the keys that were not given since the last call.
    void giveDefaults(const Setter& set);
    /// How many cells the defaults fill for the children of that name.
    [[nodiscard]] std::size_t defaultCells(pugi::xml_node parent, std::string_view name) const;

private:
    struct Key {
        std::string name;
        std::string fallback;
        bool given = false;
    };

    StringTable ids_;
    std::vector<Key> keys_;
    std::vector<std::uint32_t> withDefault_;
};

}  // namespace strata::io
