"""Calm on real EEG: `python benchmarks/calm.py`, with the recordings in MUBALL_DATA.

PhysioNet's run 1 is a minute with open eyes and run 2 a minute with closed ones. A model learns
from one half of each. The other halves are cut into spans of 5 to 10 s and played in turns, and
every decision from 3 s after a change is judged. Then the halves swap. The peer is the textbook
detector: the mean 8-13 Hz power of the same electrodes over 2 s, against a threshold half way.
"""

import os
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
from scipy.signal import butter, lfilter, sosfilt
from threadpoolctl import threadpool_limits

from acquisition.arrays import BoolArray, FloatArray, IntArray
from acquisition.channels import Layout
from acquisition.files.hints import Hints
from acquisition.files.reading import read_recording
from acquisition.labels import CALM, REST
from acquisition.recording import Event, Recording
from acquisition.simulation.artefacts import blinks, clenched_jaw
from classifiers.decoding.decoder import Decoder
from classifiers.model import Model
from classifiers.tasks.calm import SETTLED_S
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run

DATA = Path(os.environ.get("MUBALL_DATA", Path(__file__).parents[2] / "shared" / "data"))
HEADSETS = {
    "all 64": "",
    "Cyton, as shipped": "Fp1 Fp2 C3 C4 P7 P8 O1 O2",
    "Cyton, motor": "C3 C4 Cz FC3 FC4 CP3 CP4 CPz",
    "Unicorn": "Fz C3 Cz C4 Pz PO7 Oz PO8",
    "Emotiv": "AF3 F7 F3 FC5 T7 P7 O1 O2 P8 T8 FC6 F4 F8 AF4",
    "nearest to a Muse": "T9 AF7 AF8 T10",
}
SPANS_S = (7, 10, 5, 8)  # of each class
ARTEFACTS: dict[str, Callable[[Layout, int], FloatArray]] = {
    "nothing": lambda layout, count: np.zeros((1, count)),
    "a blink a second": lambda layout, count: blinks(layout, count, every_s=1.0),
    "a tense jaw": lambda layout, count: clenched_jaw(layout, count, rms_uv=30),
    "a clenched jaw": lambda layout, count: clenched_jaw(layout, count, rms_uv=150),
}

Detector = Callable[[Recording], tuple[IntArray, BoolArray]]
"""The sample of each decision on a recording, and whether it was calm."""


def ours(model: Model) -> Detector:
    def detect(recording: Recording) -> tuple[IntArray, BoolArray]:
        decisions = Decoder(model, recording.layout).push(recording.signal)
        samples = np.array([decision.sample for decision in decisions])
        return samples, np.array([decision.command == CALM for decision in decisions])

    return detect


def alpha_threshold(channels: tuple[str, ...], runs: list[Recording]) -> Detector:
    def level(recording: Recording) -> FloatArray:
        rate, signal = recording.layout.rate, recording.signal[recording.layout.rows(channels)]
        band = butter(3, (8, 13), "bandpass", fs=rate, output="sos")
        power = np.mean(sosfilt(band, signal - signal[:, :1]) ** 2, axis=0)
        return np.log(lfilter(np.ones(round(2 * rate)), 1, power) + 1e-9)

    def usual(label: str) -> float:
        spans = [level(r)[e.sample : e.stop] for r in runs for e in r.events if e.label == label]
        return float(np.median(np.concatenate(spans)))

    threshold = (usual(REST) + usual(CALM)) / 2
    return lambda recording: (np.arange(recording.n_samples), level(recording) > threshold)


def both_detectors(runs: list[Recording]) -> list[Detector]:
    model = train([Run(run) for run in runs], TrainingOptions(task=CALM))
    return [ours(model), alpha_threshold(model.info.channels, runs)]


def share_right(detect: Detector, recording: Recording) -> float:
    """Balanced accuracy in percent, from `SETTLED_S` after each change."""
    samples, is_calm = detect(recording)
    answers: dict[str, list[bool]] = {}
    for span in recording.events:
        judged = (samples >= span.sample + SETTLED_S * recording.layout.rate) & (
            samples < span.stop
        )
        answers.setdefault(span.label, []).extend(is_calm[judged] == (span.label == CALM))
    return 100 * float(np.mean([np.mean(each) for each in answers.values()]))


def half_of(run: Recording, half: int, channels: list[str], label: str) -> Recording:
    length, layout = round(30 * run.layout.rate), run.layout
    names = tuple(channels) or layout.channels
    signal = run.signal[layout.rows(names), half * length : (half + 1) * length]
    return Recording(label, Layout(names, layout.rate), signal, (Event(0, length, label),))


def in_turns(opened: Recording, closed: Recording) -> Recording:
    edges = np.round(np.cumsum([0, *SPANS_S]) * opened.layout.rate).astype(int).tolist()
    pieces, events = [], [Event(0, 0, "")]
    for start, stop in pairwise(edges):
        for run in (opened, closed):
            pieces.append(run.signal[:, start:stop])
            events.append(Event(events[-1].stop, stop - start, run.name))
    return Recording("in turns", opened.layout, np.hstack(pieces), tuple(events[1:]))


def physionet_tests(channels: list[str]) -> Iterator[tuple[list[Detector], list[Recording]]]:
    """For each person and half: the detectors, and the unseen open and closed halves."""
    for path in sorted(DATA.glob("physionet/S*R01.edf")):
        runs = {
            REST: read_recording(path),
            CALM: read_recording(path.with_name(path.name.replace("R01", "R02"))),
        }
        halves = [[half_of(run, at, channels, name) for name, run in runs.items()] for at in (0, 1)]
        for learnt, tested in (halves, halves[::-1]):
            yield both_detectors(learnt), tested


def eye_state() -> str:
    """The UCI recording: muball's own verdict, beside the peer tested on what it learnt from."""
    recording = read_recording(next(DATA.glob("eye-state/*")), Hints(rate=128))
    events = [replace(e, label={"0": REST, "1": CALM}[e.label]) for e in recording.events]
    recording = replace(recording, events=tuple(events))
    info = train([Run(recording)], TrainingOptions(task=CALM)).info
    peer = share_right(alpha_threshold(("O1", "O2"), [recording]), recording)
    return f"{100 * info.scores.score:.0f}% (usable: {info.scores.usable}); peer {peer:.0f}%"


def main() -> None:
    print("| electrodes | right, % | by person | peer |", " | ".join(ARTEFACTS), "|")
    print("|---" * (4 + len(ARTEFACTS)) + "|")
    for headset, channels in HEADSETS.items():
        right, driven = [], []
        for detectors, (opened, closed) in physionet_tests(channels.split()):
            right.append([share_right(detect, in_turns(opened, closed)) for detect in detectors])
            spoilt = [
                replace(opened, signal=opened.signal + artefact(opened.layout, opened.n_samples))
                for artefact in ARTEFACTS.values()
            ]
            driven.append([[100 - share_right(each, run) for each in detectors] for run in spoilt])
        mean, peer = np.mean(right, axis=0)
        people = ", ".join(f"{each:.0f}" for each in np.array(right)[:, 0].reshape(-1, 2).mean(1))
        calm_shares = " | ".join(f"{a:.0f} ({b:.0f})" for a, b in np.mean(driven, axis=0))
        print(f"| {headset} | {mean:.0f} | {people} | {peer:.0f} | {calm_shares} |", flush=True)
    print("The last columns: % of open-eyed time taken for calm with that added (and the peer's).")
    print("Eye state:", eye_state())


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
