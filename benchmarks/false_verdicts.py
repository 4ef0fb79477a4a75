"""How often `auto` is called usable with nothing to learn. It should be 5% at most. Resumable.

Arguments choose the tasks.
"""

import sys
import tempfile
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import glancing
import numpy as np
from real_eeg import header, kept, line, muse_sessions, sessions

from acquisition.files.reading import read_recording
from app.flows.calibrate import DEMO_PROTOCOLS
from calibration.fast_forward import simulate_calibration
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run

SIMULATIONS, SHUFFLES = 250, 24


def unskilled(task: str, seed: int) -> list[Run]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "run.vhdr")
        simulate_calibration(DEMO_PROTOCOLS[task](seed), path, skill=0, seed=seed)
        return [Run(read_recording(path))]


def shuffled(task: str, seed: int) -> list[Run]:
    def relabelled(run: Run) -> Run:
        events = run.recording.events
        labels = random.permutation([event.label for event in events]).tolist()
        dealt = tuple(replace(e, label=label) for e, label in zip(events, labels, strict=True))
        return Run(replace(run.recording, events=dealt), run.labels)

    random = np.random.default_rng(seed)
    if task == "glance":
        everyone = [[Run(glancing.sittings("leds", name)[0])] for name in glancing.people("leds")]
    else:
        everyone = list((muse_sessions() if task == "spot" else sessions()).values())
    return [relabelled(run) for run in everyone[seed % len(everyone)][:2]]


def is_usable(runs_of: Callable[[str, int], list[Run]], task: str, seed: int) -> bool:
    return train(runs_of(task, seed), TrainingOptions(task=task)).info.scores.usable


def count(runs_of: Callable[[str, int], list[Run]], task: str, tries: int) -> str:
    name = f"verdict {runs_of.__name__} {task}"
    usable = sum(kept(f"{name} {n}", partial(is_usable, runs_of, task, n)) for n in range(tries))
    return f"{usable} of {tries}"


def main() -> None:
    header("called usable", "simulated at skill 0", "real runs, labels shuffled")
    for task in sys.argv[1:] or ("steer", "switch", "spot", "glance"):
        line(task, count(unskilled, task, SIMULATIONS), count(shuffled, task, SHUFFLES))


if __name__ == "__main__":
    main()
