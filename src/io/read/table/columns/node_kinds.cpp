#include "io/read/table/columns/node_kinds.hpp"

#include <algorithm>

#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

/// Two of these may well be the same people, as buyers and sellers are.
constexpr std::string_view kPeople =
    "user person people account member author reader reviewer voter buyer seller owner contributor "
    "participant visitor "
    "shopper listener viewer";
constexpr std::string_view kOccupations =
    "customer client student pupil actor actress director artist player employee worker teacher patient "
    "doctor developer "
    "inventor investor character";
constexpr std::string_view kThings =
    "movie film item product book song track album game business venue place city town country club group "
    "team course class "
    "school company firm organisation organization project repo repository paper article document doc "
    "journal post page "
    "topic tag hashtag keyword term word category genre event order basket store recipe ingredient skill job "
    "gene "
    "protein drug compound disease symptom pathway species plant pollinator host parasite site sample video "
    "question board "
    "flower computer server folder container cluster chapter center isbn asin sku";
/// A node's relation to another of its own kind.
constexpr std::string_view kPartnerWords =
    "parent child other related similar next prev previous neighbor neighbour partner peer link linked ref "
    "reference "
    "cited citing citation dependency depends prerequisite prereq reply replied original duplicate opponent "
    "rival "
    "successor predecessor ancestor descendant mother father spouse sibling connection connected contact "
    "match matched "
    "sub super first second left right home away winner loser in out old new also recommended sequel tf "
    "regulator "
    "friend follower followee followed following follows mention mentioned manager supervisor boss mentor "
    "mentee "
    "advisor coauthor colleague collaborator referrer requires required requirement imports predator prey";
constexpr std::string_view kIdWords = "id ids key code no nr number num name index idx uid uuid pk fk";

bool isListedNoun(std::string_view word, std::string_view list) {
    return isListed(word, list) || (word.ends_with('s') && isListed(word.substr(0, word.size() - 1), list));
}

std::vector<std::string> kindWords(const ColumnName& name) {
    std::vector<std::string> words = name.words;
    std::erase_if(words, [](const std::string& word) { return isListed(word, kIdWords); });
    // Such as "userid".
    if (words.size() == 1 && words[0].size() > 4 && words[0].ends_with("id"))
        words[0].resize(words[0].size() - 2);
    return words;
}

bool hasNoun(const ColumnName& name, std::string_view list) {
    return std::ranges::any_of(kindWords(name),
                               [&](const std::string& word) { return isListedNoun(word, list); });
}

/// Words such as "rater" and "trustee" name people by what they do.
bool namesPerson(const ColumnName& name) {
    const std::string kind = kindName(name);
    return hasNoun(name, kPeople) || hasNoun(name, kOccupations) ||
           (!hasNoun(name, kThings) && kind.size() > 4 &&
            (kind.ends_with("er") || kind.ends_with("or") || kind.ends_with("ee") || kind.ends_with("ed")));
}

}  // namespace

bool namesEntity(const ColumnName& name) {
    return hasNoun(name, kPeople) || hasNoun(name, kOccupations) || hasNoun(name, kThings);
}

bool namesPartner(const ColumnName& name) {
    return hasNoun(name, kPartnerWords);
}

bool namesMeasurement(const ColumnName& name) {
    return name.has(
        "is has id weight count age year size score value degree label name gender sex mean stat log logfc "
        "fc pvalue padj fdr");
}

std::string kindName(const ColumnName& name) {
    if (!name.idSpace.empty()) return name.idSpace;
    std::string kind;
    for (const std::string& word : kindWords(name)) kind.append(kind.empty() ? "" : "_").append(word);
    return kind;
}

std::optional<bool> askedBipartite(const Input& input) {
    const std::string& asked = input.options().bipartite;
    if (asked.empty()) return std::nullopt;
    if (!isOneOf(asked, {"yes", "no"})) input.fail("--bipartite takes yes or no, not {}", quote(asked));
    return equalIgnoringCase(asked, "yes");
}

KindVerdict judgeKinds(const ColumnProfile& source, const ColumnProfile& target) {
    const ColumnName& a = source.name;
    const ColumnName& b = target.name;
    if (!a.idSpace.empty() && !b.idSpace.empty())
        return a.idSpace == b.idSpace ? KindVerdict::One : KindVerdict::Two;
    const std::vector<std::string> first = kindWords(a);
    const std::vector<std::string> second = kindWords(b);
    const bool shareWord = std::ranges::find_first_of(first, second) != first.end();
    const bool areLetters = a.plain.size() < 3 || b.plain.size() < 3;
    const bool hasOccupation =
        (hasNoun(a, kOccupations) || hasNoun(b, kOccupations)) && namesEntity(a) && namesEntity(b);
    const bool arePeople = namesPerson(a) && namesPerson(b);
    if (first.empty() || second.empty() || shareWord || areLetters || a.hasEndWord() || b.hasEndWord() ||
        !pairedStem(a, b).empty() || namesPartner(a) || namesPartner(b) || (arePeople && !hasOccupation))
        return KindVerdict::One;

    const Overlap overlap(source, target);
    const bool numbered = source.numeric && target.numeric;
    // Two kinds are often numbered alike, but seldom share many names.
    if (!numbered && overlap.jaccard() > 0.2) return KindVerdict::One;
    const bool areGenes = hasNoun(a, "gene protein") && hasNoun(b, "gene protein");
    if (namesEntity(a) && namesEntity(b) && !areGenes && !arePeople) return KindVerdict::Two;
    const bool namedAsIds = a.plain.ends_with("id") && b.plain.ends_with("id");
    if (numbered && (arePeople || namedAsIds || (a.has("id") && b.has("id")))) return KindVerdict::LikelyTwo;
    return overlap.shared == 0 ? KindVerdict::TwoIfDisjoint : KindVerdict::One;
}

}  // namespace strata::io
