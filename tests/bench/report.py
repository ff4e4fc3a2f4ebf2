"""The Markdown table."""
import os
import platform
from dataclasses import dataclass
from pathlib import Path

COLUMNS = "Graph", "Work", "Strata", "Peer", "Peer's time", "Time ratio", "Quality", "Peer's quality"


@dataclass
class Peer:
    name: str
    seconds: float
    quality: str = ""


@dataclass
class Row:
    work: str
    #: Seconds, or a figure in another unit.
    cost: float | str
    quality: str
    peer: Peer | None = None


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 0.9995 else f"{seconds * 1000:.3g} ms"


def processor() -> str:
    about = Path("/proc/cpuinfo")
    lines = about.read_text().splitlines() if about.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.machine())


def print_cells(*cells: str) -> None:
    print("|", " | ".join(cell.replace("|", "\\|") for cell in cells), "|", flush=True)


def print_heading(repeats: int) -> None:
    print(f"{processor()}, {os.cpu_count()} cores, no GPU. Wall time; "
          f"clusterings and Strata's layouts are the median of {repeats}.\n")
    print_cells(*COLUMNS)
    print_cells(*["---"] * len(COLUMNS))


def print_row(graph: str, row: Row) -> None:
    if isinstance(row.cost, str):
        print_cells(graph, row.work, row.cost, "", "", "", row.quality, "")
    elif row.peer is None:
        print_cells(graph, row.work, duration(row.cost), "", "", "", row.quality, "")
    else:
        print_cells(graph, row.work, duration(row.cost), row.peer.name, duration(row.peer.seconds),
                    f"{row.cost / row.peer.seconds:.3f}", row.quality, row.peer.quality)
