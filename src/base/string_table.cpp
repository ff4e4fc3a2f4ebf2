#include "base/string_table.hpp"

namespace strata {
namespace {

std::uint32_t hashText(std::string_view text) {
    return static_cast<std::uint32_t>(std::hash<std::string_view>()(text));
}

}  // namespace

std::uint32_t StringTable::intern(std::string_view text) {
    const std::uint32_t hash = hashText(text);
    Slot& slot = slots_[probe(text, hash)];
    if (slot.number != kNoIndex) return slot.number;
    slot = {hash, size()};
    bytes_.append(text);
    ends_.push_back(bytes_.size());
    if (std::size_t{size()} * 2 > slots_.size()) grow();
    return size() - 1;
}

void StringTable::internAll(std::span<const std::string> texts) {
    constexpr std::size_t kAhead = 16;
    for (std::size_t at = 0; at < texts.size() + kAhead; ++at) {
        if (at < texts.size()) __builtin_prefetch(&slots_[hashText(texts[at]) & (slots_.size() - 1)]);
        if (at >= kAhead) intern(texts[at - kAhead]);
    }
}

std::uint32_t StringTable::find(std::string_view text) const {
    return slots_[probe(text, hashText(text))].number;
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
