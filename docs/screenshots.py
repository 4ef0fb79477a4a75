"""Remake the manual's pictures from the real window: `xvfb-run python docs/screenshots.py`."""

import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from PyQt6.QtWidgets import QApplication

from app.library.library import Library
from app.shell.session import Step
from app.shell.theme import apply_theme
from app.shell.window import Window

PICTURES = Path(__file__).parent / "pictures"


def wait_for(condition: Callable[[], object]) -> None:
    while not condition():
        QApplication.processEvents()
        time.sleep(0.004)


def wait(seconds: float) -> None:
    end = time.monotonic() + seconds
    wait_for(lambda: time.monotonic() > end)


def photograph(window: Window) -> None:
    def save(name: str) -> None:
        window.grab().save(str(PICTURES / f"{name}.png"))

    window.try_without_headset()
    wait_for(lambda: window.step is Step.TRAIN and window.train.training is None)
    wait(6)
    save("train")
    window.show_step(Step.CHECK)
    wait(2)
    save("check")

    window.show_step(Step.PLAY)
    window.play.autopilot.setChecked(True)
    window.play.start()
    wait_for(lambda: window.play.match)
    game = window.play.match.game
    wait_for(lambda: game.rounds >= 4 and game.wanted != "rest" and 0.6 < game.progress < 0.7)
    save("play")


def main() -> None:
    application = QApplication([])
    apply_theme(application)
    PICTURES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        window = Window(Library(Path(home)), seed=3)
        window.resize(1120, 640)
        window.show()
        photograph(window)
        window.close_now()


if __name__ == "__main__":
    main()
