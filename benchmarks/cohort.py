"""The two groups of people that the motor benchmarks score, and how their trials are dealt.

`$MUBALL_DATA/cohort/physionet` holds PhysioNet's EDF files under their own names (S007R04.edf).
`$MUBALL_DATA/cohort/grasp` holds runs 1 to 4 of OpenNeuro ds003810, named like P02_run1.edf.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from pathlib import Path

import numpy as np
from real_eeg import DATA
from scipy.signal import butter, sosfilt

from acquisition.arrays import FloatArray, LabelArray
from acquisition.channels import Layout
from acquisition.files.reading import read_recording
from acquisition.labels import MOVE, REST, class_cues
from acquisition.recording import Event, Recording
from classifiers.decoding.decoder import Decoder
from classifiers.model import Model
from classifiers.starter.build import IMAGINED_RUNS, LENDERS, TESTED
from classifiers.starter.prior import ELECTRODES
from classifiers.training.fits import Fits
from classifiers.training.options import TrainingOptions
from classifiers.training.preparing import build_dataset
from classifiers.training.trials import Run

__all__ = ["LENDERS", "TESTED"]

GRASPERS = ("P02", "P03", "P05", "P06", "P08", "P09")
HEADSETS = {
    "lab": ELECTRODES,
    "cyton-motor": ("C3", "C4", "Cz", "FC3", "FC4", "CP3", "CP4", "CPz"),
    "cyton-default": ("Fp1", "Fp2", "C3", "C4", "P7", "P8", "O1", "O2"),
    "cyton-wide": ("C3", "C4", "Cz", "FC3", "FC4", "P3", "P4", "Pz"),
    "unicorn": ("Fz", "C3", "Cz", "C4", "Pz", "PO7", "Oz", "PO8"),
    "emotiv": (
        *("AF3", "F7", "F3", "FC5", "T7", "P7", "O1"),
        *("O2", "P8", "T8", "FC6", "F4", "F8", "AF4"),
    ),
}
CLASSES = (REST, "left", "right")
IDLE_AFTER_S = 8.0  # a grasp's cue; by then its rebound is over

_LABELS = dict(zip(("T0", "T1", "T2"), CLASSES, strict=True)) | {"770": "right", "772": REST}
_SHORTEST_TRIAL_S = 3.5
_JUDGED_EVERY_S, _REACTION_S, _WARM_UP_S = 0.25, 1.0, 2.0

Commands = tuple[FloatArray, LabelArray]
"""The time of each decision in seconds, and its command."""


@lru_cache(maxsize=2)
def physionet_runs(person: str, channels: Sequence[str] = ELECTRODES) -> list[Recording]:
    """Three runs of two minutes: rest, and an imagined left or right fist."""
    folder = DATA / "cohort" / "physionet"
    return [_read(folder / f"{person}R{run:02}.edf", channels) for run in IMAGINED_RUNS]


@lru_cache(maxsize=2)
def grasp_runs(person: str, channels: Sequence[str] = ()) -> list[Recording]:
    """Four runs of seven minutes on a Cyton + Daisy: rest and an imagined grasp, at random."""
    folder = DATA / "cohort" / "grasp"
    return [_read(folder / f"{person}_run{run}.edf", channels) for run in (1, 2, 3, 4)]


def as_self_paced(run: Recording) -> Recording:
    """The run with its movements as "move", and all the time between them as rest."""
    moves = [replace(cue, label=MOVE) for cue in run.events if cue.label != REST]
    rests = [Event(one.stop, later.sample - one.stop, REST) for one, later in pairwise(moves)]
    return replace(run, events=tuple(sorted(moves + rests)))


def trials_of(run: Recording, label: str) -> list[Event]:
    """The run's whole trials of one class."""
    shortest = _SHORTEST_TRIAL_S * run.layout.rate
    return [cue for cue in run.events if cue.label == label and cue.length > shortest]


def spliced(run: Recording, trials: Iterable[Event]) -> Recording:
    """These spans of the run, end to end."""
    pieces, events, sample = [], [], 0
    for trial in trials:
        pieces.append(run.signal[:, trial.sample : trial.stop])
        events.append(Event(sample, pieces[-1].shape[1], trial.label))
        sample = events[-1].stop
    return replace(run, signal=np.hstack(pieces), events=tuple(events))


def in_game_order(run: Recording, seed: int, classes: Sequence[str] = CLASSES) -> Recording:
    """The trials dealt anew, each class equally often.

    As recorded, rest and movement take turns every 4 s, and a decoder can score on that alone.
    """
    random = np.random.default_rng(seed)
    decks = [trials_of(run, label) for label in classes]
    shuffled = [[deck[at] for at in random.permutation(len(deck))] for deck in decks]
    rounds = zip(*shuffled, strict=False)
    return spliced(run, (deal[at] for deal in rounds for at in random.permutation(len(deal))))


def without_rest(run: Recording) -> Recording:
    """The run's movements end to end."""
    return spliced(run, (cue for cue in run.events if cue.label != REST))


def first_seconds(run: Recording, seconds: float) -> Recording:
    """The run, cut short."""
    stop = round(seconds * run.layout.rate)
    cues = [replace(c, length=min(c.stop, stop) - c.sample) for c in run.events if c.sample < stop]
    return replace(run, signal=run.signal[:, :stop], events=tuple(cues))


def half_minute_of_rest(run: Recording) -> Recording:
    """The run's first rests end to end, with no cues."""
    return replace(first_seconds(spliced(run, trials_of(run, REST)), 30), events=())


def unscored_model(runs: Sequence[Recording], options: TrainingOptions | None = None) -> Model:
    """The model that `train` gives, without the time that scoring it takes."""
    options = options or TrainingOptions()
    return Fits(build_dataset([Run(run) for run in runs], options), options).without()


def decode(model: Model, run: Recording) -> Commands:
    """What a newly started decoder makes of the run."""
    decisions = Decoder(model, run.layout).push(run.signal)
    times = np.array([decision.sample for decision in decisions]) / run.layout.rate
    return times, np.array([decision.command for decision in decisions])


def left_out_games(
    person: str, options: TrainingOptions | None = None, seconds: float | None = None
) -> list[tuple[Recording, Commands]]:
    """Each run in a game's order three times, with what a model of the other two makes of it.

    With `seconds`, the model learns from only so much of the first of those.
    """
    runs, games = physionet_runs(person), []
    for tested in runs:
        taught = [run for run in runs if run is not tested]
        model = unscored_model([first_seconds(taught[0], seconds)] if seconds else taught, options)
        dealt = [in_game_order(tested, seed) for seed in range(3)]
        games += [(run, decode(model, run)) for run in dealt]
    return games


def commands_at(commands: Commands, times: FloatArray) -> LabelArray:
    """The command in force at each time."""
    latest = np.searchsorted(commands[0], times + 1e-6, side="right") - 1
    return np.where(latest >= 0, commands[1][latest], REST)


def judged_moments(run: Recording) -> tuple[FloatArray, LabelArray]:
    """Four times a second, from a second after each cue: the time, and the class asked for."""
    times, rate = np.arange(_WARM_UP_S, run.seconds, _JUDGED_EVERY_S), run.layout.rate
    asked = np.full(len(times), "", object)
    for cue in run.events:
        asked[(times >= cue.sample / rate + _REACTION_S) & (times <= cue.stop / rate)] = cue.label
    return times[asked != ""], asked[asked != ""].astype(str)


def movement_onsets(run: Recording) -> FloatArray:
    """In seconds."""
    return np.array([cue.sample for cue in run.events if cue.label != REST]) / run.layout.rate


def is_idle(run: Recording, times: FloatArray) -> FloatArray:
    """Whether each time lies between two movements, and long enough after the first."""
    onsets = movement_onsets(run)
    last = np.searchsorted(onsets, times, side="right") - 1
    return (last >= 0) & (times > onsets[last] + IDLE_AFTER_S) & (times < onsets[-1])


def _read(path: Path, channels: Sequence[str]) -> Recording:
    """Without everything under 5 Hz, where glances and the response to the cue live."""
    if not path.is_file():
        raise SystemExit(f"There is no {path}; set MUBALL_DATA as docs/results.md says.")
    recording = read_recording(path)
    names, rate = tuple(channels) or recording.layout.eeg, recording.layout.rate
    signal = recording.signal[recording.layout.rows(names)]
    signal = sosfilt(butter(4, 5, "highpass", fs=rate, output="sos"), signal - signal[:, :1])
    cues = class_cues(recording.events, _LABELS, rate)
    return Recording(path.stem, Layout(names, rate), signal, tuple(cues))
