#include "io/read/build/node_index.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "io/read/text/scan.hpp"
#include "platform/memory_hints.hpp"

namespace strata::io {

/// Only the one plain spelling of a number counts, so that "007" is not "7".
std::uint32_t NodeIndex::placeOf(std::string_view id) const {
    if (id.empty() || id.size() > 9 || (id[0] == '0' && id.size() > 1)) return kNoIndex;
    std::uint32_t number = 0;
    for (const char c : id) {
        if (!isDigit(c)) return kNoIndex;
        number = number * 10 + (c - '0');
    }
    return number > largestNumber_ ? kNoIndex : number;
}

void NodeIndex::makeRoomFor(std::uint32_t place) {
    if (place < byNumber_.size()) return;
    if (place >= byNumber_.capacity()) platform::reserveLarge(byNumber_, std::size_t{place} + place / 2 + 1);
    byNumber_.resize(place + 1);
}

bool NodeIndex::prefetchNumbered(Cell& id) const {
    const std::uint32_t place = placeOf(id.text);
    if (place == kNoIndex) return false;
    id.number = place;
    if (place < byNumber_.size()) __builtin_prefetch(&byNumber_[place]);
    return true;
}

void NodeIndex::prefetchForAdding(const Cell& id) const {
    ids_.prefetchSlot(id.hash);
    if (id.number < static_cast<double>(byNumber_.size()))
        __builtin_prefetch(&byNumber_[static_cast<std::uint32_t>(id.number)], 1);
}

NodeId NodeIndex::node(const Cell& id) {
    const std::uint32_t place = id.hasNumber() ? static_cast<std::uint32_t>(id.number) : placeOf(id.text);
    if (place == kNoIndex) return NodeId(id.internIn(ids_));
    makeRoomFor(place);
    if (!byNumber_[place].valid()) byNumber_[place] = NodeId(id.internIn(ids_));
    return byNumber_[place];
}

void NodeIndex::addEdges(std::span<const NumberedEdge> edges, bool directed, EdgeList& list) {
    struct NewId {
        std::array<char, 9> digits;
        std::uint8_t length;
        std::uint32_t hash;
    };
    std::uint32_t highest = 0;
    for (const NumberedEdge& edge : edges) highest = std::max({highest, edge.source, edge.target});
    makeRoomFor(highest);

    // The look-ups and the new ids each prefetch well ahead of their use, so that their cache misses overlap.
    constexpr std::size_t kAhead = 16;
    std::vector<NewId> newIds;
    const auto addNode = [&](std::uint32_t number) {
        byNumber_[number] = NodeId(ids_.size() + newIds.size());
        NewId& id = newIds.emplace_back();
        char* const digits = id.digits.data();
        id.length =
            static_cast<std::uint8_t>(std::to_chars(digits, digits + id.digits.size(), number).ptr - digits);
    };
    for (std::size_t at = 0; at < edges.size(); ++at) {
        const NumberedEdge& coming = edges[std::min(at + kAhead, edges.size() - 1)];
        __builtin_prefetch(&byNumber_[coming.source]);
        __builtin_prefetch(&byNumber_[coming.target]);
        const NumberedEdge& edge = edges[at];
        if (!byNumber_[edge.source].valid()) addNode(edge.source);
        if (!byNumber_[edge.target].valid()) addNode(edge.target);
        list.push_back({byNumber_[edge.source], byNumber_[edge.target], edge.weight, directed});
    }
    for (NewId& id : newIds) ids_.prefetchSlot(id.hash = StringTable::hashOf({id.digits.data(), id.length}));
    for (const NewId& id : newIds) ids_.intern({id.digits.data(), id.length}, id.hash);
}

}  // namespace strata::io
