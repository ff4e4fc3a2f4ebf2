"""The programs that Strata is measured against."""
import importlib.util
import json
import random
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import igraph
import numpy as np

from product import Indices, Points, run


@dataclass
class Leiden:
    seconds: float
    modularity: float


def leiden(graph: igraph.Graph) -> Leiden:
    """One flat clustering, with igraph's default of two iterations."""
    random.seed(1)
    start = time.perf_counter()
    clustering = graph.community_leiden(objective_function="modularity", n_iterations=2)
    return Leiden(time.perf_counter() - start, clustering.modularity)


@dataclass
class Clusterings:
    seconds: float
    #: For each level, the cluster of every node.
    memberships: list[Indices]


def clustering_peer(module: str, python: str, graph: igraph.Graph, repeats: int, folder: Path) -> Clusterings | None:
    """Clusters with `networkit` or `infomap` in that interpreter. None when it does not have the module."""
    finds = f"import importlib.util; print(bool(importlib.util.find_spec({module!r})))"
    if run([python, "-c", finds]).stdout.strip() != "True":
        print(f"{python} has no module {module}, so its figures are left out; see --peer-python.", file=sys.stderr)
        return None
    question, answer = folder / "question.json", folder / "answer.json"
    question.write_text(json.dumps({"node_count": graph.vcount(), "edges": graph.get_edgelist(), "repeats": repeats}))
    run([python, "-B", str(Path(__file__).with_name("in_peer_python.py")), module, str(question), str(answer)])
    found = json.loads(answer.read_bytes())
    return Clusterings(found["seconds"], [np.unique(level, return_inverse=True)[1] for level in found["levels"]])


@dataclass
class Tulip:
    layout_seconds: float
    points: Points
    #: None unless frames were asked for.
    frame_seconds: float | None


def tulip(node_count: int, edges: Indices, folder: Path, display: str) -> Tulip | None:
    """Lays out with FMME and, given a display, draws the result. None when Tulip is not installed."""
    if not importlib.util.find_spec("tulip"):
        print("Tulip's Python module is not installed, so its figures are left out.", file=sys.stderr)
        return None
    draws = bool(display and importlib.util.find_spec("tulipgui"))
    question, answer = folder / "question.npz", folder / "answer.npz"
    np.savez(question, node_count=node_count, edges=edges, draws=draws)
    program = Path(__file__).with_name("in_tulip.py")
    run([sys.executable, "-B", str(program), str(question), str(answer)], display)
    with np.load(answer) as found:
        return Tulip(float(found["layout"]), found["points"], float(found["frame"]) if draws else None)
