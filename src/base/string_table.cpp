#include "base/string_table.hpp"

namespace strata {

std::uint32_t StringTable::hashOf(std::string_view text) {
    return static_cast<std::uint32_t>(std::hash<std::string_view>()(text));
}

void StringTable::prefetchText(std::uint32_t hash) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = hash & mask;
    while (slots_[at].number != kNoIndex && slots_[at].hash != hash) at = (at + 1) & mask;
    if (slots_[at].number != kNoIndex) __builtin_prefetch(bytes_.data() + ends_[slots_[at].number]);
}

std::uint32_t StringTable::find(std::string_view text, std::uint32_t hash) const {
    return slots_[probe(text, hash)].number;
}

std::uint32_t StringTable::intern(std::string_view text, std::uint32_t hash) {
    Slot& slot = slots_[probe(text, hash)];
    if (slot.number != kNoIndex) return slot.number;
    slot = {hash, size()};
    bytes_.append(text);
    ends_.push_back(bytes_.size());
    if (std::size_t{size()} * 3 > slots_.size() * 2) grow();
    return size() - 1;
}

std::size_t StringTable::probe(std::string_view text, std::uint32_t hash) const {
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
        const Slot slot = slots_[at];
        if (slot.number == kNoIndex || (slot.hash == hash && (*this)[slot.number] == text)) return at;
    }
}

void StringTable::grow() {
    std::vector<Slot> larger(slots_.size() * 2);
    const std::size_t mask = larger.size() - 1;
    for (const Slot slot : slots_) {
        if (slot.number == kNoIndex) continue;
        std::size_t at = slot.hash & mask;
        while (larger[at].number != kNoIndex) at = (at + 1) & mask;
        larger[at] = slot;
    }
    slots_ = std::move(larger);
}

}  // namespace strata
