#include "io/read/formats/xml/declared_keys.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {

namespace {

/// The builder takes these two names in any letter case.
std::string slotName(std::string_view name) {
    return isOneOf(name, {"weight", "label"}) ? lowercase(name) : std::string(name);
}

}  // namespace

void DeclaredKeys::markGiven(std::string_view name) {
    if (const std::uint32_t slot = names_.find(slotName(name)); slot != kNoIndex) lastGiven_[slot] = element_;
}

void DeclaredKeys::declare(std::string_view id, std::string_view name, std::string fallback) {
    if (ids_.intern(id) < keys_.size()) return;
    if (!fallback.empty()) withDefault_.push_back(size32(keys_));
    if (name.empty()) name = id;
    keys_.push_back({std::string(name), std::move(fallback), names_.intern(slotName(name))});
    lastGiven_.resize(names_.size());
}

void DeclaredKeys::give(std::string_view id, std::string_view value, const Setter& set) {
    const std::uint32_t key = ids_.find(id);
    key == kNoIndex ? markGiven(id) : void(lastGiven_[keys_[key].slot] = element_);
    set(key == kNoIndex ? id : keys_[key].name, value);
}

void DeclaredKeys::giveDefaults(const Setter& set) {
    for (const std::uint32_t key : withDefault_) {
        if (std::exchange(lastGiven_[keys_[key].slot], element_) != element_)
            set(keys_[key].name, keys_[key].fallback);
    }
    ++element_;
}

std::size_t DeclaredKeys::defaultCells(pugi::xml_node parent, std::string_view name) const {
    std::size_t cells = 0;
    if (!withDefault_.empty())
        forEachChild(parent, name, [&](pugi::xml_node) { cells += withDefault_.size(); });
    return cells;
}

}  // namespace strata::io
