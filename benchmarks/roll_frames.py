"""Roll's frames in the real window at 1920 × 1080: `python benchmarks/roll_frames.py`.

It needs a display that large; `xvfb-run -s "-screen 0 1920x1080x24"` gives one. The simulated
player races the endless course with sound and music, first alone, and then while models are trained
one after another in a second process, as the app does it. Last comes a bare loop, for the
machine's own unevenness.
"""

import os
import tempfile
import time
from pathlib import Path

import numpy as np
from PyQt6.QtCore import QTimer
from PyQt6.QtWidgets import QApplication
from window import bare_loop_ms

from acquisition.sources.simulator import SimulatorSource
from app.flows.inputs import InputFile
from app.flows.jobs import Job
from app.flows.play.match import PlayOptions
from app.flows.train import TrainModel
from app.library.library import Library
from app.shell.window import Window
from calibration.cued import cued
from calibration.fast_forward import simulate_calibration
from classifiers.training.options import TrainingOptions

SIZE = (1920, 1080)
PART_S = 40


def painted_for(seconds: float, window: Window) -> list[float]:
    """Run the window, and return the time at which each frame was painted."""
    match, times = window.play.match, []
    window.play.view.painted = lambda frame: (match.shown(frame), times.append(time.perf_counter()))
    match.loop.frame_seconds.clear()
    QTimer.singleShot(round(1000 * seconds), QApplication.exit)
    QApplication.exec()
    return times


def row(title: str, times: list[float], window: Window) -> str:
    gaps_ms, work_ms = 1000 * np.diff(times), 1000 * np.array(window.play.match.loop.frame_seconds)
    figures = (
        f"{1000 / gaps_ms.mean():.1f}",
        f"{np.mean(gaps_ms < 20):.1%}",
        f"{np.percentile(gaps_ms, 99):.1f} ms",
        f"{np.median(work_ms):.1f} ms",
    )
    return f"| {title} | {' | '.join(figures)} |"


def main(folder: Path) -> None:
    simulate_calibration(cued(seed=1), folder / "cued.vhdr", seed=1)
    inputs = (InputFile(folder / "cued.vhdr"),)
    TrainModel(inputs, folder / "model.muball", TrainingOptions())(lambda done, doing: None)
    application = QApplication([])
    window = Window(Library(), seed=1)
    window.play.started.connect(QApplication.exit)
    options = PlayOptions(game="roll", autopilot=True, seed=1)
    window.play_now(folder / "model.muball", SimulatorSource(seed=2), options, None)
    window.play.view.setFixedSize(*SIZE)
    window.show()
    application.exec()
    window.move(-window.play.view.mapTo(window, window.play.view.rect().topLeft()))
    painted_for(3, window)  # the countdown
    assert window.play.match.loop.size == SIZE

    print("| Roll | frames a second | under 20 ms apart | 99th percentile | to draw one, median |")
    print("|---|---|---|---|---|")
    print(row("alone", painted_for(PART_S, window), window))
    training = TrainModel(inputs, folder / "again.muball", TrainingOptions())
    jobs = [Job(training)]

    def train_on() -> None:
        if jobs[-1].poll():
            jobs[-1].close()
            jobs.append(Job(training))

    timer = QTimer(timeout=train_on)
    timer.start(100)
    times = painted_for(PART_S, window)
    print(row(f"during {len(jobs)} trainings", times, window))
    jobs[-1].close()
    window.close_now()
    print(f"| a bare loop, with no muball | | | {bare_loop_ms():.1f} ms | |")


if __name__ == "__main__":
    os.environ.setdefault("SDL_AUDIODRIVER", "dummy")
    with tempfile.TemporaryDirectory() as home:
        os.environ["MUBALL_HOME"] = home
        main(Path(home))
