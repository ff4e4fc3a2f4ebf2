"""Measures Strata beside igraph, NetworKit, Infomap, OGDF and Tulip, and prints a Markdown table."""
import argparse
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import measures
from generate import generated_graphs
from product import Failure, Strata
from report import Row, print_heading, print_row
from screen import virtual_screen

Measure = Callable[[measures.Subject], Iterator[Row]]
MEASURES: dict[str, Measure] = {
    "community": measures.community,
    "methods": measures.other_methods,
    "layouts": measures.layouts,
    "frames": measures.frames,
    "slider": measures.slider,
    "memory": measures.memory,
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE",
                        help="graph files; without any, a social graph and a mesh are generated")
    parser.add_argument("--strata", type=Path, default=Path("build/strata"), metavar="PATH",
                        help="the program to measure (default: %(default)s)")
    parser.add_argument("--only", action="append", choices=MEASURES,
                        help="measure just this; may be repeated")
    parser.add_argument("--repeats", type=int, default=3, metavar="N",
                        help="runs of which the median time is given (default: %(default)s)")
    parser.add_argument("--peer-python", default=sys.executable, metavar="PATH",
                        help="the Python that has the modules networkit and infomap (default: %(default)s)")
    arguments = parser.parse_args()
    if not shutil.which(arguments.peer_python):
        parser.error(f"there is no program {arguments.peer_python}")
    for path in (arguments.strata, *arguments.files):
        if not path.is_file():
            parser.error(f"there is no file {path}")
    if arguments.repeats < 1:
        parser.error("--repeats must be at least 1")
    return arguments


def measure_all(subject: measures.Subject, names: list[str]) -> bool:
    """Prints each row as it is ready, and returns whether all could be measured."""
    complete = True
    for name in names:
        try:
            for row in MEASURES[name](subject):
                print_row(subject.title, row)
        except Failure as failure:
            print(f"{subject.file.name}, {name}: {failure}", file=sys.stderr)
            complete = False
    return complete


def main() -> int:
    arguments = parse_arguments()
    names = arguments.only or list(MEASURES)
    with tempfile.TemporaryDirectory() as name, virtual_screen() as display:
        folder = Path(name)
        strata = Strata(arguments.strata.resolve(), folder, display)
        print_heading(arguments.repeats)
        complete = [measure_all(measures.Subject(strata, file, arguments.repeats, arguments.peer_python), names)
                    for file in arguments.files or generated_graphs(folder)]
    return 0 if all(complete) else 1


if __name__ == "__main__":
    sys.exit(main())
