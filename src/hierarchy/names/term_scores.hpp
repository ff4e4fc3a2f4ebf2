#pragma once

#include <span>
#include <string>
#include <vector>

#include "hierarchy/names/terms.hpp"

namespace strata {

/// A term that is more common in a cluster than around it.
struct ScoredTerm {
    TermId term;
    /// Its share p of the cluster's nodes, and its share q of the surrounding cluster's.
    float inside = 0;
    float around = 0;
    /// p ln(p / q), weighted by how well its kind of term names things.
    float score = 0;
    /// Whether so high a share is unlikely to be chance, given how many terms were tried.
    bool significant = false;
};

/// How many of some nodes have each term.
class TermCounts {
public:
    explicit TermCounts(const TermIndex& index) : index_(index), counts_(index.terms().size(), 0) {}

    /// Costs the terms of these nodes and of those counted before.
    void count(std::span<const NodeId> nodes);

    /// The terms that are more common here than among `around`, which includes these nodes: the best `most`,
    /// best first.
    [[nodiscard]] std::vector<ScoredTerm> overRepresented(const TermCounts& around, std::size_t most) const;
    /// The term that most nodes have, however common it is around them. Invalid if there is none.
    [[nodiscard]] ScoredTerm commonest(const TermCounts& around) const;

private:
    [[nodiscard]] ScoredTerm scored(TermId term, const TermCounts& around) const;

    const TermIndex& index_;
    IdVector<TermId, std::uint32_t> counts_;
    std::vector<TermId> present_;
    double nodeCount_ = 0;
};

/// As in "81% are in java.beans, against 9% around it".
std::string explanationOf(const Term& term, const ScoredTerm& scored);

}  // namespace strata
