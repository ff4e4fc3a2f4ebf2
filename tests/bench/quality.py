"""Quality figures, computed outside Strata and in the same way for it and its peers."""
import igraph
import numpy as np
from scipy.spatial import KDTree

from product import Indices, Points

SAMPLE_SIZE = 4000


def best_modularity(graph: igraph.Graph, memberships: list[Indices]) -> float:
    return max(float(graph.modularity(membership.tolist())) for membership in memberships)


def neighbours_kept(graph: igraph.Graph, points: Points) -> float:
    """How far a node's k neighbours are also the k nearest nodes: their Jaccard index, over a sample."""
    degrees = np.array(graph.degree())
    linked = np.flatnonzero(degrees)
    sample = np.random.default_rng(1).choice(linked, min(SAMPLE_SIZE, len(linked)), replace=False)
    index = KDTree(points)
    total = 0.0
    for node in sample:
        degree = degrees[node]
        _, nearest = index.query(points[node], k=degree + 1)
        shared = np.isin(nearest[nearest != node][:degree], graph.neighbors(node)).sum()
        total += shared / (2 * degree - shared)
    return total / max(1, len(sample))
