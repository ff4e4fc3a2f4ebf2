#include "hierarchy/names/descriptions.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/text_match.hpp"
#include "hierarchy/names/words.hpp"

namespace strata {
namespace {

constexpr float kLeastScore = 0.4F;
/// For a term that only adds to another, or takes the place of a member's long title.
constexpr float kLeastSecondScore = 0.25F;
/// A name must be true of this share of the members, however rare its term is elsewhere.
constexpr float kLeastShare = 0.15F;
/// A word or a value that more of the graph's nodes have is too general for a name, unless the cluster holds
/// `kMuchOfTerm` of those nodes.
constexpr double kCommonWordShare = 0.04;
constexpr double kCommonShare = 0.45;
constexpr double kMuchOfTerm = 0.3;
constexpr std::size_t kCandidates = 32;

/// What a cluster's terms are compared with: the nearest ancestor that has a term in its name, since that is
/// what the reader knows already. An ancestor that is mostly this cluster would hide every term.
ClusterId surroundingOf(const Hierarchy& hierarchy, const Descriptions& descriptions, ClusterId cluster) {
    ClusterId around = hierarchy.parent(cluster);
    while (around != hierarchy.root() && (!descriptions[around].first.term.valid() ||
                                          1.5 * hierarchy.size(cluster) > hierarchy.size(around)))
        around = hierarchy.parent(around);
    return around;
}

/// Whether one term would only repeat the other, as "volume" does "volume rendering".
bool overlap(const Term& a, const Term& b) {
    if (!a.isWords() && !b.isWords())
        return a.spelling.starts_with(b.spelling) || b.spelling.starts_with(a.spelling);
    const std::vector<Word> others = contentWords(b.spelling);
    return std::ranges::any_of(contentWords(a.spelling), [&](const Word& word) {
        return std::ranges::count(others, word.key, &Word::key) > 0;
    });
}

/// Whether the members' names are as long as sentences. Cut short, one such says less than a weak term.
bool hasLongTitles(const TermIndex& index) {
    constexpr std::size_t kLongTitle = 30;
    if (index.titleColumn() == nullptr) return false;
    const StringTable& titles = index.titleColumn()->values;
    std::size_t longOnes = 0;
    for (std::uint32_t at = 0; at < titles.size(); ++at) longOnes += titles[at].size() > kLongTitle ? 1 : 0;
    return 2 * longOnes > titles.size();
}

class Describer {
public:
    Describer(const Hierarchy& hierarchy, const TermIndex& index)
        : hierarchy_(hierarchy),
          index_(index),
          leastScore_(hasLongTitles(index) ? kLeastSecondScore : kLeastScore),
          own_(index),
          descriptions_(hierarchy.clusterCount()) {}

    void describeChildren(ClusterId parent, const Progress& progress) {
        std::vector<std::pair<ClusterId, std::vector<ScoredTerm>>> siblings;
        // The parent counts as a namesake too, so that a child's name says more than the parent's.
        std::map<std::string, int> firstUses{{textOf(descriptions_[parent].first), 1}};
        for (const Item child : hierarchy_.children(parent)) {
            if (child.isNode() || hierarchy_.size(child) < 2) continue;
            progress.throwIfCancelled();
            std::vector<ScoredTerm> terms = candidates(child.cluster());
            if (terms.empty()) continue;
            ++firstUses[textOf(terms.front())];
            siblings.emplace_back(child.cluster(), std::move(terms));
        }

        // The largest sibling has the first choice of a second term.
        std::ranges::stable_sort(siblings, std::greater(),
                                 [&](const auto& one) { return hierarchy_.size(one.first); });
        std::set<std::pair<std::string, std::string>> taken{
            {textOf(descriptions_[parent].first), textOf(descriptions_[parent].second)}};
        for (const auto& [cluster, terms] : siblings) {
            Description& description = descriptions_[cluster];
            description.first = terms.front();
            const std::string first = textOf(description.first);
            // A bare "government" would seem to be all of government, and nothing else.
            const bool partial =
                shareOfTerm(cluster, description.first) < 0.5 || description.first.inside < 0.3F;
            const bool ambiguous = firstUses[first] > 1 || (partial && !termOf(description.first).isWords());
            for (const ScoredTerm& other : std::span(terms).subspan(1)) {
                const bool addsMuch =
                    description.first.inside < 0.65F && other.score >= description.first.score / 2;
                if (!(ambiguous || addsMuch) || overlap(termOf(other), termOf(description.first))) continue;
                if (!taken.emplace(first, textOf(other)).second) continue;
                description.second = other;
                break;
            }
            description.needsHub = ambiguous && !description.second.term.valid();
            // A weak term that needs a member's title after all is worse than that title alone.
            if (description.needsHub && description.first.score < kLeastScore &&
                index_.chosenColumn() == nullptr)
                description = {};
        }
    }

    Descriptions result() && { return std::move(descriptions_); }

private:
    [[nodiscard]] const Term& termOf(const ScoredTerm& scored) const { return index_.terms()[scored.term]; }

    [[nodiscard]] std::string textOf(const ScoredTerm& scored) const {
        return scored.term.valid() ? folded(termOf(scored).text()) : "";
    }

    /// How much of all that has the term lies in this cluster.
    [[nodiscard]] double shareOfTerm(ClusterId cluster, const ScoredTerm& scored) const {
        return double{scored.inside} * hierarchy_.size(cluster) / termOf(scored).nodeCount;
    }

    [[nodiscard]] bool couldName(ClusterId cluster, const ScoredTerm& scored) const {
        const bool words = termOf(scored).isWords();
        const bool common =
            termOf(scored).needsColumn() ||
            termOf(scored).nodeCount > (words ? kCommonWordShare : kCommonShare) * hierarchy_.nodeCount();
        return scored.significant && scored.score >= kLeastSecondScore && scored.inside >= kLeastShare &&
               (!common || shareOfTerm(cluster, scored) >= kMuchOfTerm);
    }

    /// Clusters come in tree order, so one count for each level is enough to count every ancestor once.
    const TermCounts& countsOf(ClusterId ancestor) {
        constexpr std::uint32_t kMostKept = 16;
        auto& [counted, counts] =
            ancestors_.try_emplace(hierarchy_.level(ancestor).index % kMostKept, ClusterId(), index_)
                .first->second;
        if (std::exchange(counted, ancestor) != ancestor) counts.count(hierarchy_.members(ancestor));
        return counts;
    }

    /// Best first. Empty if none is good enough to begin a name.
    std::vector<ScoredTerm> candidates(ClusterId cluster) {
        const TermCounts& around = countsOf(surroundingOf(hierarchy_, descriptions_, cluster));
        own_.count(hierarchy_.members(cluster));
        std::vector<ScoredTerm> terms = own_.overRepresented(around, kCandidates);
        std::erase_if(terms, [&](const ScoredTerm& one) { return !couldName(cluster, one); });
        if (!terms.empty() && terms.front().score >= leastScore_) return terms;
        if (index_.chosenColumn() == nullptr) return {};

        // The user asked for this column, so its commonest value will do even where it is common all around.
        const ScoredTerm commonest = own_.commonest(around);
        if (!commonest.term.valid() || termOf(commonest).isWords() || commonest.inside < kLeastShare)
            return {};
        return {commonest};
    }

    const Hierarchy& hierarchy_;
    const TermIndex& index_;
    float leastScore_;
    TermCounts own_;
    std::map<std::uint32_t, std::pair<ClusterId, TermCounts>> ancestors_;
    Descriptions descriptions_;
};

}  // namespace

Descriptions describeClusters(const Hierarchy& hierarchy, const TermIndex& index, const Progress& progress) {
    Describer describer(hierarchy, index);
    if (index.entryCount() > 0) {
        for (const ClusterId cluster : hierarchy.topDown()) describer.describeChildren(cluster, progress);
    }
    return std::move(describer).result();
}

std::vector<ScoredTerm> distinctiveTerms(const Hierarchy& hierarchy, const TermIndex& index,
                                         const Descriptions& descriptions, ClusterId cluster,
                                         std::size_t most) {
    if (cluster == hierarchy.root()) return {};
    TermCounts own(index);
    TermCounts around(index);
    own.count(hierarchy.members(cluster));
    around.count(hierarchy.members(surroundingOf(hierarchy, descriptions, cluster)));
    std::vector<ScoredTerm> kept;
    for (const ScoredTerm& scored : own.overRepresented(around, 8 * most)) {
        const auto repeats = [&](const ScoredTerm& better) {
            return overlap(index.terms()[better.term], index.terms()[scored.term]);
        };
        if (kept.size() < most && scored.significant && std::ranges::none_of(kept, repeats))
            kept.push_back(scored);
    }
    return kept;
}

}  // namespace strata
