#pragma once

#include "graph/adjacency.hpp"
#include "layout/spring/repulsion.hpp"

namespace strata::spring {

/// The graph with the strength of its spring as each edge's weight: its weight over the geometric mean of
/// all, but within a factor of four. A link that was weaker still would let the graph twist around it.
Adjacency withSpringWeights(Adjacency graph);

/// The spring-electrical model on a connected graph of two or more vertices (Hu, 2005): edges pull, and all
/// vertices push each other away. Weights, which must be near 1, scale the pulls.
///
/// The push is scaled in each round so that the picture neither grows nor shrinks, whatever its unit. Each
/// vertex steps by its force over its stiffness, with momentum, so there is no temperature to tune.
class Simulation {
public:
    /// `graph` must outlive this. `mobility` scales each vertex's steps, and 0 pins it; empty is 1 for all.
    Simulation(const Adjacency& graph, std::vector<Point> positions, Model model = Model::Spacing,
               std::vector<float> mobility = {});

    /// One round. `momentum` is the share of the last step that is carried on.
    void advance(float momentum, const Progress& progress);

    /// The median over the vertices of the net force over the push: well under a half at rest, and about 1
    /// for a picture that another method has made.
    [[nodiscard]] float residualForce(const Progress& progress);

    [[nodiscard]] const std::vector<Point>& positions() const { return positions_; }

private:
    /// Fills `pulls_` and `pushes_`, and returns the factor on the pushes that balances them, or 0 if none
    /// does.
    float measureForces(const Progress& progress);
    /// The pull per length.
    [[nodiscard]] float tensionOf(Point edge) const;
    [[nodiscard]] Force pullOn(Vertex v) const;
    [[nodiscard]] float mobilityOf(Vertex v) const { return mobility_.empty() ? 1 : mobility_[v]; }

    const Adjacency& graph_;
    std::vector<Point> positions_;
    std::vector<float> mobility_;
    std::vector<float> charges_;
    std::vector<Point> velocities_;
    std::vector<Force> pulls_;
    std::vector<Force> pushes_;
    Repulsion repulsion_;
    PushLaw law_{};
    float mostTension_ = std::numeric_limits<float>::max();
    int round_ = 0;
    int nextRebuild_ = 0;
};

}  // namespace strata::spring
