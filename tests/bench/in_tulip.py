"""Runs in a process of its own, as Tulip brings Qt: `in_tulip.py QUESTION.npz ANSWER.npz`."""
import os
import statistics
import sys
import timeit
from pathlib import Path

import numpy as np
from tulip import tlp

from screen import HEIGHT, WIDTH

FMME = "Fast Multipole Multilevel Embedder (OGDF)"
FRAMES = 5


def frame_seconds(graph: tlp.Graph, picture: Path) -> float:
    """Python can ask Tulip for a finished frame only as a snapshot; BMP adds the least to it."""
    from tulipgui import tlpgui

    diagram = tlpgui.createNodeLinkDiagramView(graph, {}, True)
    diagram.resize(WIDTH, HEIGHT)
    diagram.centerView()
    times = timeit.repeat(lambda: diagram.saveSnapshot(str(picture), WIDTH, HEIGHT), number=1, repeat=FRAMES)
    return statistics.median(times)


def main(question: Path, answer: Path) -> None:
    asked = np.load(question)
    graph = tlp.newGraph()
    nodes = graph.addNodes(int(asked["node_count"]))
    graph.addEdges([(nodes[source], nodes[target]) for source, target in asked["edges"].tolist()])

    layout = timeit.timeit(lambda: graph.applyLayoutAlgorithm(FMME), number=1)
    places = graph.getLayoutProperty("viewLayout")
    points = [(place.getX(), place.getY()) for place in map(places.getNodeValue, nodes)]
    frame = frame_seconds(graph, answer.with_suffix(".bmp")) if asked["draws"] else 0
    np.savez(answer, layout=layout, points=points, frame=frame)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
    os._exit(0)  # Qt would crash in a regular shutdown.
