#include "support/random_edits.hpp"

#include <algorithm>

#include "base/error.hpp"

namespace strata::test {

Edit randomEdit(const Hierarchy& hierarchy, Random& random) {
    const auto anyCluster = [&] { return ClusterId(random.below(hierarchy.clusterCount())); };
    const auto anyItem = [&] {
        return random.below(2) == 0 ? Item(NodeId(random.below(hierarchy.nodeCount()))) : Item(anyCluster());
    };
    Edit edit;
    edit.kind = static_cast<EditKind>(random.below(6));
    edit.target = anyCluster();
    edit.name = std::string(random.below(3), 'x');
    if (edit.kind == EditKind::Rename || edit.kind == EditKind::Split) {
        edit.items = {anyCluster()};
    } else {
        const auto siblings = hierarchy.children(anyCluster());
        const bool amongSiblings = random.below(2) == 0;
        for (std::uint32_t left = 1 + random.below(4); left > 0; --left) {
            edit.items.push_back(amongSiblings ? siblings[random.below(size32(siblings))] : anyItem());
        }
    }
    if (edit.kind == EditKind::Split) {
        const std::uint32_t size = hierarchy.size(edit.items[0]);
        const std::uint32_t partCount = 1 + random.below(std::max(size / 3, std::min(size, 3U)));
        edit.parts.partCount = partCount;
        for (std::uint32_t at = 0; at < size; ++at) {
            edit.parts.partOf.push_back(at < partCount ? at : random.below(partCount));
        }
    }
    return edit;
}

bool isAllowed(const Hierarchy& hierarchy, const Edit& edit) {
    try {
        checkEdit(hierarchy, edit);
        return true;
    } catch (const Error&) {
        return false;
    }
}

}  // namespace strata::test
