#pragma once

#include <optional>

#include "base/random.hpp"
#include "graph/quotient.hpp"
#include "layout/spring/simulation.hpp"

namespace strata::spring {

/// Lays out a connected graph of two or more vertices (Walshaw, 2000). Neighbours are contracted until a
/// handful is left; then each graph, from the coarsest, starts from the one before and settles.
class Multilevel {
public:
    /// `graph`, from `withSpringWeights`, must outlive this.
    Multilevel(const Adjacency& graph, Random random, const Progress& progress);

    /// Runs rounds until about `work` vertices have moved.
    void advance(std::size_t work, const Progress& progress);
    [[nodiscard]] bool settled() const { return contractions_.empty() && roundsLeft_ == 0; }

    /// For the vertices of the finest graph, in no particular unit.
    [[nodiscard]] std::vector<Point> positions() const;

private:
    struct Contraction {
        /// Of the vertices of the graph before.
        Partition groups;
        Adjacency graph;
    };

    [[nodiscard]] const Adjacency& graphAt(std::size_t depth) const {
        return depth == 0 ? finest_ : contractions_[depth - 1].graph;
    }
    void start(std::vector<Point> positions);
    /// From the positions on the graph at `depth`, those on the next finer one.
    [[nodiscard]] std::vector<Point> expanded(std::span<const Point> coarse, std::size_t depth) const;

    const Adjacency& finest_;
    Random random_;
    /// The last is being laid out; those that are done are dropped.
    std::vector<Contraction> contractions_;
    std::optional<Simulation> simulation_;
    int roundsLeft_ = 0;
};

}  // namespace strata::spring
