#include "layout/spring/repulsion.hpp"

#include <algorithm>
#include <glm/common.hpp>
#include <numeric>

#include "base/parallel.hpp"
#include "graph/ids.hpp"

namespace strata::spring {
namespace {

/// A cell counts as one body when its diagonal is less than this times its centre's distance from the leaf.
constexpr float kOpeningRatio = 1.5F;
constexpr std::size_t kLeavesPerBlock = 32;
constexpr std::size_t kFewestBodiesToShare = 2048;

std::uint32_t leavesFor(std::size_t bodyCount) {
    return static_cast<std::uint32_t>((bodyCount + kLeafSize - 1) / kLeafSize);
}

bool isFar(const Box& cell, const Box& leaf) {
    const Point gap = cell.centre() - glm::min(glm::max(cell.centre(), leaf.low), leaf.high);
    return glm::dot(cell.size(), cell.size()) <= kOpeningRatio * kOpeningRatio * glm::dot(gap, gap);
}

}  // namespace

void Repulsion::rebuild(std::span<const Point> positions, const Progress& progress) {
    // The earlier order is nearly right, which makes the selection quicker.
    for (auto vertex = size32(bodies_); vertex < positions.size(); ++vertex) bodies_.push_back({{}, vertex});
    for (Body& body : bodies_) body.at = positions[body.vertex];
    lists_.resize(leavesFor(bodies_.size()));
    cells_.resize(2 * lists_.size() - 1);
    sources_.resize(bodies_.size() + cells_.size());

    divide(0, 0, bodies_, progress);
    forEachBlock(cells_.size(), 2 * kLeavesPerBlock, [&](std::size_t begin, std::size_t end) {
        progress.throwIfCancelled();
        for (std::size_t cell = begin; cell < end; ++cell) {
            if (cells_[cell].leafCount == 1) listSources(cells_[cell]);
        }
    });
}

void Repulsion::divide(std::uint32_t cell, std::uint32_t firstLeaf, std::span<Body> bodies,
                       const Progress& progress) {
    Box box;
    for (const Body& body : bodies) box.add(body.at);
    cells_[cell] = {box, firstLeaf, leavesFor(bodies.size())};
    if (bodies.size() <= kLeafSize) return;

    const std::uint32_t lowLeaves = cells_[cell].leafCount / 2;
    const std::size_t lowBodies = lowLeaves * kLeafSize;
    const auto axis = box.size().x >= box.size().y ? &Point::x : &Point::y;
    std::nth_element(bodies.begin(), bodies.begin() + lowBodies, bodies.end(),
                     [axis](const Body& a, const Body& b) { return a.at.*axis < b.at.*axis; });
    const auto divideHalves = [&](std::size_t begin, std::size_t end) {
        if (begin == 0) divide(cell + 1, firstLeaf, bodies.first(lowBodies), progress);
        if (end == 2)
            divide(cell + 2 * lowLeaves, firstLeaf + lowLeaves, bodies.subspan(lowBodies), progress);
    };
    if (bodies.size() < kFewestBodiesToShare) return divideHalves(0, 2);
    progress.throwIfCancelled();
    forEachBlock(2, 1, divideHalves);
}

void Repulsion::listSources(const Cell& leaf) {
    std::vector<std::uint32_t>& list = lists_[leaf.firstLeaf];
    list.clear();
    for (std::uint32_t at = 0; at < cells_.size(); ++at) {
        const Cell& cell = cells_[at];
        if (isFar(cell.box, leaf.box)) {
            list.push_back(size32(bodies_) + at);
            at += cell.descendants();
        } else if (cell.leafCount == 1) {
            const std::size_t known = list.size();
            list.resize(known + bodiesOf(cell.firstLeaf).size());
            std::iota(list.begin() + known, list.end(), cell.firstLeaf * kLeafSize);
        }
    }
}

std::span<const Repulsion::Body> Repulsion::bodiesOf(std::size_t leaf) const {
    return std::span(bodies_).subspan(leaf * kLeafSize,
                                      std::min(kLeafSize, bodies_.size() - leaf * kLeafSize));
}

void Repulsion::updateSources(std::span<const Point> positions, std::span<const float> charges) {
    const std::span<Source> cellSources = std::span(sources_).subspan(bodies_.size());
    for (std::size_t at = cells_.size(); at-- > 0;) {
        Source sum{Point(0), 0};
        const auto add = [&sum](Source source) {
            sum = {sum.at + source.charge * source.at, sum.charge + source.charge};
        };
        if (const Cell& cell = cells_[at]; cell.leafCount == 1) {
            Source* source = &sources_[cell.firstLeaf * kLeafSize];
            for (const Body& body : bodiesOf(cell.firstLeaf)) {
                add(*source++ = {positions[body.vertex], charges[body.vertex]});
            }
        } else {
            add(cellSources[at + 1]);
            add(cellSources[at + 2 + cells_[at + 1].descendants()]);
        }
        cellSources[at] = {sum.at / sum.charge, sum.charge};
    }
}

double Repulsion::compute(std::span<const Point> positions, std::span<const float> charges, PushLaw law,
                          std::span<Force> forces, const Progress& progress) {
    updateSources(positions, charges);
    std::vector<float> works(lists_.size(), 0);
    forEachBlock(lists_.size(), kLeavesPerBlock, [&](std::size_t begin, std::size_t end) {
        progress.throwIfCancelled();
        for (std::size_t leaf = begin; leaf < end; ++leaf) {
            const auto bodies = bodiesOf(leaf);
            const Source* const own = &sources_[leaf * kLeafSize];
            Lanes x{};
            Lanes y{};
            for (std::size_t lane = 0; lane < bodies.size(); ++lane) {
                x[lane] = own[lane].at.x;
                y[lane] = own[lane].at.y;
            }
            const LeafForces push = repel(x, y, sources_, lists_[leaf], law);
            for (std::size_t lane = 0; lane < bodies.size(); ++lane) {
                const float charge = own[lane].charge;
                forces[bodies[lane].vertex] = {charge * Point(push.x[lane], push.y[lane]),
                                               charge * push.stiffness[lane]};
                works[leaf] += charge * push.work[lane];
            }
        }
    });
    return std::accumulate(works.begin(), works.end(), 0.0) / 2;
}

}  // namespace strata::spring
