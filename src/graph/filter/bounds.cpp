#include "graph/filter/bounds.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace strata {
namespace {

double daysSpanned(const ValueScale& scale) {
    return (scale.highest() - scale.lowest()) / 86400;
}

}  // namespace

std::string boundText(ColumnType type, const ValueScale& scale, double share) {
    constexpr double kFewestDaysAsSteps = 20;
    const double value = scale.valueAt(share);
    if (type == ColumnType::Date)
        return timeText(value, daysSpanned(scale) < kFewestDaysAsSteps ? TimeUnit::Minute : TimeUnit::Day);
    // A power of ten that is no more than the distance between two pixels of the control.
    constexpr double kPixel = 1.0 / 250;
    const double pixel = scale.valueAt(share + kPixel) - scale.valueAt(share - kPixel);
    double step = std::pow(10, std::floor(std::log10(pixel)));
    if (type == ColumnType::Whole) step = std::max(step, 1.0);
    const double rounded = std::round(value / step) * step;
    return fmt::format("{:.15g}", std::isfinite(rounded) ? rounded + 0.0 : value);
}

TimeUnit steppingUnit(const ValueScale& scale) {
    constexpr double kMostDays = 60;
    constexpr double kMostDaysInMonths = 4 * 365;
    return daysSpanned(scale) > kMostDaysInMonths ? TimeUnit::Year
           : daysSpanned(scale) > kMostDays       ? TimeUnit::Month
                                                  : TimeUnit::Day;
}

std::string steppedPeriod(const ValueScale& scale, const ValueLimits& limits, int direction) {
    const TimeUnit unit = steppingUnit(scale);
    double time = direction > 0 ? scale.lowest() : scale.highest();
    if (std::isfinite(limits.least)) {
        if (const auto period = parsePeriod(timeText(limits.least, unit)))
            time = direction > 0 ? period->end : period->begin - 1;
    }
    return timeText(std::clamp(time, scale.lowest(), scale.highest()), unit);
}

}  // namespace strata
