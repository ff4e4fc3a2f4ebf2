#include "graph/columns/distribution.hpp"

#include <algorithm>

namespace strata {
namespace {

void countCategories(const Column& column, std::size_t rowCount, Distribution& spread) {
    constexpr std::size_t kMostListed = 500;
    const Attribute& cells = *column.cells;
    const bool boolean = column.type == ColumnType::Boolean;
    std::vector<std::size_t> counts(boolean ? 2 : cells.values.size());
    for (std::size_t row = 0; row < rowCount; ++row) {
        if (!column.isMissing(row))
            ++counts[boolean ? static_cast<std::size_t>(column.numbers[row]) : cells.code(row)];
    }
    std::vector<std::uint32_t> used;
    for (std::uint32_t code = 0; code < counts.size(); ++code) {
        if (counts[code] > 0) used.push_back(code);
    }
    const std::size_t listed = std::min(used.size(), kMostListed);
    std::ranges::partial_sort(used, used.begin() + static_cast<std::ptrdiff_t>(listed), std::greater(),
                              [&](std::uint32_t code) { return std::pair(counts[code], ~code); });
    for (const std::uint32_t code : std::span(used).first(listed)) {
        const std::string_view value = !boolean ? cells.values[code] : code == 1 ? "true" : "false";
        spread.categories.push_back({std::string(value), counts[code]});
    }
    spread.unlistedCategories = used.size() - listed;
}

void countBins(const Column& column, Distribution& spread) {
    constexpr double kMostBins = 48;
    spread.scale = ValueScale(column.numbers);
    const double wholeValues = spread.scale.highest() - spread.scale.lowest() + 1;
    const bool few =
        column.type == ColumnType::Whole && !spread.scale.logarithmic() && wholeValues < kMostBins;
    const double binCount = few ? wholeValues : kMostBins;
    spread.bins.resize(static_cast<std::size_t>(binCount));
    for (const double value : column.numbers) {
        if (!std::isnan(value))
            ++spread.bins[static_cast<std::size_t>(
                std::min(spread.scale.shareOf(value) * binCount, binCount - 1))];
    }
}

}  // namespace

ValueScale::ValueScale(std::span<const double> values) {
    constexpr double kTailRatio = 8;
    constexpr double kWidestRatio = 1e5;
    double lowest = INFINITY;
    double highest = -INFINITY;
    double leastPositive = INFINITY;
    double sum = 0;
    double count = 0;
    for (const double value : values) {
        if (std::isnan(value)) continue;
        lowest = std::min(lowest, value);
        highest = std::max(highest, value);
        if (value > 0) leastPositive = std::min(leastPositive, value);
        sum += value;
        ++count;
    }
    if (count == 0) return;
    lowest_ = lowest;
    highest_ = highest;
    offset_ = lowest > 0 ? 0 : std::max(leastPositive, highest / kWidestRatio);
    logarithmic_ = lowest >= 0 && highest > kTailRatio * (lowest + offset_) &&
                   sum / count - lowest < (highest - lowest) / kTailRatio;
}

double ValueScale::stretched(double value) const {
    // Halved, so that the difference of two huge values is finite.
    return logarithmic_ ? std::log(value / 2 + offset_ / 2) : value / 2;
}

double ValueScale::shareOf(double value) const {
    const double share = (stretched(std::clamp(value, lowest_, highest_)) - stretched(lowest_)) /
                         (stretched(highest_) - stretched(lowest_));
    return std::isfinite(share) ? share : 0.5;
}

double ValueScale::valueAt(double share) const {
    if (share <= 0 || share >= 1) return share <= 0 ? lowest_ : highest_;
    const double between = std::lerp(stretched(lowest_), stretched(highest_), share);
    return logarithmic_ ? 2 * std::exp(between) - offset_ : 2 * between;
}

Distribution distributionOf(const Column& column, std::size_t rowCount) {
    Distribution spread;
    for (std::size_t row = 0; row < rowCount; ++row) spread.missing += column.isMissing(row) ? 1 : 0;
    if (column.type == ColumnType::Text || column.type == ColumnType::Boolean) {
        countCategories(column, rowCount, spread);
    } else {
        countBins(column, spread);
    }
    return spread;
}

}  // namespace strata
