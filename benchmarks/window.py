"""The real window, playing catch with the simulator's 16 channels and recording on.

speed.py runs this in a process of its own, so that its memory is muball's alone.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import psutil
from PyQt6.QtCore import QTimer
from PyQt6.QtWidgets import QApplication

from app.library.library import Library
from app.shell.window import Window

PLAY_S = 45

_FIRST_WINDOW = """
import os
from app.cli.main import main
from app.shell.window import Window
Window.paintEvent = lambda window, event: os._exit(0)
main([])
"""


def first_window_s() -> float:
    """From starting Python to the window's first paint, with bytecode cached as it is for users."""
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    began = time.perf_counter()
    subprocess.run([sys.executable, "-c", _FIRST_WINDOW], check=True)
    return time.perf_counter() - began


def bare_loop_ms(seconds: int = 10) -> float:
    """The 99th percentile between frames of a loop that only spins for 5 ms: the machine's own."""
    began, ends = time.perf_counter(), []
    for frame in range(60 * seconds):
        time.sleep(max(0.0, began + frame / 60 - time.perf_counter()))
        until = time.perf_counter() + 0.005
        while time.perf_counter() < until:
            pass
        ends.append(time.perf_counter())
    return float(np.percentile(1000 * np.diff(ends), 99))


class Watcher:
    """Presses Try it now, changes to Catch once the ball rolls, and notes each painted frame."""

    def __init__(self, window: Window) -> None:
        self.window, self.began = window, time.perf_counter()
        self.painted_at: list[float] = []
        self.responses: list[float] = []
        self.rolling_s = 0.0
        self._intent, self._since = "rest", 0.0
        self._timer = QTimer(timeout=self._click_on)
        self._timer.start(20)
        window.home.main_button.click()

    def _click_on(self) -> None:
        match = self.window.session.game_now
        if match and match.game.racer.distance:
            screen = self.window.play
            self.rolling_s = time.perf_counter() - self.began
            self._timer.stop()
            screen.choose("catch")
            screen.controls.autopilot.setChecked(True)
            screen.started.connect(self._watch)
            screen.start()

    def _watch(self) -> None:
        self.match, view = self.window.play.match, self.window.play.view
        view.painted = lambda frame: (self.match.shown(frame), self._note())
        QTimer.singleShot(1000 * PLAY_S, QApplication.exit)

    def _note(self) -> None:
        now, game = time.perf_counter(), self.match.game
        self.painted_at.append(now)
        if game.intent != self._intent:
            self._intent, self._since = game.intent, now
        elif self._since and game.control.command == self._intent:
            if now - self._since > 0.1:
                self.responses.append(now - self._since)
            self._since = 0.0


def main() -> None:
    starts = [first_window_s() for _ in range(5)]
    application = QApplication([])
    window = Window(Library(), seed=1)
    window.resize(1280, 720)
    window.show()
    watcher = Watcher(window)
    application.exec()
    megabytes = psutil.Process().memory_info().rss / 2**20
    window.close_now()

    result, intervals = window.play.last_result, 1000 * np.diff(watcher.painted_at)
    seconds = intervals.sum() / 1000
    recorded = window.session.player.recordings()[0].seconds
    figures = {
        "first window, median of five starts": f"{np.median(starts):.2f} s",
        "from Try it now to a rolling ball": f"{watcher.rolling_s:.1f} s",
        "decisions a second": f"{(result.decisions - 1) / (recorded - 0.5):.1f}",
        "sample arrival to painted frame, 99th percentile": f"{result.latency_ms_p99:.0f} ms",
        "frames painted a second": f"{len(intervals) / seconds:.1f}",
        "between painted frames, 99th percentile": f"{np.percentile(intervals, 99):.1f} ms",
        "the same for a bare loop, with no muball": f"{bare_loop_ms():.1f} ms",
        "stepping and drawing a frame, 99th percentile": f"{result.frame_ms_p99:.1f} ms",
        "new intent to new command, median": f"{np.median(watcher.responses):.2f} s",
        "resident memory": f"{megabytes:.0f} MB, torch loaded: {'torch' in sys.modules}",
    }
    print("\n| in the window | |\n|---|---|")
    print("\n".join(f"| {name} | {value} |" for name, value in figures.items()))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["MUBALL_HOME"] = str(Path(home))
        main()
