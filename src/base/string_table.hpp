#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/id.hpp"

namespace strata {

/// Distinct strings in one buffer, numbered in order of arrival, with a hash index.
class StringTable {
public:
    /// The string's number; a new string gets the next one.
    std::uint32_t intern(std::string_view text) { return intern(text, hashOf(text)); }
    /// The string's number, or kNoIndex.
    [[nodiscard]] std::uint32_t find(std::string_view text) const { return find(text, hashOf(text)); }

    /// A look-up in steps. Taking each step for many strings in turn lets their cache misses overlap.
    static std::uint32_t hashOf(std::string_view text);
    void prefetchSlot(std::uint32_t hash) const { __builtin_prefetch(&slots_[hash & (slots_.size() - 1)]); }
    void prefetchText(std::uint32_t hash) const;
    [[nodiscard]] std::uint32_t find(std::string_view text, std::uint32_t hash) const;
    std::uint32_t intern(std::string_view text, std::uint32_t hash);

    [[nodiscard]] std::uint32_t size() const { return size32(ends_) - 1; }
    [[nodiscard]] std::string_view operator[](std::uint32_t number) const {
        return {bytes_.data() + ends_[number], ends_[number + 1] - ends_[number]};
    }

private:
    struct Slot {
        std::uint32_t hash = 0;
        std::uint32_t number = kNoIndex;
    };

    [[nodiscard]] std::size_t probe(std::string_view text, std::uint32_t hash) const;
    void grow();

    std::string bytes_;
    std::vector<std::size_t> ends_{0};
    std::vector<Slot> slots_ = std::vector<Slot>(8);
};

}  // namespace strata
