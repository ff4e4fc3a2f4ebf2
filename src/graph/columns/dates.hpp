#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace strata {

// A time is a number of seconds since 1970. Times without a zone are in UTC.

enum class TimeUnit { Year, Month, Day, Minute, Second };

/// The times from `begin` up to, but without, `end`.
struct Period {
    double begin;
    double end;
};

/// The period that an ISO 8601 text names: "2004", "2004-05", "2004-05-17", "2004-05-17 09:30" or
/// "2004-05-17T09:30:15.2+02:00". Slashes may stand for the hyphens.
std::optional<Period> parsePeriod(std::string_view text);

/// The year, month, day, minute or second that holds a time, as `parsePeriod` reads it.
std::string timeText(double seconds, TimeUnit unit);
/// To the second, but without a time of day at midnight.
std::string timeText(double seconds);

}  // namespace strata
