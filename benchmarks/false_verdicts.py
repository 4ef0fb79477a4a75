"""How often a model is called usable when there is nothing to learn. It should be 5% at most."""

import tempfile
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
from real_eeg import sessions

from acquisition.files.reading import read_recording
from calibration.fast_forward import simulate_calibration
from calibration.protocols import Protocol, blocks, cued
from classifiers.training.trainer import train
from classifiers.training.trials import Run

SEEDS = 100
SHUFFLES_A_SESSION = 17


def unskilled(protocol: Callable[..., Protocol]) -> Iterator[list[Run]]:
    for seed in range(SEEDS):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "run.vhdr")
            simulate_calibration(protocol(seed=seed), path, skill=0, seed=seed)
            yield [Run(read_recording(path))]


def shuffled() -> Iterator[list[Run]]:
    random = np.random.default_rng(0)

    def relabelled(run: Run) -> Run:
        events = run.recording.events
        labels = random.permutation([event.label for event in events]).tolist()
        dealt = tuple(replace(e, label=label) for e, label in zip(events, labels, strict=True))
        return Run(replace(run.recording, events=dealt), run.labels)

    for runs in sessions():
        for _ in range(SHUFFLES_A_SESSION):
            yield [relabelled(run) for run in runs[:2]]


def main() -> None:
    print("| nothing to learn | called usable | mean score |\n|---|---|---|")
    for name, cases in (
        ("skill 0, cued", unskilled(cued)),
        ("skill 0, quick blocks", unskilled(blocks)),
        ("real runs, labels shuffled", shuffled()),
    ):
        scores = [train(runs).info.scores for runs in cases]
        usable, mean = sum(s.usable for s in scores), 100 * np.mean([s.score for s in scores])
        print(f"| {name} | {usable} of {len(scores)} | {mean:.1f} |", flush=True)


if __name__ == "__main__":
    main()
