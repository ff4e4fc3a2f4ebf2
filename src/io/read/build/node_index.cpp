#include "io/read/build/node_index.hpp"

#include <bit>
#include <cstring>

#include "io/read/text/scan.hpp"

namespace strata::io {

namespace {

/// The value of four to eight digits, or kNoIndex. Without a loop, whose length would be mispredicted.
std::uint32_t valueOfDigitsAtOnce(std::string_view text) {
    static_assert(std::endian::native == std::endian::little);
    constexpr std::uint64_t kOnes = 0x0101010101010101;
    std::uint32_t front = 0;
    std::uint32_t back = 0;
    std::memcpy(&front, text.data(), 4);
    std::memcpy(&back, text.data() + text.size() - 4, 4);
    // One digit in each byte, after leading zeros. The two halves may overlap.
    std::uint64_t digits = std::uint64_t{front ^ 0x30303030U} << 8 * (8 - text.size()) |
                           std::uint64_t{back ^ 0x30303030U} << 32U;
    if (((digits | (digits + 6 * kOnes)) & 0xF0 * kOnes) != 0) return kNoIndex;
    digits = (digits * 10 + (digits >> 8U)) & 0x00FF00FF00FF00FF;
    digits = (digits * 100 + (digits >> 16U)) & 0x0000FFFF0000FFFF;
    return static_cast<std::uint32_t>(digits * 10'000 + (digits >> 32U));
}

/// Of one to nine digits, or kNoIndex.
std::uint32_t valueOfDigits(std::string_view text) {
    if (text.size() >= 4 && text.size() <= 8) return valueOfDigitsAtOnce(text);
    if (text.empty() || text.size() > 9) return kNoIndex;
    std::uint32_t number = 0;
    for (const char c : text) {
        if (!isDigit(c)) return kNoIndex;
        number = number * 10 + (c - '0');
    }
    return number;
}

}  // namespace

/// Only the one plain spelling of a number counts, so that "007" is not "7".
std::uint32_t NodeIndex::placeOf(std::string_view id) const {
    const std::uint32_t number = id.size() > 1 && id[0] == '0' ? kNoIndex : valueOfDigits(id);
    return number > largestNumber_ ? kNoIndex : number;
}

bool NodeIndex::prefetchNumbered(Cell& id) const {
    const std::uint32_t place = placeOf(id.text);
    if (place == kNoIndex) return false;
    id.number = place;
    if (place < byNumber_.size()) __builtin_prefetch(&byNumber_[place]);
    return true;
}

void NodeIndex::prefetchForAdding(const Cell& id) const {
    ids_.prefetchSlot(id.hash);
    if (id.number < static_cast<double>(byNumber_.size()))
        __builtin_prefetch(&byNumber_[static_cast<std::uint32_t>(id.number)], 1);
}

NodeId NodeIndex::node(const Cell& id) {
    const std::uint32_t place = id.hasNumber() ? static_cast<std::uint32_t>(id.number) : placeOf(id.text);
    if (place == kNoIndex) return NodeId(id.internIn(ids_));
    if (place >= byNumber_.size()) byNumber_.resize(place + place / 4 + 1);
    if (!byNumber_[place].valid()) byNumber_[place] = NodeId(id.internIn(ids_));
    return byNumber_[place];
}

}  // namespace strata::io
