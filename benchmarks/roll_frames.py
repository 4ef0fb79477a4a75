"""Roll's frames in the real window at 1920 × 1080: `python benchmarks/roll_frames.py`.

It needs a display that large; `xvfb-run -s "-screen 0 1920x1080x24"` gives one. The simulated
player races the endless course with sound and music, and then the practice course while a second
process retrains the model. Last comes a bare loop, for the machine's own unevenness.
"""

import argparse
import os
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
from PyQt6.QtCore import QTimer
from PyQt6.QtWidgets import QApplication
from window import bare_loop_ms

from acquisition.sources.simulator import SimulatorSource
from app.flows.inputs import InputFile
from app.flows.play.learning import LearningPlan
from app.flows.play.options import PlayOptions
from app.flows.train import TrainModel
from app.library.library import Library
from app.shell.window import Window
from calibration.cued import cued
from calibration.fast_forward import simulate_calibration
from classifiers.training.options import TrainingOptions
from game.rules.roll.courses import PRACTICE

SIZE = (1920, 1080)
RUN_S = 45


def painted_for(seconds: float, window: Window) -> list[float]:
    """Run the window, and return the time at which each frame was painted."""
    match, times = window.play.match, []
    window.play.view.painted = lambda frame: (match.shown(frame), times.append(time.perf_counter()))
    match.loop.frame_seconds.clear()
    match.latency_seconds.clear()
    QTimer.singleShot(round(1000 * seconds), QApplication.exit)
    QApplication.exec()
    return times


def one_run(title: str, model: Path, options: PlayOptions) -> str:
    window = Window(Library(), seed=options.seed)
    window.play.started.connect(QApplication.exit)
    window.play_now(model, SimulatorSource(seed=options.seed), options, None)
    window.play.view.setFixedSize(*SIZE)
    window.show()
    QApplication.exec()
    window.move(-window.play.view.mapTo(window, window.play.view.rect().topLeft()))
    match = window.play.match
    painted_for(match.game.countdown_s, window)
    assert match.loop.size == SIZE
    gaps_ms = 1000 * np.diff(painted_for(RUN_S, window))
    figures = (
        f"{1000 / gaps_ms.mean():.1f}",
        f"{np.mean(gaps_ms < 20):.1%}",
        f"{1000 * np.median(match.loop.frame_seconds):.1f} ms",
        f"{1000 * np.percentile(match.latency_seconds, 99):.1f} ms",
    )
    window.close_now()
    window.deleteLater()
    return f"| {title} | {' | '.join(figures)} |"


def main(folder: Path, runs: int) -> None:
    simulate_calibration(cued(seed=9), folder / "cued.vhdr", seed=9)
    inputs, model = (InputFile(folder / "cued.vhdr"),), folder / "model.muball"
    TrainModel(inputs, model, TrainingOptions())(lambda done, doing: None)
    application = QApplication([])
    application.setQuitOnLastWindowClosed(False)
    print("| Roll | frames a second | under 20 ms apart | to draw one | sample to screen, 99% |")
    print("|---|---|---|---|---|")
    plan = LearningPlan(inputs, folder / "learnt.muball")
    for seed in range(runs):
        options = PlayOptions(game="roll", autopilot=True, seed=seed)
        print(one_run("alone", model, options), flush=True)
        options = replace(options, course=PRACTICE, learning=plan)
        print(one_run("while learning", model, options), flush=True)
    print(f"A bare loop's frames, at the 99th percentile: {bare_loop_ms():.1f} ms apart")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5)
    os.environ.setdefault("SDL_AUDIODRIVER", "dummy")
    with tempfile.TemporaryDirectory() as home:
        os.environ["MUBALL_HOME"] = home
        main(Path(home), parser.parse_args().runs)
