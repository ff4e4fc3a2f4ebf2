#include "session/checkpoint.hpp"

namespace strata {

template <class Value>
Checkpoint::Patch<Value>::Patch(const std::vector<Value>& before, const std::vector<Value>& after)
    : size(after.size()) {
    for (std::uint32_t at = 0; at < after.size(); ++at) {
        if (at >= before.size() || before[at] != after[at]) changes.emplace_back(at, after[at]);
    }
}

template <class Value>
void Checkpoint::Patch<Value>::applyTo(std::vector<Value>& values) const {
    values.resize(size);
    for (const auto& [at, value] : changes) values[at] = value;
}

Checkpoint::Checkpoint(std::shared_ptr<const Checkpoint> base, const Snapshot& before, const Snapshot& after)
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
    guides_ = {before.placement->guides, after.placement->guides};
    stored_ = std::make_shared<const StoredClustering>(StoredClustering{
        .tree = {{}, {}, tree.names, tree.seeds, tree.focus, tree.reach, tree.gatheringLevels, tree.edited},
        .names = after.clustering->userNames});
}

Checkpoint::~Checkpoint() {
    while (base_ && base_.use_count() == 1) base_ = std::exchange(base_->base_, nullptr);
}

void Checkpoint::applyTo(StoredClustering& clustering, Placement& placement) const {
    Tree tree = stored_->tree;
    tree.parent = std::move(clustering.tree.parent);
    tree.level = std::move(clustering.tree.level);
    nodeParents_.applyTo(tree.parent.nodes);
    clusterParents_.applyTo(tree.parent.clusters);
    levels_.applyTo(tree.level);
    clustering.tree = std::move(tree);
    clustering.names = stored_->names;
    hues_.applyTo(clustering.hues);

    nodePositions_.applyTo(placement.positions.nodes);
    clusterPositions_.applyTo(placement.positions.clusters);
    spread_.applyTo(placement.spread);
    regions_.applyTo(placement.regions);
    guides_.applyTo(placement.guides);
}

std::shared_ptr<const StoredClustering> Checkpoint::restore() const {
    if (!base_) return stored_;
    std::vector<const Checkpoint*> chain{this};
    while (chain.back()->base_) chain.push_back(chain.back()->base_.get());
    StoredClustering clustering = *chain.back()->stored_;
    Placement placement = *clustering.placement;
    for (auto step = chain.rbegin() + 1; step != chain.rend(); ++step)
        (*step)->applyTo(clustering, placement);
    clustering.placement = std::make_shared<const Placement>(std::move(placement));
    return std::make_shared<const StoredClustering>(std::move(clustering));
}

}  // namespace strata
