#include "io/read/formats/declared_keys.hpp"

namespace strata::io {

void DeclaredKeys::declare(std::string_view id, std::string_view name, std::string fallback) {
    if (ids_.intern(id) < keys_.size()) return;
    if (!fallback.empty()) withDefault_.push_back(size32(keys_));
    keys_.push_back({std::string(name.empty() ? id : name), std::move(fallback)});
}

void DeclaredKeys::give(std::string_view id, std::string_view value, const Setter& set) {
    const std::uint32_t key = ids_.find(id);
    if (key == kNoIndex) return set(id, value);
    keys_[key].given = true;
    set(keys_[key].name, value);
}

void DeclaredKeys::giveDefaults(const Setter& set) {
    for (const std::uint32_t key : withDefault_) {
        if (!std::exchange(keys_[key].given, false)) set(keys_[key].name, keys_[key].fallback);
    }
}

std::size_t DeclaredKeys::defaultCells(pugi::xml_node parent, std::string_view name) const {
    std::size_t cells = 0;
    if (!withDefault_.empty())
        forEachChild(parent, name, [&](pugi::xml_node) { cells += withDefault_.size(); });
    return cells;
}

}  // namespace strata::io
