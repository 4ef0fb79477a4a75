"""Cued protocols as data: what is shown, in which order, for how long."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import cycle, islice
from typing import ClassVar, Self

import numpy as np

from acquisition.errors import MuballError, listing
from acquisition.labels import MOVEMENTS, REST, in_class_order
from calibration.looks import LOOK_AFTER_ROUNDS, Looks
from calibration.running import Show

DEFAULT_MOVEMENTS = ("left", "right")
DEFAULT_TRIALS_PER_CLASS = 15
RESTING_S = 30.0

ADVICE = {
    "Feel it, don’t picture it.": "Imagine the tension in your fingers as they squeeze a ball, not "
    "a film of a hand.",
    "Rehearse first.": "Make the movement three times for real, then smaller and smaller, until "
    "only the feeling is left.",
    "Keep it going.": "Repeat the movement in your mind about once a second, for as long as the "
    "cue shows.",
    "Stay still.": "Eyes on the centre, jaw and shoulders loose. Blink and swallow between trials.",
    "Rest is a task too.": "On Rest, keep your eyes open and do nothing. It is how the ball learns "
    "to stop.",
}

_CROSS_S, _CUE_S, _IMAGERY_S = 1.5, 1.0, 3.0
_PAUSE_RANGE_S = (1.5, 2.5)
_BLOCKS_S = (30.0, 30.0, 15.0)


@dataclass(frozen=True)
class Phase:
    """One part of a trial: what is shown, and for how long."""

    show: Show
    seconds: float


@dataclass(frozen=True)
class Trial:
    """One request for the class `label`. Practice trials leave no label in the recording."""

    label: str
    phases: tuple[Phase, ...]
    practice: bool = False

    @property
    def seconds(self) -> float:
        return sum(phase.seconds for phase in self.phases)


@dataclass(frozen=True)
class Cued:
    """A protocol that is a list of trials, each asked for by a cue."""

    task: ClassVar[str] = "steer"
    counts: ClassVar[str] = "trials"

    title: str
    trials: tuple[Trial, ...]

    @property
    def seconds(self) -> float:
        return sum(trial.seconds for trial in self.trials)

    @property
    def looks(self) -> Looks:
        """After whole rounds, so that the classes are balanced."""
        labels = [trial.label for trial in self.trials if not trial.practice]
        due = (rounds * len(set(labels)) for rounds in LOOK_AFTER_ROUNDS)
        return Looks(tuple(trials for trials in due if trials < len(labels)))

    def within(self, seconds: float) -> Self:
        """The trials that fit, whole, into `seconds`."""
        ends = np.cumsum([trial.seconds for trial in self.trials])
        return replace(self, trials=self.trials[: np.count_nonzero(ends <= seconds)])


def cued(
    movements: Sequence[str] = DEFAULT_MOVEMENTS,
    *,
    rounds: int | None = None,
    practice: bool = False,
    seed: int | None = None,
) -> Cued:
    """Graz-style trials. Each round holds every class once, rest included, in random order."""
    lengths = [_IMAGERY_S] * (rounds or DEFAULT_TRIALS_PER_CLASS)
    return Cued("Cued calibration", _rounds(movements, lengths, practice, seed))


def blocks(
    movements: Sequence[str] = DEFAULT_MOVEMENTS,
    *,
    rounds: int | None = None,
    practice: bool = False,
    seed: int | None = None,
) -> Cued:
    """Miah et al.'s quick calibration: blocks of 30, 30 and 15 s per class, interleaved."""
    lengths = [s - _CUE_S for s in islice(cycle(_BLOCKS_S), rounds or len(_BLOCKS_S))]
    return Cued("Quick calibration", _rounds(movements, lengths, practice, seed))


def resting() -> Cued:
    """Half a minute of sitting still, to start a model from or to re-centre one on."""
    phases = (Phase(Show.CROSS, _CROSS_S), Phase(Show.IMAGERY, RESTING_S), Phase(Show.PAUSE, 0.5))
    return Cued("Rest", (Trial(REST, phases),))


def _rounds(
    movements: Sequence[str], lengths: Sequence[float], practice: bool, seed: int | None
) -> tuple[Trial, ...]:
    classes, random = cued_classes(movements), np.random.default_rng(seed)
    trials = [_trial(name, _IMAGERY_S, random, practice=True) for name in classes if practice]
    for seconds in lengths:  # balancing round by round keeps an aborted calibration balanced too
        trials += [_trial(classes[at], seconds, random) for at in random.permutation(len(classes))]
    return tuple(trials)


def cued_classes(movements: Sequence[str]) -> tuple[str, ...]:
    """Rest and these movements, in the usual order. Raises if one of them is no movement."""
    asked = set(movements) - {REST}
    if not asked or not asked <= set(MOVEMENTS):
        raise MuballError(
            f"'{','.join(movements)}' is not a choice of movements; "
            f"name one or more of {listing(MOVEMENTS)}."
        )
    return in_class_order([REST, *asked])


def _trial(
    label: str, imagery_s: float, random: np.random.Generator, practice: bool = False
) -> Trial:
    phases = (
        Phase(Show.CROSS, _CROSS_S),
        Phase(Show.CUE, _CUE_S),
        Phase(Show.IMAGERY, imagery_s),
        # Jitter keeps the player from settling into a rhythm that a game will not have.
        Phase(Show.PAUSE, float(random.uniform(*_PAUSE_RANGE_S))),
    )
    return Trial(label, phases, practice)
