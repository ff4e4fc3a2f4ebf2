#include "base/text_match.hpp"

#include <fmt/format.h>
#include <glib.h>

#include <algorithm>
#include <memory>
#include <numeric>
#include <vector>

#include "base/error.hpp"

namespace strata {
namespace {

/// Letters with a stroke have no decomposition, yet people type them without it.
gunichar withoutStroke(gunichar letter) {
    switch (letter) {
        case U'ø': return 'o';
        case U'ł': return 'l';
        case U'đ': return 'd';
        case U'ħ': return 'h';
        case U'ı': return 'i';
        default: return letter;
    }
}

}  // namespace

std::string folded(std::string_view text) {
    std::string plain;
    if (std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80; })) {
        plain.assign(text);
        for (char& c : plain) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
        return plain;
    }
    using Owned = std::unique_ptr<gchar, decltype(&g_free)>;
    const Owned valid(g_utf8_make_valid(text.data(), static_cast<gssize>(text.size())), g_free);
    const Owned caseless(g_utf8_casefold(valid.get(), -1), g_free);
    const Owned decomposed(g_utf8_normalize(caseless.get(), -1, G_NORMALIZE_NFKD), g_free);
    for (const gchar* at = decomposed.get(); *at != 0; at = g_utf8_find_next_char(at, nullptr)) {
        const gunichar letter = g_utf8_get_char(at);
        if (g_unichar_type(letter) == G_UNICODE_NON_SPACING_MARK) continue;
        std::array<gchar, 6> bytes{};
        plain.append(bytes.data(), g_unichar_to_utf8(withoutStroke(letter), bytes.data()));
    }
    return plain;
}

std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> rows(3 * (b.size() + 1));
    const auto cell = [&](std::size_t i, std::size_t j) -> std::size_t& {
        return rows[i % 3 * (b.size() + 1) + j];
    };
    std::iota(rows.begin(), rows.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        cell(i, 0) = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            std::size_t best = std::min({cell(i - 1, j) + 1, cell(i, j - 1) + 1,
                                         cell(i - 1, j - 1) + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                best = std::min(best, cell(i - 2, j - 2) + 1);
            }
            cell(i, j) = best;
        }
    }
    return cell(a.size(), b.size());
}

std::string didYouMean(std::string_view typed, std::span<const std::string_view> words) {
    const std::string wanted = folded(typed);
    const std::size_t tolerance = wanted.size() / 3 + 1;
    std::size_t least = tolerance + 1;
    std::string_view nearest;
    for (const std::string_view word : words) {
        std::size_t distance = editDistance(wanted, folded(word));
        if (wanted.size() > 2 && word.starts_with(wanted)) distance = std::min(distance, tolerance);
        if (distance < least) {
            least = distance;
            nearest = word;
        }
    }
    return nearest.empty() ? "" : fmt::format("; did you mean '{}'?", nearest);
}

void requireOneOf(std::string_view what, std::string_view typed, std::span<const std::string_view> choices) {
    if (std::ranges::count(choices, typed) > 0) return;
    throw Error(fmt::format("{} takes one of {}, not '{}'{}", what, fmt::join(choices, ", "), typed,
                            didYouMean(typed, choices)));
}

std::string_view afterQualifier(std::string_view label) {
    return label.substr(label.find_last_of("./:\\") + 1);
}

}  // namespace strata
