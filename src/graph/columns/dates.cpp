#include "graph/columns/dates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>

namespace strata {
namespace {

constexpr double kSecondsPerDay = 86400;

class DateScanner {
public:
    explicit DateScanner(std::string_view text) : rest_(text) {}

    /// Skips the next character if it is one of these.
    bool skip(std::string_view choices) {
        if (rest_.empty() || choices.find(rest_.front()) == std::string_view::npos) return false;
        rest_.remove_prefix(1);
        return true;
    }
    /// A number of exactly so many digits, from 0 to `most`.
    int field(int digits, int most) {
        int value = 0;
        for (; digits > 0 && atDigit(); --digits) value = 10 * value + takeDigit();
        valid_ &= digits == 0 && value <= most;
        return value;
    }
    double fraction() {
        double value = 0;
        for (double place = 0.1; atDigit(); place /= 10) value += place * takeDigit();
        return value;
    }
    /// The seconds by which the zone, if there is one, is ahead of UTC.
    int zone() {
        const bool behind = rest_.starts_with('-');
        if (skip("Z") || !skip("+-")) return 0;
        const int hours = field(2, 23);
        const int minutes = skip(":") || atDigit() ? field(2, 59) : 0;
        return (behind ? -60 : 60) * (60 * hours + minutes);
    }
    [[nodiscard]] bool finished() const { return valid_ && rest_.empty(); }

private:
    [[nodiscard]] bool atDigit() const {
        return !rest_.empty() && rest_.front() >= '0' && rest_.front() <= '9';
    }
    int takeDigit() {
        const int digit = rest_.front() - '0';
        rest_.remove_prefix(1);
        return digit;
    }

    std::string_view rest_;
    bool valid_ = true;
};

double startOf(std::chrono::year_month_day date) {
    return kSecondsPerDay * static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count());
}

Period timeOfDay(DateScanner& scanner, double midnight) {
    double begin = midnight + 3600 * scanner.field(2, 23);
    scanner.skip(":");
    begin += 60 * scanner.field(2, 59);
    double length = 60;
    if (scanner.skip(":")) {
        begin += scanner.field(2, 60);
        length = 1;
        if (scanner.skip(".")) {
            begin += scanner.fraction();
            length = 1e-3;
        }
    }
    begin -= scanner.zone();
    return {begin, begin + length};
}

}  // namespace

std::optional<Period> parsePeriod(std::string_view text) {
    using namespace std::chrono;
    DateScanner scanner(text);
    const year inYear(scanner.field(4, 9999));
    if (scanner.finished()) return Period{startOf(inYear / 1 / 1), startOf((inYear + years(1)) / 1 / 1)};
    if (!scanner.skip("-/")) return std::nullopt;
    const year_month inMonth = inYear / scanner.field(2, 12);
    if (!inMonth.ok()) return std::nullopt;
    if (scanner.finished()) return Period{startOf(inMonth / 1), startOf((inMonth + months(1)) / 1)};
    if (!scanner.skip("-/")) return std::nullopt;
    const year_month_day date = inMonth / scanner.field(2, 31);
    if (!date.ok()) return std::nullopt;
    const Period period = scanner.skip("T ") ? timeOfDay(scanner, startOf(date))
                                             : Period{startOf(date), startOf(date) + kSecondsPerDay};
    return scanner.finished() ? std::optional(period) : std::nullopt;
}

std::string timeText(double seconds, TimeUnit unit) {
    constexpr double kFarthest = 3e11;
    seconds = std::clamp(seconds, -kFarthest, kFarthest);
    const double days = std::floor(seconds / kSecondsPerDay);
    const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(static_cast<int>(days)))};
    const auto clock = static_cast<int>(seconds - days * kSecondsPerDay);
    std::string text = fmt::format("{:04}", static_cast<int>(date.year()));
    if (unit >= TimeUnit::Month) text += fmt::format("-{:02}", static_cast<unsigned>(date.month()));
    if (unit >= TimeUnit::Day) text += fmt::format("-{:02}", static_cast<unsigned>(date.day()));
    if (unit >= TimeUnit::Minute) text += fmt::format(" {:02}:{:02}", clock / 3600, clock / 60 % 60);
    if (unit >= TimeUnit::Second) text += fmt::format(":{:02}", clock % 60);
    return text;
}

std::string timeText(double seconds) {
    return timeText(seconds, std::fmod(seconds, kSecondsPerDay) == 0 ? TimeUnit::Day : TimeUnit::Second);
}

}  // namespace strata
