#pragma once

#include <memory>
#include <vector>

#include "pipeline/snapshot.hpp"

namespace strata {

/// A clustering stored for undo: either whole, or as its differences from an earlier one, so that an edit of
/// a huge graph costs the memory of what it touched.
class Checkpoint {
public:
    explicit Checkpoint(std::shared_ptr<const StoredClustering> whole) : stored_(std::move(whole)) {}
    /// `base` is the checkpoint of `before`.
    Checkpoint(std::shared_ptr<const Checkpoint> base, const Snapshot& before, const Snapshot& after);
    ~Checkpoint();

    /// Costs nothing for a whole one.
    [[nodiscard]] std::shared_ptr<const StoredClustering> restore() const;

private:
    template <class Value>
    struct Patch {
        std::size_t size = 0;
        std::vector<std::pair<std::uint32_t, Value>> changes;

        Patch() = default;
        Patch(const std::vector<Value>& before, const std::vector<Value>& after);
        void applyTo(std::vector<Value>& values) const;
    };

    void applyTo(StoredClustering& clustering, Placement& placement) const;

    /// Mutable only so that the destructor can take a long chain apart without recursion.
    mutable std::shared_ptr<const Checkpoint> base_;
    /// Without a base, everything. With one, all but the tables that are patched.
    std::shared_ptr<const StoredClustering> stored_;
    Patch<ClusterId> nodeParents_;
    Patch<ClusterId> clusterParents_;
    Patch<LevelId> levels_;
    Patch<Point> nodePositions_;
    Patch<Point> clusterPositions_;
    Patch<Point> spread_;
    Patch<Polygon> regions_;
    Patch<float> guides_;
    Patch<std::uint8_t> hues_;
};

}  // namespace strata
