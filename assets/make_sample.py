#!/usr/bin/env python3
"""Writes java-desktop.gml.gz: which of the JDK's AWT and Swing classes refer to which. Needs `jdeps`."""
import gzip
import re
import subprocess
from pathlib import Path

PUBLIC_PACKAGES = ("java.", "javax.")
DEPENDENCY = re.compile(r"\s+(\S+)\s+->\s+(\S+)\s+java\.desktop")


def dependencies() -> set[tuple[str, str]]:
    """Pairs of top-level classes; a nested class counts as the class around it."""
    report = subprocess.run(["jdeps", "-verbose:class", "-filter:none", "--module", "java.desktop"],
                            check=True, capture_output=True, text=True).stdout
    pairs = set()
    for match in filter(None, map(DEPENDENCY.fullmatch, report.splitlines())):
        user, used = (name.partition("$")[0] for name in match.groups())
        if user != used and user.startswith(PUBLIC_PACKAGES) and used.startswith(PUBLIC_PACKAGES):
            pairs.add((user, used))
    return pairs


def as_gml(pairs: set[tuple[str, str]]) -> str:
    number = {name: index for index, name in enumerate(sorted({name for pair in pairs for name in pair}))}
    nodes = [f'node [ id {index} label "{name}" package "{name.rpartition(".")[0]}" '
             f'library "{".".join(name.split(".")[:2])}" ]' for name, index in number.items()]
    edges = [f"edge [ source {number[user]} target {number[used]} ]" for user, used in sorted(pairs)]
    return "\n".join(["graph [", "directed 1", *nodes, *edges, "]\n"])


if __name__ == "__main__":
    packed = gzip.compress(as_gml(dependencies()).encode(), mtime=0)
    Path(__file__).with_name("java-desktop.gml.gz").write_bytes(packed)
