#include "hierarchy/names/terms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

#include "base/text_match.hpp"
#include "base/text_parse.hpp"
#include "graph/lookup.hpp"
#include "hierarchy/names/node_labels.hpp"
#include "hierarchy/names/words.hpp"

namespace strata {
namespace {

/// A longer cell is prose, and no name.
constexpr std::size_t kLongestValue = 80;
/// Only the start of a very long title or list is read.
constexpr std::size_t kLongestText = 400;

/// The columns that terms are taken from.
struct TermSources {
    std::vector<const Attribute*> values;
    std::vector<const Attribute*> words;
    const Attribute* titles = nullptr;
    bool labelPrefixes = false;
    bool labelWords = false;
};

/// Whether most of a sample of the column's distinct values pass a test.
bool mostValues(const StringTable& values, auto&& passes) {
    std::size_t sampled = 0;
    std::size_t passed = 0;
    for (std::uint32_t at = 0; at < values.size(); at += values.size() / 100 + 1, ++sampled)
        passed += passes(values[at]) ? 1 : 0;
    return 2 * passed > sampled;
}

bool repeatsValues(const Attribute& column) {
    const auto empty = static_cast<std::size_t>(std::ranges::count(column.codes, kNoIndex));
    return 2 * std::size_t{column.values.size()} <= column.codes.size() - empty;
}

/// Numbers, dates, colours and the like.
bool isCode(std::string_view value) {
    const auto digits = std::ranges::count_if(value, [](char c) { return c >= '0' && c <= '9'; });
    return value.starts_with('#') || 2 * digits > std::ssize(value) || parseNumber(value).has_value();
}

bool nameHasAny(const Attribute& column, std::initializer_list<std::string_view> parts) {
    const std::string name = folded(column.name);
    return std::ranges::any_of(parts,
                               [&](std::string_view part) { return name.find(part) != std::string::npos; });
}

bool holdsTitlesOrKeywords(const Attribute& column) {
    return nameHasAny(column, {"keyword", "title", "tags", "topic", "subject"}) ||
           (nameHasAny(column, {"name", "label"}) && !nameHasAny(column, {"author"}));
}

TermSources termSources(const Graph& graph, std::string_view nameBy) {
    TermSources sources;
    if (nameBy == kNameByHub) return sources;
    if (nameBy != kNameByAuto) {
        const Attribute& column = requireAttribute(graph, nameBy);
        sources.values.push_back(&column);
        if (!repeatsValues(column)) sources.words.push_back(sources.titles = &column);
        return sources;
    }
    for (const Attribute& column : graph.nodeAttributes) {
        if (mostValues(column.values, isCode) || nameHasAny(column, {"color", "colour", "shape"})) continue;
        if (repeatsValues(column)) {
            sources.values.push_back(&column);
        } else if (holdsTitlesOrKeywords(column)) {
            sources.words.push_back(&column);
        }
    }
    sources.labelPrefixes = NodeLabels(graph).separator() != 0;
    sources.labelWords =
        !mostValues(graph.labels.values.size() > 0 ? graph.labels.values : graph.ids, isCode);
    for (const Attribute* column : sources.words) {
        const bool namesNodes = sources.labelWords
                                    ? column->name == graph.labels.name && nameHasAny(*column, {"title"})
                                    : nameHasAny(*column, {"title", "name"});
        if (sources.titles == nullptr && namesNodes && !nameHasAny(*column, {"keyword"}))
            sources.titles = column;
    }
    return sources;
}

/// Gives each distinct term a number, and lists those of one node at a time.
class TermCollector {
public:
    explicit TermCollector(IdVector<TermId, Term>& terms) : terms_(terms) {}

    void addValue(const Attribute& column, std::size_t columnNumber, NodeId node) {
        const std::string_view value = column.text(node.index);
        if (value.empty() || value.size() > kLongestValue || standsForNoValue(value)) return;
        add({TermKind::Value, value, &column}, fmt::format("{} {}", columnNumber, column.code(node.index)));
    }

    void addPrefixes(std::string_view qualifier, char separator) {
        if (!qualifier.empty()) add({TermKind::DirectPrefix, qualifier}, qualifier);
        // Each prefix is hashed whole, so a path of very many parts would take quadratic time.
        if (qualifier.size() > kLongestText) return;
        for (; !qualifier.empty(); qualifier = withoutLastPart(qualifier, separator))
            add({TermKind::Prefix, qualifier}, qualifier);
    }

    void addWords(std::string_view text) {
        const std::vector<Word> words = contentWords(text.substr(0, kLongestText));
        for (std::size_t at = 0; at < words.size(); ++at) {
            add({TermKind::Word, words[at].spelling}, words[at].key);
            if (!words[at].continuesPhrase) continue;
            const std::string_view both(words[at - 1].spelling.begin(), words[at].spelling.end());
            add({TermKind::WordPair, both}, words[at - 1].key + ' ' + words[at].key);
        }
    }

    /// Appends the terms that were added since the last call.
    void finishNode(std::vector<TermId>& entries) {
        std::ranges::sort(own_);
        own_.erase(std::unique(own_.begin(), own_.end()), own_.end());
        for (const TermId term : own_) ++terms_[term].nodeCount;
        entries.insert(entries.end(), own_.begin(), own_.end());
        own_.clear();
    }

private:
    static bool standsForNoValue(std::string_view value) {
        constexpr std::array<std::string_view, 9> kWords{"n/a", "nan", "null", "none", "unknown",
                                                         "\\N", "-",   "?",    "/"};
        return std::ranges::any_of(kWords,
                                   [&](std::string_view word) { return equalIgnoringCase(value, word); });
    }

    void add(const Term& term, std::string_view key) {
        key_.assign(1, static_cast<char>(term.kind)).append(key);
        const TermId id(keys_.intern(key_));
        if (id.index == terms_.size()) {
            terms_.add(term);
            votes_.add(0);
        }
        // Boyer and Moore's majority vote finds the usual spelling without counting each.
        if (votes_[id] == 0) terms_[id].spelling = term.spelling;
        votes_[id] += terms_[id].spelling == term.spelling ? 1 : -1;
        own_.push_back(id);
    }

    IdVector<TermId, Term>& terms_;
    StringTable keys_;
    IdVector<TermId, int> votes_;
    std::string key_;
    std::vector<TermId> own_;
};

}  // namespace

bool Term::needsColumn() const {
    constexpr std::array<std::string_view, 4> kAnswers{"yes", "no", "true", "false"};
    return kind == TermKind::Value && (spelling.size() == 1 || parseNumber(spelling) ||
                                       std::ranges::any_of(kAnswers, [&](std::string_view answer) {
                                           return equalIgnoringCase(spelling, answer);
                                       }));
}

std::string Term::text() const {
    std::string plain = percentDecoded(spelling);
    if (isWords()) std::ranges::replace(plain, '_', ' ');
    return needsColumn() ? fmt::format("{} {}", shortenedAtWord(column->name, 16), plain) : plain;
}

TermIndex::TermIndex(const Graph& graph, std::string_view nameBy, const Progress& progress)
    : nameBy_(nameBy) {
    const TermSources sources = termSources(graph, nameBy);
    if (nameBy != kNameByAuto && !sources.values.empty()) chosenColumn_ = sources.values.front();
    titleColumn_ = sources.titles;
    const NodeLabels labels(graph);
    IdVector<TermId, Term> found;
    TermCollector collector(found);
    for (const NodeId node : graph.nodes()) {
        progress.throwIfCancelled();
        for (std::size_t at = 0; at < sources.values.size(); ++at)
            collector.addValue(*sources.values[at], at, node);
        for (const Attribute* column : sources.words) collector.addWords(column->text(node.index));
        if (sources.labelPrefixes) collector.addPrefixes(labels.qualifier(node), labels.separator());
        if (sources.labelWords) collector.addWords(labels.shortLabel(node));
        collector.finishNode(entries_);
        offsets_.push_back(entries_.size());
    }

    IdVector<TermId, TermId> kept;
    for (const Term& term : found) kept.add(term.nodeCount > 1 ? terms_.add(term) : TermId());
    std::size_t count = 0;
    for (std::size_t node = 0, at = 0; node < graph.nodeCount(); ++node) {
        for (; at < offsets_[node + 1]; ++at) {
            if (kept[entries_[at]].valid()) entries_[count++] = kept[entries_[at]];
        }
        offsets_[node + 1] = count;
    }
    entries_.resize(count);
}

std::size_t TermIndex::textSize(const Graph& graph, std::string_view nameBy) {
    constexpr std::size_t kBytesPerValue = 4;
    const TermSources sources = termSources(graph, nameBy);
    const std::uint32_t stride = graph.nodeCount() / 100 + 1;
    std::size_t bytes = 0;
    for (NodeId node(0); node.index < graph.nodeCount(); node.index += stride) {
        bytes += kBytesPerValue * sources.values.size();
        for (const Attribute* column : sources.words) bytes += column->text(node.index).size();
        if (sources.labelPrefixes || sources.labelWords) bytes += graph.label(node).size();
    }
    return bytes * stride;
}

}  // namespace strata
