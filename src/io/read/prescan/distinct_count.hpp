#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace strata::io {

/// Estimates how many different texts it was given, in 256 kB and with a standard error of 0.2%; near a
/// million it runs up to 3% high. HyperLogLog: Flajolet, Fusy, Gandouet and Meunier (2007).
class DistinctCount {
public:
    void add(std::string_view text);
    /// Whether adding it would change anything. That is rare, once there are many.
    [[nodiscard]] bool wouldChange(std::string_view text) const;
    [[nodiscard]] std::uint64_t estimate() const;

private:
    static constexpr unsigned kBucketBits = 18;
    static constexpr std::size_t kBuckets = std::size_t{1} << kBucketBits;

    /// A text's bucket and its rank.
    static std::pair<std::size_t, int> placeOf(std::string_view text);

    /// For each bucket, one more than the longest run of zeros that a hash has ended in.
    std::vector<std::uint8_t> ranks_ = std::vector<std::uint8_t>(kBuckets);
    double sumOfChances_ = kBuckets;
    std::size_t emptyBuckets_ = kBuckets;
};

}  // namespace strata::io
