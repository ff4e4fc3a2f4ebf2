#pragma once

#include "graph/columns/dates.hpp"
#include "graph/columns/distribution.hpp"
#include "graph/filter/terms.hpp"

// The values that the Filter tab's controls write into a filter.
namespace strata {

/// A round value near that share of the scale, for `FilterTerms::setLimits`.
std::string boundText(ColumnType type, const ValueScale& scale, double share);

/// The years, months or days in which a range of dates is best stepped through.
TimeUnit steppingUnit(const ValueScale& scale);
/// The period after (1) or before (-1) the one in which the limits begin, and within the scale. Without a
/// lower limit it is the first or the last period.
std::string steppedPeriod(const ValueScale& scale, const ValueLimits& limits, int direction);

}  // namespace strata
