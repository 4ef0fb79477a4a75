"""What the live path costs, beside pyRiemann doing the same."""

import subprocess
import sys
import timeit
from collections.abc import Callable
from itertools import cycle

import numpy as np
from pyriemann.estimation import Covariances
from pyriemann.tangentspace import TangentSpace
from real_eeg import sessions
from sklearn.linear_model import LogisticRegression
from sklearn.pipeline import make_pipeline
from threadpoolctl import threadpool_limits

from classifiers.decoding.decoder import Decoder
from classifiers.features.measures import covariances
from classifiers.training.trainer import train
from game.catalogue import GAMES
from game.control import Control
from game.drawing.scene import Scene
from game.rules.rounds import shuffled_rounds


def report(name: str, call: Callable[[], object], repeats: int = 300) -> None:
    milliseconds = 1000 * np.median(timeit.repeat(call, number=1, repeat=repeats))
    print(f"| {name} | {milliseconds:.3g} |", flush=True)


def importing(module: str) -> Callable[[], object]:
    return lambda: subprocess.run([sys.executable, "-c", f"import {module}"], check=True)


def main() -> None:
    runs = next(sessions())
    model, recording = train(runs[:2]), runs[2].recording
    signal = recording.signal[recording.layout.rows(model.info.channels)]
    windows = np.stack(np.split(signal[:, :16_000], 100, axis=1))
    peer = make_pipeline(Covariances("oas"), TangentSpace(), LogisticRegression())
    peer.fit(windows, np.arange(100) % 3)
    decoder = Decoder(model, recording.layout)
    tenths = cycle(np.split(recording.signal[:, :16_000], 1000, axis=1))

    print("| what | median, ms |\n|---|---|")
    report(
        "window to probabilities, 21 channels: pyRiemann", lambda: peer.predict_proba(windows[:1])
    )
    report(
        "window to probabilities, 21 channels: muball",
        lambda: model.estimator.predict_proba(covariances(windows[:1, None])),
    )
    report("raw samples to command, with filters and vote", lambda: decoder.push(next(tenths)))
    report("starting Python with pyRiemann", importing("pyriemann.tangentspace"), 3)
    report(
        "starting Python with muball's estimator", importing("classifiers.estimators.tangent"), 3
    )
    for name, entry in GAMES.items():
        game = entry.rules(model.info.classes, shuffled_rounds(model.info.classes, seed=0))
        game.step("left")
        scene, control = Scene(game), Control("left", dict.fromkeys(game.classes, 1 / 3))
        report(f"a frame of `{name}`, 1280×720", lambda: scene.draw(control, (1280, 720)))  # noqa: B023


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
