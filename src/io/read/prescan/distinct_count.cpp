#include "io/read/prescan/distinct_count.hpp"

#include <bit>
#include <cmath>
#include <functional>

namespace strata::io {

std::pair<std::size_t, int> DistinctCount::placeOf(std::string_view text) {
    constexpr unsigned kRankBits = 64 - kBucketBits;
    const std::uint64_t hash = std::hash<std::string_view>()(text);
    return {hash >> kRankBits, std::countr_zero(hash | std::uint64_t{1} << kRankBits) + 1};
}

bool DistinctCount::wouldChange(std::string_view text) const {
    const auto [bucket, rank] = placeOf(text);
    return rank > ranks_[bucket];
}

void DistinctCount::add(std::string_view text) {
    const auto [bucket, rank] = placeOf(text);
    std::uint8_t& held = ranks_[bucket];
    if (rank <= held) return;
    if (held == 0) --emptyBuckets_;
    sumOfChances_ += std::ldexp(1.0, -rank) - std::ldexp(1.0, -held);
    held = static_cast<std::uint8_t>(rank);
}

std::uint64_t DistinctCount::estimate() const {
    constexpr double kBias = 0.7213;
    constexpr double kSize = kBuckets;
    const double byRanks = kBias * kSize * kSize / sumOfChances_;
    const bool isSparse = byRanks <= 2.5 * kSize && emptyBuckets_ > 0;
    return std::llround(isSparse ? kSize * std::log(kSize / static_cast<double>(emptyBuckets_)) : byRanks);
}

}  // namespace strata::io
