"""How soon the Linux bundle shows its window, beside a clone. Run it under `xvfb-run`."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from Xlib import X, display

from app.flows.launcher import WINDOW_PROGRAM

STARTS = 5


def first_window_s(command: list[str], server: display.Display) -> float:
    """From starting the program until the display shows its window, with a new data folder."""
    with tempfile.TemporaryDirectory() as home:
        began = time.perf_counter()
        with subprocess.Popen(command, env=os.environ | {"MUBALL_HOME": home}) as program:
            while server.next_event().type != X.MapNotify:
                pass
            seconds = time.perf_counter() - began
            program.kill()
    return seconds


def main() -> None:
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    server = display.Display()
    server.screen().root.change_attributes(event_mask=X.SubstructureNotifyMask)
    server.sync()
    bundle = Path(__file__).parents[1] / "dist/muball" / WINDOW_PROGRAM
    for name, command in (("bundle", [str(bundle)]), ("clone", [sys.executable, "-m", "app"])):
        times = [first_window_s(command, server) for _ in range(STARTS)]
        print(f"{name:8}first {times[0]:.2f} s, median {statistics.median(times):.2f} s")


if __name__ == "__main__":
    main()
