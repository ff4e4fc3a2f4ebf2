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
    std::uint32_t intern(std::string_view text);
    /// Interns them in order. On a large table that is faster than one by one, since the cache misses
    /// overlap.
    void internAll(std::span<const std::string> texts);
    /// The string's number, or kNoIndex.
    [[nodiscard]] std::uint32_t find(std::string_view text) const;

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
