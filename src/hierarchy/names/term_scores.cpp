#include "hierarchy/names/term_scores.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "hierarchy/names/node_labels.hpp"
#include "hierarchy/quality/evidence.hpp"

namespace strata {
namespace {

/// In nats, beyond the logarithm of the number of terms tried.
constexpr double kLeastSurprise = 2;
/// A category or package that this share of the members have is what the cluster is, whatever words they use.
constexpr double kMajority = 0.6;

double weightOf(const Term& term, double inside) {
    if (term.needsColumn()) return inside >= kMajority ? 0.9 : 0.5;
    switch (term.kind) {
        case TermKind::Value:
        case TermKind::Prefix: return inside >= kMajority ? 1.5 : 1;
        // Just below the same prefix with all its contents, so that it wins only where it differs.
        case TermKind::DirectPrefix: return inside >= kMajority ? 1.45 : 0.95;
        case TermKind::Word: return 0.8;
        // A pair is never more common than its words, but says more.
        case TermKind::WordPair: return 1.1;
    }
    return 1;
}

std::string percentage(float share) {
    return share < 0.005F ? "under 1%" : fmt::format("{:.0f}%", 100 * share);
}

}  // namespace

void TermCounts::count(std::span<const NodeId> nodes) {
    for (const TermId term : present_) counts_[term] = 0;
    present_.clear();
    nodeCount_ = static_cast<double>(nodes.size());
    for (const NodeId node : nodes) {
        for (const TermId term : index_.termsOf(node)) {
            if (counts_[term]++ == 0) present_.push_back(term);
        }
    }
}

ScoredTerm TermCounts::scored(TermId term, const TermCounts& around) const {
    const double p = counts_[term] / nodeCount_;
    const double q = around.counts_[term] / around.nodeCount_;
    const TermKind kind = index_.terms()[term].kind;
    // The chance of so many in a random sample is at most e to the minus this (Chernoff's bound).
    const double surprise = EdgeShares{nodeCount_, p, q}.gain();
    const bool wholePackage = p == 1 && (kind == TermKind::Prefix || kind == TermKind::DirectPrefix);
    return {term, static_cast<float>(p), static_cast<float>(q),
            static_cast<float>(weightOf(index_.terms()[term], p) * p * std::log(p / q)),
            wholePackage || surprise >= std::log(present_.size()) + kLeastSurprise};
}

std::vector<ScoredTerm> TermCounts::overRepresented(const TermCounts& around, std::size_t most) const {
    std::vector<ScoredTerm> found;
    for (const TermId term : present_) {
        if (counts_[term] > 1 && counts_[term] * around.nodeCount_ > around.counts_[term] * nodeCount_)
            found.push_back(scored(term, around));
    }
    most = std::min(most, found.size());
    // Of two prefixes with the same members, the longer says more.
    std::ranges::partial_sort(
        found, found.begin() + static_cast<std::ptrdiff_t>(most), {}, [&](const ScoredTerm& one) {
            return std::tuple(-one.score, ~index_.terms()[one.term].spelling.size(), one.term);
        });
    found.resize(most);
    return found;
}

ScoredTerm TermCounts::commonest(const TermCounts& around) const {
    if (present_.empty()) return {};
    return scored(std::ranges::max(present_, {}, [&](TermId term) { return counts_[term]; }), around);
}

std::string explanationOf(const Term& term, const ScoredTerm& scored) {
    const auto claim = [&] {
        switch (term.kind) {
            case TermKind::Value:
                return fmt::format("have {} “{}”", shortenedAtWord(term.column->name, 24),
                                   percentDecoded(term.spelling));
            case TermKind::Prefix: return fmt::format("are in {}", term.text());
            case TermKind::DirectPrefix: return fmt::format("are directly in {}", term.text());
            case TermKind::Word:
            case TermKind::WordPair: break;
        }
        return fmt::format("mention “{}”", term.text());
    };
    return fmt::format("{} {}, against {} around it", percentage(scored.inside), claim(),
                       percentage(scored.around));
}

}  // namespace strata
