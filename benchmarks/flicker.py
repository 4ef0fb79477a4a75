"""The lights as the display holds them: `python benchmarks/flicker.py`, under `xvfb-run`.

A second process reads each light's pixel from the X server while the simulated player plays Catch
in the real window: first alone, and then while models train in a third process and the game takes
80 ms over each frame. The lights do flicker, so do not run it on a display that someone watches.
"""

import os
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np
from PyQt6.QtCore import QPoint, QTimer
from PyQt6.QtWidgets import QApplication
from Xlib import X, display

from acquisition.arrays import FloatArray
from acquisition.sources.simulator import SimulatorSource
from app.flows.inputs import InputFile
from app.flows.jobs import Job
from app.flows.play.options import PlayOptions
from app.flows.train import TrainModel
from app.library.library import Library
from app.shell.window import Window
from calibration.fast_forward import simulate_calibration
from calibration.glance.protocol import glancing
from classifiers.training.options import TrainingOptions
from game.drawing.drills.scene import Scene

PART_S = 20
SLOW_FRAME_S = 0.08
FREQUENCIES = (8.571, 13.0, 21.0)

_GRID_S = 0.001


def grabbed(points: list[tuple[int, int]], seconds: float) -> FloatArray:
    """(looks, 1 + points): the time of each look, and the brightness at each point."""
    root, looks, end = display.Display().screen().root, [], time.perf_counter() + seconds
    while (now := time.perf_counter()) < end:
        pixels = (root.get_image(x, y, 1, 1, X.ZPixmap, 0xFFFFFFFF).data for x, y in points)
        looks.append([now, *(os.fsencode(pixel)[0] for pixel in pixels)])
        time.sleep(0.002)
    return np.array(looks)


def peaks(looks: FloatArray) -> FloatArray:
    """Each point's strongest frequency above 2 Hz, to 0.005 Hz."""
    times = looks[:, 0]
    held = looks[np.searchsorted(times, np.arange(times[0], times[-1], _GRID_S), "right") - 1, 1:]
    hertz = np.fft.rfftfreq(200_000, _GRID_S)
    power = np.abs(np.fft.rfft(held - held.mean(axis=0), 200_000, axis=0))
    return hertz[hertz > 2][power[hertz > 2].argmax(axis=0)]


def main(folder: Path) -> None:
    def run_until(is_done: Callable[[], object]) -> None:
        timer = QTimer(timeout=lambda: is_done() and QApplication.exit())
        timer.start(100)
        QApplication.exec()

    simulate_calibration(glancing(FREQUENCIES, rounds=20, seed=1), folder / "a.vhdr", seed=1)
    inputs, options = (InputFile(folder / "a.vhdr"),), TrainingOptions(task="glance")
    TrainModel(inputs, folder / "model.muball", options)(lambda done, doing: None)
    _application, window = QApplication([]), Window(Library(), seed=1)
    window.show()
    grabber = ProcessPoolExecutor(1, get_context("spawn"))
    grabber.submit(grabbed, [], 0).result()

    def row(title: str, meanwhile: Callable[[], object] = lambda: None) -> None:
        game = PlayOptions(game="catch", autopilot=True, seed=1, consents_to_flashing=True)
        window.play_now(folder / "model.muball", SimulatorSource(seed=2), game, None)
        run_until(
            lambda: (
                meanwhile()
                or (window.play.running.lights and window.play.running.lights.luminances)
            )
        )
        lights, loop = window.play.running.lights, window.play.match.loop
        points = [
            lights.mapToGlobal(at.toPoint() + QPoint(30, 0)) for at in lights.centres().values()
        ]
        loop.frame_seconds.clear()
        looks = grabber.submit(grabbed, [(at.x(), at.y()) for at in points], PART_S)
        run_until(lambda: meanwhile() or looks.done())
        found, presented = ", ".join(f"{hz:.3f}" for hz in peaks(looks.result())), lights.presented
        figures = (
            f"{len(loop.frame_seconds) / PART_S:.0f}",
            found,
            f"{presented.missed:.1%}",
            f"{min(presented.strengths.values()):.0%}",
        )
        print(f"| {title} | {' | '.join(figures)} |", flush=True)
        window.play.finish()

    print(f"| Catch | its frames a second | peaks, for {FREQUENCIES} Hz | missed | weakest light |")
    print("|---|---|---|---|---|")
    row("alone")

    training = TrainModel(inputs, folder / "again.muball", options)
    jobs, draw = [Job(training)], Scene.draw

    def train_on() -> None:
        if jobs[-1].poll():
            jobs[-1].close()
            jobs.append(Job(training))

    def draw_slowly(scene: Scene, size: tuple[int, int]) -> object:
        end = time.perf_counter() + SLOW_FRAME_S
        while time.perf_counter() < end:  # busy, so that it competes for the interpreter
            pass
        return draw(scene, size)

    Scene.draw = draw_slowly
    row("slow, and beside a training", train_on)
    jobs[-1].close()
    grabber.shutdown()
    window.close_now()


if __name__ == "__main__":
    os.environ.setdefault("SDL_AUDIODRIVER", "dummy")
    with tempfile.TemporaryDirectory() as home:
        os.environ["MUBALL_HOME"] = home
        main(Path(home))
