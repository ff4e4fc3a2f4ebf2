#pragma once

#include <span>

#include "graph/columns/column.hpp"

namespace strata {

/// Maps a column's values to the range from 0 to 1. It is logarithmic if a long tail of values, none of them
/// negative, would leave nearly all at the bottom of a linear scale.
class ValueScale {
public:
    ValueScale() = default;
    /// NaN is ignored.
    explicit ValueScale(std::span<const double> values);

    [[nodiscard]] double lowest() const { return lowest_; }
    [[nodiscard]] double highest() const { return highest_; }
    [[nodiscard]] bool logarithmic() const { return logarithmic_; }
    /// One half if all values are equal.
    [[nodiscard]] double shareOf(double value) const;
    [[nodiscard]] double valueAt(double share) const;

private:
    [[nodiscard]] double stretched(double value) const;

    double lowest_ = 0;
    double highest_ = 0;
    bool logarithmic_ = false;
    /// Added before the logarithm, so that 0 has a place.
    double offset_ = 0;
};

/// How a column's values are spread: a histogram for numbers and dates, or else the commonest categories.
struct Distribution {
    struct Category {
        std::string value;
        std::size_t count;
    };

    ValueScale scale;
    /// Of equal width on the scale.
    std::vector<std::size_t> bins;
    /// The commonest first.
    std::vector<Category> categories;
    std::size_t unlistedCategories = 0;
    std::size_t missing = 0;
};

Distribution distributionOf(const Column& column, std::size_t rowCount);

}  // namespace strata
