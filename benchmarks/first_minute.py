"""A newcomer's first minutes in the real window, by the real clock, with the simulated player.

`xvfb-run -s "-screen 0 1920x1080x24" python benchmarks/first_minute.py`. It gives the time from
Connect to the ball's first answer, and then the time between frames while models are swapped in.
"""

import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from PyQt6.QtCore import QEvent, QEventLoop, QObject
from PyQt6.QtWidgets import QApplication

from app.flows.coaching.calibration import CoachedCalibration
from app.library.library import Library
from app.shell.session import Step
from app.shell.widgets.parts import timer
from app.shell.window import Window

ROUNDS = 3


class PaintLog(QObject):
    """Notes the wall time and the window thread's CPU time at each paint."""

    def __init__(self) -> None:
        super().__init__()
        self.times: list[tuple[float, float]] = []

    def eventFilter(self, watched: QObject | None, event: QEvent | None) -> bool:
        if event and event.type() == QEvent.Type.Paint:
            self.times.append((time.perf_counter(), time.thread_time()))
        return False


def run_until(window: Window, condition: Callable[[], object]) -> None:
    loop = QEventLoop()
    watch = timer(window, 50, lambda: loop.quit() if condition() else None)
    watch.start()
    loop.exec()
    watch.stop()


def measure(window: Window) -> None:
    began = time.perf_counter()
    window.connect.simulator.connect_source()
    run_until(window, lambda: window.step is Step.CHECK)
    window.show_step(Step.CALIBRATE)
    window.calibrate.choose("steer")
    window.calibrate.start_button.click()
    calibration = window.calibrate.calibration
    assert isinstance(calibration, CoachedCalibration)
    run_until(window, lambda: calibration.coach.latest)
    print(f"From Connect to the ball's first answer: {time.perf_counter() - began:.1f} s")

    log, models = PaintLog(), {}
    window.calibrate.running.stage.installEventFilter(log)

    def is_through() -> bool:
        models[id(calibration.coach.model)] = calibration.coach.model
        return calibration.runner.labelled_trials > 3 * ROUNDS

    run_until(window, is_through)
    wall_ms, cpu_ms = 1000 * np.diff(log.times, axis=0).T
    print(f"{1000 / wall_ms.mean():.1f} frames a second, with {len(models) - 1} swaps of the model")
    for name, values in (("between frames", wall_ms), ("CPU time of a frame", cpu_ms)):
        median, p99, most = np.percentile(values, (50, 99, 100))
        print(f"{name}: median {median:.1f} ms, 99% under {p99:.1f} ms, longest {most:.1f} ms")


def main() -> None:
    _application = QApplication([])
    with tempfile.TemporaryDirectory() as home:
        window = Window(Library(Path(home)), seed=1)
        window.resize(1920, 1080)
        window.show()
        measure(window)
        window.close_now()


if __name__ == "__main__":
    main()
