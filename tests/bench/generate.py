"""Seeded graphs for a run without files."""
from pathlib import Path

import numpy as np
from scipy.spatial import Delaunay

from product import Indices


def social_edges(node_count: int, edges_per_node: int) -> Indices:
    """Circles within towns within one world, where a few nodes of each draw most of the edges."""
    random = np.random.default_rng(1)
    count = node_count * edges_per_node
    sources = random.integers(node_count, size=count)
    group_size = random.choice([25, 1000, node_count], size=count, p=[0.55, 0.35, 0.1])
    popular = (group_size * random.random(count) ** 2.5).astype(np.int64)
    targets = np.minimum(sources - sources % group_size + popular, node_count - 1)
    # Shuffled, so that the order of the file gives nothing away.
    edges: Indices = random.permutation(node_count)[np.column_stack([sources, targets])]
    return random.permutation(edges)


def mesh_edges(node_count: int) -> Indices:
    """The Delaunay triangulation of random points in a disc."""
    random = np.random.default_rng(1)
    points = np.sqrt(random.random(node_count)) * np.exp(2j * np.pi * random.random(node_count))
    triangles = Delaunay(np.column_stack([points.real, points.imag])).simplices
    sides = np.concatenate([triangles[:, pair] for pair in ([0, 1], [1, 2], [0, 2])])
    edges: Indices = np.unique(np.sort(sides), axis=0)
    return edges


def generated_graphs(folder: Path) -> list[Path]:
    graphs = {folder / "social.txt": social_edges(25_000, 7), folder / "mesh.txt": mesh_edges(20_000)}
    for path, edges in graphs.items():
        np.savetxt(path, edges, fmt="%d")
    return list(graphs)
