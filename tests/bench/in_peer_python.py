"""Runs in the Python that has the peer: `in_peer_python.py networkit|infomap QUESTION.json ANSWER.json`.

As for the other peers, the time is that of the clustering alone, without building the graph.
"""
import json
import statistics
import sys
import timeit
from pathlib import Path

Edges = list[list[int]]
#: Seconds, and for each level the cluster of every node.
Result = tuple[float, list[list[int]]]


def parallel_leiden(node_count: int, edges: Edges) -> Result:
    """One flat clustering on all cores, with NetworKit's defaults."""
    import networkit

    networkit.setSeed(1, True)
    graph = networkit.Graph(node_count)
    for source, target in edges:
        graph.addEdge(source, target)
    leiden = networkit.community.ParallelLeiden(graph)
    seconds = timeit.timeit(leiden.run, number=1)
    return seconds, [leiden.getPartition().getVector()]


def multilevel_infomap(node_count: int, edges: Edges) -> Result:
    """A hierarchy from one trial. Infomap does not aim at modularity."""
    import infomap

    search = infomap.Infomap(silent=True, seed=1)
    search.add_nodes(range(node_count))
    search.add_links(edges)
    seconds = timeit.timeit(search.run, number=1)
    levels = (search.get_modules(depth_level=depth) for depth in range(1, max(search.max_depth, 2)))
    return seconds, [[modules[node] for node in range(node_count)] for modules in levels]


def main(module: str, question: Path, answer: Path) -> None:
    asked = json.loads(question.read_bytes())
    cluster = {"networkit": parallel_leiden, "infomap": multilevel_infomap}[module]
    runs = [cluster(asked["node_count"], asked["edges"]) for _ in range(asked["repeats"])]
    answer.write_text(json.dumps({"seconds": statistics.median(seconds for seconds, _ in runs), "levels": runs[0][1]}))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3]))
