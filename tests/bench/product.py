"""Runs Strata, through its command line and its script."""
import json
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from screen import HEIGHT, WIDTH, environment

Points = NDArray[np.float64]
Indices = NDArray[np.int64]


class Failure(Exception):
    """Something could not be measured; the message says why."""


def run(command: list[str], display: str = "", script: str = "") -> subprocess.CompletedProcess[str]:
    done = subprocess.run(command, input=script, capture_output=True, text=True, env=environment(display))
    if done.returncode != 0:
        raise Failure(f"{Path(command[0]).name} ended with {done.returncode}: {done.stderr.strip()[-300:]}")
    return done


@dataclass
class Export:
    """What the benchmark needs of a JSON export."""

    edges: Indices
    #: For each level from the nodes up, the cluster of every node.
    memberships: list[Indices]
    points: Points

    @classmethod
    def read(cls, path: Path) -> "Export":
        levels = json.loads(path.read_bytes())["levels"]
        nodes = levels[0]["nodes"]
        memberships = [np.arange(len(nodes))]
        for level in levels[:-1]:
            parents = np.fromiter((entry["parent"] for entry in level["nodes"]), np.int64)
            memberships.append(parents[memberships[-1]])
        edges = np.array(levels[0]["edges"]).reshape(-1, 3)[:, :2].astype(np.int64)
        points = np.array([(node.get("x", 0), node.get("y", 0)) for node in nodes], float)
        return cls(edges, memberships, points)


@dataclass
class Strata:
    """The peers get no weights, so every run here is `--unweighted`."""

    program: Path
    folder: Path
    display: str

    def _command(self, *words: object) -> list[str]:
        return [str(word) for word in (self.program, *words, "--unweighted")]

    def export(self, file: Path, *flags: str) -> Export:
        path = self.folder / "export.json"
        run(self._command("cluster", file, "-o", path, *flags))
        return Export.read(path)

    def seconds(self, file: Path, stage: str, *flags: str) -> float:
        done = run(self._command("cluster", file, "-o", self.folder / "table.csv", "--timings", *flags))
        return float(json.loads(done.stderr.splitlines()[-1])[stage])

    def peak_bytes(self, file: Path) -> int:
        # A child of this process would inherit its peak, graphs and all; a child of `time` does not.
        timer = shutil.which("time")
        if not timer:
            raise Failure("GNU time is not installed")
        done = run([timer, "--format=%M", *self._command("cluster", file, "-o", self.folder / "table.csv")])
        return 1024 * int(done.stderr.splitlines()[-1])

    def script(self, file: Path, lines: list[str], *flags: str) -> list[dict[str, Any]]:
        """Opens the viewer, lets it come to rest, and returns its answer to each line."""
        whole = ["wait", *lines, "quit"]
        command = self._command(file, "--size", f"{WIDTH}x{HEIGHT}", "--script", "-", *flags)
        done = run(command, self.display, "\n".join(whole) + "\n")
        answers = [json.loads(line) for line in done.stdout.splitlines()]
        for line, answer in zip(whole, answers):
            if not answer["ok"]:
                raise Failure(f"`{line}` failed: {answer['error']}")
        return answers[1:1 + len(lines)]
