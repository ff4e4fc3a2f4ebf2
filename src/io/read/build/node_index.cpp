#include "io/read/build/node_index.hpp"

#include "io/read/text/scan.hpp"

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

bool NodeIndex::prefetchNumbered(Cell& id) const {
    const std::uint32_t place = placeOf(id.text);
    if (place == kNoIndex) return false;
    id.number = place;
    if (place < byNumber_.size()) __builtin_prefetch(&byNumber_[place]);
    return true;
}

NodeId NodeIndex::node(const Cell& id) {
    const std::uint32_t place = id.hasNumber() ? static_cast<std::uint32_t>(id.number) : placeOf(id.text);
    if (place == kNoIndex) return NodeId(id.internIn(ids_));
    if (place >= byNumber_.size()) byNumber_.resize(place + 1);
    if (!byNumber_[place].valid()) byNumber_[place] = NodeId(id.internIn(ids_));
    return byNumber_[place];
}

}  // namespace strata::io
