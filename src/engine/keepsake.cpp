#include "engine/keepsake.hpp"

namespace strata {

template <class Value>
Keepsake::Patch<Value>::Patch(const std::vector<Value>& before, const std::vector<Value>& after)
    : size(after.size()) {
    for (std::uint32_t at = 0; at < after.size(); ++at) {
        if (at >= before.size() || before[at] != after[at]) changes.emplace_back(at, after[at]);
    }
}

template <class Value>
void Keepsake::Patch<Value>::applyTo(std::vector<Value>& values) const {
    values.resize(size);
    for (const auto& [at, value] : changes) values[at] = value;
}

Keepsake::Keepsake(const Snapshot& whole) : kept_{whole.hierarchy().tree(), *whole.placement, *whole.hues} {}

Keepsake::Keepsake(std::shared_ptr<const Keepsake> base, const Snapshot& before, const Snapshot& after)
    : base_(std::move(base)) {
    const Tree& oldTree = before.hierarchy().tree();
    const Tree& tree = after.hierarchy().tree();
    nodeParents_ = {oldTree.parent.nodes, tree.parent.nodes};
    clusterParents_ = {oldTree.parent.clusters, tree.parent.clusters};
    levels_ = {oldTree.level, tree.level};
    nodePositions_ = {before.placement->positions.nodes, after.placement->positions.nodes};
    clusterPositions_ = {before.placement->positions.clusters, after.placement->positions.clusters};
    spread_ = {before.placement->spread, after.placement->spread};
    regions_ = {before.placement->regions, after.placement->regions};
    hues_ = {*before.hues, *after.hues};
    kept_.tree = {{}, {}, tree.names, tree.seeds, tree.focus, tree.reach};
    kept_.placement.guides = after.placement->guides;
}

Keepsake::~Keepsake() {
    while (base_ && base_.use_count() == 1) base_ = std::exchange(base_->base_, nullptr);
}

void Keepsake::applyTo(Arrangement& arrangement) const {
    Tree tree = kept_.tree;
    tree.parent = std::move(arrangement.tree.parent);
    tree.level = std::move(arrangement.tree.level);
    nodeParents_.applyTo(tree.parent.nodes);
    clusterParents_.applyTo(tree.parent.clusters);
    levels_.applyTo(tree.level);
    arrangement.tree = std::move(tree);

    Placement& placement = arrangement.placement;
    nodePositions_.applyTo(placement.positions.nodes);
    clusterPositions_.applyTo(placement.positions.clusters);
    spread_.applyTo(placement.spread);
    regions_.applyTo(placement.regions);
    placement.guides = kept_.placement.guides;
    hues_.applyTo(arrangement.hues);
}

Arrangement Keepsake::restore() const {
    std::vector<const Keepsake*> chain{this};
    while (chain.back()->base_) chain.push_back(chain.back()->base_.get());
    Arrangement arrangement = chain.back()->kept_;
    for (auto step = chain.rbegin() + 1; step != chain.rend(); ++step) (*step)->applyTo(arrangement);
    return arrangement;
}

}  // namespace strata
