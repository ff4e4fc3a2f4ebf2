#include "io/read/table/columns/column_name.hpp"

#include <algorithm>
#include <array>

#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

/// Words for an edge's start, words for its end, and how sure a pair of them is.
struct EndWords {
    std::string_view sources;
    std::string_view targets;
    double score;
};

constexpr std::array<EndWords, 19> kEndWords{{
    {"source", "target", 7.5}, {"source src from origin", "target tgt trg dst dest destination to sink", 7.2},
    {"start", "end", 6},       {"sender", "receiver recipient", 6},
    {"citing", "cited", 6},    {"caller", "callee", 6},
    {"parent", "child", 6},    {"subject", "object", 6},
    {"subj", "obj", 6},        {"follower", "followee followed", 6},
    {"head", "tail", 6},       {"tf regulator", "target", 6},
    {"ego", "alter", 6},       {"von", "nach", 6},
    {"quelle", "ziel", 6},     {"source", "cible", 6},
    {"origen", "destino", 6},  {"origem", "destino", 6},
    {"van", "naar", 6},
}};

/// These may stand beside an end's word without making it less sure.
constexpr std::string_view kFillers = "id node nodeid name nodename vertex key label user userid";
/// Things that are nodes, as in "Vertex 1" and "Interactor A".
constexpr std::string_view kNodeWords =
    "node vertex interactor gene protein user person author actor item entity word";

/// The rest of the name, if it has one of the words.
std::optional<std::string> nameWithout(const ColumnName& name, std::string_view list) {
    const std::string_view plain = name.plain;
    for (std::string_view word = takeWord(list); !word.empty(); word = takeWord(list)) {
        if (!contains(plain, word)) continue;
        std::string rest;
        for (const std::string& other : name.words) rest += other == word ? "" : other;
        if (rest.size() < plain.size()) return rest;
        // Such as "fromnodeid", which cannot be divided into words.
        rest = plain.starts_with(word) ? plain.substr(word.size()) : plain.substr(0, plain.rfind(word));
        if (rest.size() + word.size() == plain.size() && isListed(rest, kFillers)) return rest;
    }
    return std::nullopt;
}

double directedScore(const ColumnName& source, const ColumnName& target) {
    double best = 0;
    for (const EndWords& words : kEndWords) {
        const auto first = nameWithout(source, words.sources);
        const auto second = first ? nameWithout(target, words.targets) : std::nullopt;
        if (!second) continue;
        const auto cost = [](const std::string& rest) {
            return rest.empty()                            ? 0
                   : isListed(rest, "name nodename label") ? 0.5
                   : isListed(rest, kFillers)              ? 0.2
                                                           : 2;
        };
        // "src_ip" and "dst_ip" are likelier than "source_gene" and "target_site".
        const double costs = cost(*first) + cost(*second);
        const bool isSure = words.score > 7 && !source.has("date time year day port lat lon lng x y type");
        best = std::max(best, costs <= 1 ? words.score - costs : *first != *second ? 3.5 : isSure ? 5 : 4.5);
    }
    return best;
}

}  // namespace

ColumnName::ColumnName(std::string_view name) {
    constexpr std::size_t kLongestName = 200;
    name = name.substr(0, kLongestName);
    for (const std::string_view field : {":START_ID", ":END_ID", ":ID"}) {
        const std::size_t at = name.find(field);
        if (at == name.npos) continue;
        const std::string_view rest = name.substr(at + field.size());
        if (rest.starts_with('(') && rest.ends_with(')')) idSpace = rest.substr(1, rest.size() - 2);
        if (rest.empty() || !idSpace.empty()) name = field;
        break;
    }
    const auto isUpper = [](char c) { return c >= 'A' && c <= 'Z'; };
    char previous = ' ';
    for (const char c : name) {
        const bool inWord = !isAscii(c) || isLetter(c) || isDigit(c);
        const bool begins =
            previous == ' ' || isDigit(c) != isDigit(previous) || (isUpper(c) && !isUpper(previous));
        if (inWord && begins) words.emplace_back();
        if (inWord) words.back() += isUpper(c) ? static_cast<char>(c - 'A' + 'a') : c;
        previous = inWord ? c : ' ';
    }
    for (const std::string& word : words) plain += word;
}

bool isListed(std::string_view word, std::string_view list) {
    for (std::size_t at = list.find(word); at != list.npos && !word.empty(); at = list.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
    }
    return false;
}

bool ColumnName::is(std::string_view list) const {
    return isListed(plain, list);
}

bool ColumnName::endsIn(std::string_view list) const {
    return is(list) || (!words.empty() && isListed(words.back(), list));
}

bool ColumnName::has(std::string_view list) const {
    return is(list) ||
           std::ranges::any_of(words, [&](const std::string& word) { return isListed(word, list); });
}

bool ColumnName::hasEndWord() const {
    return std::ranges::any_of(kEndWords, [&](const EndWords& ends) {
        return nameWithout(*this, ends.sources) || nameWithout(*this, ends.targets);
    });
}

std::string pairedStem(const ColumnName& first, const ColumnName& second) {
    const std::string& a = first.plain;
    const std::string& b = second.plain;
    if (a.size() != b.size()) return {};
    const std::size_t at = std::ranges::mismatch(a, b).in1 - a.begin();
    if (at == 0 || at == a.size() || !isLetter(a[0]) || a.substr(at + 1) != b.substr(at + 1)) return {};
    return isListed(std::string{a[at], b[at]}, "12 ab 01 ij uv") ? a.substr(0, at) : "";
}

NameMatch matchEndNames(const ColumnName& source, const ColumnName& target, bool areFirstColumns) {
    if (const double score = directedScore(source, target); score > 0) return {score, true};
    if (const std::string stem = pairedStem(source, target); !stem.empty()) {
        const bool namesNodes = isListed(stem, kNodeWords) || stem == "id" || source.has("interactor");
        return {areFirstColumns || namesNodes ? 5.0 : 2.0};
    }
    if (isListed(source.plain + '-' + target.plain, "i-j u-v a-b s-o s-t left-right row-col row-column"))
        return {4};
    return {(source.is("source src from") ? 1.0 : 0) +
            (target.is("target destination dest dst to") ? 1.0 : 0)};
}

std::optional<EndColumns> findEndColumns(std::span<const std::string> names) {
    constexpr std::size_t kMostColumns = 48;
    struct NamedColumn {
        std::size_t index;
        ColumnName name;
        bool hasEndWord;
    };
    std::vector<NamedColumn> columns;
    for (std::size_t index = 0; index < names.size() && columns.size() < 2 * kMostColumns; ++index) {
        // This runs on rows of data too, most of whose cells are numbers.
        if (std::ranges::none_of(names[index], isLetter)) continue;
        ColumnName name(names[index]);
        const bool hasEndWord = name.hasEndWord();
        if (index < kMostColumns || hasEndWord) columns.push_back({index, std::move(name), hasEndWord});
    }
    std::optional<EndColumns> found;
    double best = 0;
    for (const NamedColumn& source : columns) {
        if (source.index >= 2 && source.name.plain == "start") continue;  // Likelier a time or a position.
        for (const NamedColumn& target : columns) {
            const bool mayMatch =
                (source.hasEndWord && target.hasEndWord) || !pairedStem(source.name, target.name).empty();
            if (&source == &target || !mayMatch) continue;
            const NameMatch match =
                matchEndNames(source.name, target.name, source.index == 0 && target.index == 1);
            if (!match.isSure() || match.score <= best) continue;
            found = {source.index, target.index, match.directed};
            best = match.score;
        }
    }
    return found;
}

}  // namespace strata::io
