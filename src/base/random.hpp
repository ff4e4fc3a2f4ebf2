#pragma once

#include <cstdint>

namespace strata {

/// The SplitMix64 finaliser (Steele, Lea and Flood, 2014).
constexpr std::uint64_t mixBits(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9ULL;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBULL;
    return bits ^ (bits >> 31U);
}

/// SplitMix64. Unlike <random>, it is cheap to seed, so each task can own a stream, and it gives the same
/// numbers under every standard library.
class Random {
public:
    constexpr explicit Random(std::uint64_t seed, std::uint64_t stream = 0)
        : state_(mixBits(seed) ^ mixBits(~stream)) {}

    constexpr std::uint64_t next() { return mixBits(state_ += 0x9E3779B97F4A7C15ULL); }
    /// In [0, bound).
    constexpr std::uint32_t below(std::uint32_t bound) {
        return static_cast<std::uint32_t>(((next() >> 32U) * bound) >> 32U);
    }
    /// In [0, 1).
    constexpr float unit() { return static_cast<float>(next() >> 40U) * 0x1p-24F; }

private:
    std::uint64_t state_;
};

}  // namespace strata
