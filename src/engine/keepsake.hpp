#pragma once

#include <memory>
#include <vector>

#include "engine/snapshot.hpp"

namespace strata {

/// A tree with its placement and hues.
struct Arrangement {
    Tree tree;
    Placement placement;
    Hues hues;
};

/// An arrangement kept for undo: either whole, or as its differences from an earlier one, so that an edit of
/// a huge graph costs the memory of what it touched.
class Keepsake {
public:
    explicit Keepsake(const Snapshot& whole);
    /// `base` is the keepsake of `before`.
    Keepsake(std::shared_ptr<const Keepsake> base, const Snapshot& before, const Snapshot& after);
    ~Keepsake();

    [[nodiscard]] Arrangement restore() const;

private:
    template <class Value>
    struct Patch {
        std::size_t size = 0;
        std::vector<std::pair<std::uint32_t, Value>> changes;

        Patch() = default;
        Patch(const std::vector<Value>& before, const std::vector<Value>& after);
        void applyTo(std::vector<Value>& values) const;
    };

    void applyTo(Arrangement& arrangement) const;

    /// Mutable only so that the destructor can take a long chain apart without recursion.
    mutable std::shared_ptr<const Keepsake> base_;
    /// Without a base, everything. With one, all but the tables that are patched.
    Arrangement kept_;
    Patch<ClusterId> nodeParents_;
    Patch<ClusterId> clusterParents_;
    Patch<LevelId> levels_;
    Patch<Point> nodePositions_;
    Patch<Point> clusterPositions_;
    Patch<Point> spread_;
    Patch<Polygon> regions_;
    Patch<std::uint8_t> hues_;
};

}  // namespace strata
