"""One virtual screen for Strata and Tulip alike, so that both draw on the processor at the same size."""
import os
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager

WIDTH, HEIGHT = 1600, 900


@contextmanager
def virtual_screen() -> Iterator[str]:
    """Yields the value for DISPLAY, which is empty when Xvfb is not installed or does not start."""
    if not shutil.which("Xvfb"):
        yield ""
        return
    command = ["Xvfb", "-nolisten", "tcp", "-screen", "0", f"{WIDTH}x{HEIGHT}x24", "-displayfd", "1"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            number = server.stdout.readline().strip() if server.stdout else ""
            yield number and f":{number}"
        finally:
            server.terminate()


def environment(display: str) -> dict[str, str]:
    """This process's environment, with no screen but the given one."""
    variables = {name: value for name, value in os.environ.items() if not name.endswith("DISPLAY")}
    return variables | {"DISPLAY": display} if display else variables
