"""What is measured. Each measure yields the rows of the table for one graph."""
import statistics
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import igraph

import peers
from product import Export, Strata
from quality import best_modularity, neighbours_kept
from report import Peer, Row, duration

NO_LAYOUT = "--layout", "none"


@dataclass
class Subject:
    """A graph file, and what several measures need of it. The peers get the graph as Strata read it."""

    strata: Strata
    file: Path
    repeats: int
    #: The interpreter that has NetworKit and Infomap.
    peer_python: str

    @cached_property
    def communities(self) -> Export:
        return self.strata.export(self.file, "--method", "community", *NO_LAYOUT)

    @cached_property
    def graph(self) -> igraph.Graph:
        return igraph.Graph(len(self.communities.points), self.communities.edges.tolist())

    @property
    def title(self) -> str:
        return f"{self.file.name}: {self.graph.vcount():,} nodes, {self.graph.ecount():,} edges"

    @cached_property
    def leiden(self) -> Peer:
        runs = [peers.leiden(self.graph) for _ in range(self.repeats)]
        seconds = statistics.median(run.seconds for run in runs)
        return Peer("igraph's Leiden", seconds, f"{runs[0].modularity:.4f}")

    @cached_property
    def tulip(self) -> peers.Tulip | None:
        strata = self.strata
        return peers.tulip(self.graph.vcount(), self.communities.edges, strata.folder, strata.display)

    def seconds(self, stage: str, *flags: str) -> float:
        return statistics.median(self.strata.seconds(self.file, stage, *flags) for _ in range(self.repeats))


def method_row(subject: Subject, method: str, export: Export) -> Row:
    seconds = subject.seconds("cluster", "--method", method, *NO_LAYOUT)
    modularity = best_modularity(subject.graph, export.memberships)
    return Row(f"`{method}` hierarchy", seconds, f"modularity {modularity:.4f}", subject.leiden)


def community(subject: Subject) -> Iterator[Row]:
    row = method_row(subject, "community", subject.communities)
    yield row
    for module, name in ("networkit", "NetworKit's parallel Leiden"), ("infomap", "Infomap"):
        found = peers.clustering_peer(module, subject.peer_python, subject.graph, subject.repeats,
                                      subject.strata.folder)
        if found:
            modularity = best_modularity(subject.graph, found.memberships)
            yield replace(row, peer=Peer(name, found.seconds, f"{modularity:.4f}"))


def other_methods(subject: Subject) -> Iterator[Row]:
    for method in "similarity", "focus", "linkage":
        yield method_row(subject, method, subject.strata.export(subject.file, "--method", method, *NO_LAYOUT))


def layouts(subject: Subject) -> Iterator[Row]:
    fmme = None
    if tulip := subject.tulip:
        fmme = Peer("FMME", tulip.layout_seconds, f"{neighbours_kept(subject.graph, tulip.points):.3f}")
    for layout in "nested", "spring":
        flags = "--method", "community", "--layout", layout
        kept = neighbours_kept(subject.graph, subject.strata.export(subject.file, *flags).points)
        seconds = subject.seconds("layout", *flags)
        yield Row(f"`{layout}` layout", seconds, f"neighbours kept {kept:.3f}", fmme)


def frames(subject: Subject) -> Iterator[Row]:
    tulip = subject.tulip
    peer = Peer("Tulip", tulip.frame_seconds, "draws all") if tulip and tulip.frame_seconds else None
    for detail, count, drawn in ("auto", 60, "may thin the picture"), ("full", 8, "draws all"):
        [orbit] = subject.strata.script(subject.file, [f"orbit {count}"], "--detail", detail)
        quality = f"{drawn}; 95th percentile {duration(orbit['p95_ms'] / 1000)}"
        yield Row(f"Orbit frame, {detail} detail", orbit["median_ms"] / 1000, quality, peer)


def slider(subject: Subject) -> Iterator[Row]:
    moves = [line for value in (1.3, 0.7, 1.6, 0.85, 1) for line in (f"set resolution {value}", "wait")]
    *answers, drag = subject.strata.script(subject.file, [*moves, "sweep resolution 0.5 2 5"], "--method",
                                           "community")
    for key, shown in (("preview_ms", "first new frame"), ("first_ms", "exact result")):
        delays = [answer[key] / 1000 for answer in answers[1::2]]
        yield Row(f"Slider move to {shown}", statistics.median(delays), f"worst {duration(max(delays))}",
                  Peer(subject.leiden.name, subject.leiden.seconds))
    p95, worst = (duration(drag[key] / 1000) for key in ("p95_ms", "worst_ms"))
    yield Row("Frame during a 5 s slider drag", drag["median_ms"] / 1000,
              f"95th percentile {p95}, worst {worst}, of {drag['frames']} frames")


def memory(subject: Subject) -> Iterator[Row]:
    peak = subject.strata.peak_bytes(subject.file)
    yield Row("Peak memory of `cluster`", f"{peak / 2**20:.0f} MB",
              f"{peak / max(1, subject.graph.ecount()):.0f} bytes per edge")
