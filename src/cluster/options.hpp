#pragma once

#include <string>
#include <string_view>

#include "graph/weights.hpp"

namespace strata {

struct Method;
/// The row of the method table with that name. Throws Error if there is none.
const Method* methodNamed(std::string_view name);

/// How a similarity s becomes a distance: 1 - s, or -ln s. Auto takes the first up to 300 nodes, unless it
/// piles them on one spot; in larger graphs nearly every 1 - s is close to 1.
enum class Distance { Auto, Complement, Log };

/// What merging two clusters costs: the variance that it adds (Ward, 1963), or their nearest points'
/// distance.
enum class Linkage { Ward, Single };

/// The options that decide the hierarchy. A method's row says which of them it reads.
struct ClusterOptions {
    const Method* method = methodNamed("auto");

    /// Above 0. The higher it is, the smaller the communities.
    double resolution = 1;
    /// At least 2: the most clusters on the top level, and about the most children of any other.
    int fanOut = 30;
    /// From 0 to 1: how far modularity is traded for siblings of similar size. At 1, no top cluster is over
    /// twice the mean.
    double balance = 0;

    /// A seed's degree is at least this many standard deviations above the mean. May be negative.
    double tau = 0;
    /// The hops, 1 or more, within which two seeds must not share many nodes.
    int knn = 1;
    /// The most seeds on a level. A component without a seed is one more cluster.
    int maxClusters = 500;

    /// A node's id or label; empty for the node of highest degree.
    std::string focus;

    /// How many clusters level 1 of a dendrogram has; 0 to choose automatically.
    int clusters = 0;
    Distance distance = Distance::Auto;
    Linkage linkage = Linkage::Ward;

    /// Node attributes, from coarse to fine, with commas between.
    std::string by;
    /// What to split labels at; ids are split instead when no label has it. The last piece is the node's own
    /// name, and the others are its groups: `java.awt.Frame` is in `java.awt`, which is in `java`.
    std::string split;

    /// At least 1: the most levels between the nodes and the root.
    int levels = 6;
    bool unweighted = false;
    WeightMeaning weightMeans = WeightMeaning::Auto;
    NegativeWeights negative = NegativeWeights::Auto;
    int seed = 1;

    bool operator==(const ClusterOptions&) const = default;
};

}  // namespace strata
