#include "hierarchy/names/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "base/text_format.hpp"
#include "base/text_parse.hpp"

namespace strata {
namespace {

/// In characters.
constexpr std::size_t kBriefLength = 30;

bool liesInComponentBelow(const Adjacency& graph, NodeId node, std::size_t size) {
    std::vector<Vertex> reached{node.index};
    for (std::size_t next = 0; next < reached.size(); ++next) {
        for (const Arc arc : graph[reached[next]]) {
            if (std::ranges::find(reached, arc.to) == reached.end()) reached.push_back(arc.to);
            if (reached.size() >= size) return false;
        }
    }
    return true;
}

}  // namespace

Names::Names(const Graph& graph, const Hierarchy& hierarchy, std::shared_ptr<const TermIndex> terms,
             const Progress& progress)
    : graph_(graph), hierarchy_(hierarchy), labels_(graph), terms_(std::move(terms)) {
    findHubs();
    for (const ClusterId cluster : hierarchy.clusters()) leftovers_.add(holdsLeftovers(cluster));
    if (!terms_) return;
    descriptions_ = describeClusters(hierarchy, *terms_, progress);
    findExamples();
    numberNamesakes();
}

Names::Names(const Names& known, const Hierarchy& hierarchy, const IdVector<ClusterId, ClusterId>& same)
    : graph_(known.graph_),
      hierarchy_(hierarchy),
      labels_(known.labels_),
      hubs_(hierarchy.clusterCount()),
      leftovers_(hierarchy.clusterCount()) {
    const auto topDown = hierarchy.topDown();
    for (auto cluster = topDown.rbegin(); cluster != topDown.rend(); ++cluster) {
        if (const ClusterId former = same[*cluster]; former.valid()) {
            hubs_[*cluster] = known.hubs_[former];
            leftovers_[*cluster] = known.leftovers_[former];
            continue;
        }
        for (const Item child : hierarchy.children(*cluster)) {
            for (const NodeId node :
                 child.isNode() ? std::array<NodeId, 3>{child.node()} : hubs_[child.cluster()])
                offerHub(*cluster, node);
        }
        leftovers_[*cluster] = holdsLeftovers(*cluster);
    }
}

void Names::offerHub(ClusterId cluster, NodeId node) {
    const auto beats = [&](NodeId other) {
        const auto degree = [&](NodeId of) { return graph_.adjacency.degree(of.index); };
        return node.valid() &&
               (!other.valid() || std::pair(degree(node), other) > std::pair(degree(other), node));
    };
    if (!beats(hubs_[cluster].back())) return;
    for (NodeId& held : hubs_[cluster]) {
        if (beats(held)) std::swap(node, held);
    }
}

void Names::findHubs() {
    hubs_.resize(hierarchy_.clusterCount());
    for (const NodeId node : graph_.nodes()) offerHub(hierarchy_.parent(node), node);
    const auto topDown = hierarchy_.topDown();
    for (std::size_t at = topDown.size() - 1; at > 0; --at) {
        for (const NodeId node : hubs_[topDown[at]]) offerHub(hierarchy_.parent(topDown[at]), node);
    }
}

/// Judged by the hub and a few members, at a cost that does not grow with the cluster.
bool Names::holdsLeftovers(ClusterId cluster) const {
    constexpr std::size_t kFewestMembers = 12;
    constexpr std::size_t kSmallComponent = 60;
    const auto members = hierarchy_.members(cluster);
    const auto isInSmallComponent = [&](NodeId node) {
        return liesInComponentBelow(graph_.adjacency, node, std::min(members.size() / 4, kSmallComponent));
    };
    bool allSmall = members.size() >= kFewestMembers && isInSmallComponent(hub(cluster));
    for (std::size_t at = 0; allSmall && at < members.size(); at += members.size() / kFewestMembers)
        allSmall = isInSmallComponent(members[at]);
    return allSmall || (members.size() > 1 && graph_.adjacency.degree(hub(cluster).index) == 0);
}

void Names::numberNamesakes() {
    // Ids are distinct, so names that consist of them are too.
    const bool onlyIds = graph_.labels.values.size() == 0 && terms_->titleColumn() == nullptr &&
                         labels_.separator() == 0 && terms_->entryCount() == 0;
    const auto& given = hierarchy_.tree().names;
    for (const ClusterId parent : hierarchy_.clusters()) {
        std::unordered_map<std::string, int> uses;
        // Given names go first, as they never change.
        for (const bool isGiven : {true, false}) {
            for (const Item child : hierarchy_.children(parent)) {
                if (child.isNode() || given.contains(child.cluster()) != isGiven) continue;
                if (onlyIds && !isLeftover(child)) continue;
                const int use = ++uses[full(child)];
                if (use > 1 && !isGiven) copyNumbers_[child.cluster()] = use;
            }
        }
    }
}

std::string Names::memberLabel(NodeId node) const {
    if (!terms_) return brief(node);
    const Attribute* column = terms_->titleColumn();
    std::string_view label = column != nullptr ? column->text(node.index) : "";
    if (label.empty()) label = labels_.shortLabel(node);

    // Closing words that many nodes have, such as "International Airport", tell no member from another.
    constexpr double kGenericShare = 0.15;
    const auto closes = [&](TermId id) {
        const Term& term = terms_->terms()[id];
        return term.kind == TermKind::Word &&
               term.nodeCount > std::max(kGenericShare * graph_.nodeCount(), 30.0) &&
               label.size() > term.spelling.size() + 3 && label.ends_with(term.spelling) &&
               label[label.size() - term.spelling.size() - 1] == ' ';
    };
    while (std::ranges::any_of(terms_->termsOf(node), closes)) label = label.substr(0, label.rfind(' '));
    return percentDecoded(label);
}

/// A hub that lacks the term would contradict it, and one that is the term would repeat it.
void Names::findExamples() {
    for (const ClusterId cluster : hierarchy_.clusters()) {
        const Description& description = descriptions_[cluster];
        if (!description.needsHub) continue;
        const std::string term = terms_->terms()[description.first.term].text();
        NodeId best;
        for (const NodeId node : hierarchy_.members(cluster)) {
            if (best.valid() && graph_.adjacency.degree(node.index) <= graph_.adjacency.degree(best.index))
                continue;
            if (std::ranges::count(terms_->termsOf(node), description.first.term) > 0 &&
                !equalIgnoringCase(memberLabel(node), term))
                best = node;
        }
        examples_[cluster] = best.valid() ? best : hub(cluster);
    }
}

std::string Names::nameByTerms(ClusterId cluster, Length length) const {
    const Description& description = descriptions_[cluster];
    const Term& first = terms_->terms()[description.first.term];
    std::string name = first.text();
    if (description.second.term.valid()) {
        const Term& second = terms_->terms()[description.second.term];
        // Two of a kind are a list. Otherwise the second narrows down the first.
        const bool listed = first.isWords() == second.isWords() && first.column == second.column;
        name += (listed ? ", " : ": ") + second.text();
    }
    if (description.needsHub) name += ": " + memberLabel(examples_.at(cluster));
    if (length == Length::Full || characterCount(name) <= kBriefLength) return name;

    // The end of a long prefix says the most.
    if (first.kind == TermKind::Prefix || first.kind == TermKind::DirectPrefix) {
        const std::size_t prefixSize = first.text().size();
        for (std::size_t at = 0; (at = name.find(labels_.separator(), at + 1)) < prefixSize;) {
            const bool isLast = name.find(labels_.separator(), at + 1) >= prefixSize;
            if (isLast || characterCount(name.substr(at)) <= kBriefLength)
                return shortenedAtWord("…" + name.substr(at + 1), kBriefLength);
        }
    }
    return shortenedAtWord(name, kBriefLength);
}

std::string Names::nameByMembers(ClusterId cluster, Length length) const {
    const std::uint32_t size = hierarchy_.size(cluster);
    const auto& hubs = hubs_[cluster];
    std::string first = memberLabel(hubs[0]);
    if (size == 1) return first;
    const std::string second = memberLabel(hubs[1]);
    const char* comma =
        first.find(',') == std::string::npos && second.find(',') == std::string::npos ? "," : ";";
    std::string name = size == 2
                           ? fmt::format("{} and {}", first, second)
                           : fmt::format("{}{} {} and {}", first, comma, second,
                                         size == 3 ? memberLabel(hubs[2]) : withCommas(size - 2) + " more");
    if (length == Length::Full || characterCount(name) <= kBriefLength) return name;
    name = fmt::format("{} and {} more", first, withCommas(size - 1));
    if (characterCount(name) <= kBriefLength) return name;
    // The hub's whole name says more than the count.
    return characterCount(first) + 3 <= kBriefLength ? first + ", …"
                                                     : shortenedAtWord(first, kBriefLength - 1);
}

std::string Names::clusterName(ClusterId cluster, Length length) const {
    const auto& given = hierarchy_.tree().names;
    if (const auto found = given.find(cluster); found != given.end()) return found->second;
    if (hierarchy_.size(cluster) == 0) return "(empty)";

    std::string name;
    if (isLeftover(cluster)) {
        const bool unlinked = graph_.adjacency.degree(hub(cluster).index) == 0;
        name = withCommas(hierarchy_.size(cluster)) + (unlinked ? " without links" : " in small components");
    } else if (terms_ && descriptions_[cluster].first.term.valid()) {
        name = nameByTerms(cluster, length);
    } else {
        name = nameByMembers(cluster, length);
    }
    const auto copy = copyNumbers_.find(cluster);
    return copy == copyNumbers_.end() ? name : fmt::format("{} ({})", name, copy->second);
}

std::string Names::full(Item item) const {
    return item.isNode() ? std::string(graph_.label(item.node())) : clusterName(item.cluster(), Length::Full);
}

std::string Names::title(Item item) const {
    return item.isNode() ? percentDecoded(graph_.label(item.node())) : full(item);
}

std::string Names::brief(Item item) const {
    return item.isNode() ? percentDecoded(labels_.shortLabel(item.node()))
                         : clusterName(item.cluster(), Length::Brief);
}

std::vector<ScoredTerm> Names::overRepresented(ClusterId cluster, std::size_t most) const {
    return terms_ ? distinctiveTerms(hierarchy_, *terms_, descriptions_, cluster, most)
                  : std::vector<ScoredTerm>();
}

std::vector<std::string> Names::reasons(ClusterId cluster) const {
    if (hierarchy_.tree().names.contains(cluster) || hierarchy_.size(cluster) < 2 || isLeftover(cluster))
        return {};
    if (!terms_ || !descriptions_[cluster].first.term.valid())
        return {"Named after its best-connected members"};
    const Description& description = descriptions_[cluster];
    std::vector<std::string> sentences;
    for (const ScoredTerm& scored : {description.first, description.second}) {
        if (scored.term.valid()) sentences.push_back(explanationOf(terms_->terms()[scored.term], scored));
    }
    if (description.needsHub)
        sentences.push_back(memberLabel(examples_.at(cluster)) + " is the best connected of them");
    return sentences;
}

}  // namespace strata
