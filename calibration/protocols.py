"""Protocols as data: what is shown, in which order, for how long."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import count, islice

import numpy as np

from acquisition.errors import MuballError, listing
from acquisition.labels import MOVEMENTS, REST, in_class_order

DEFAULT_MOVEMENTS = ("left", "right")
DEFAULT_TRIALS_PER_CLASS = 15

_CROSS_S, _CUE_S, _IMAGERY_S = 1.5, 1.0, 3.0
_PAUSE_RANGE_S = (1.5, 2.5)
_BLOCKS_S = (30.0, 30.0, 15.0)
_PRACTICE_BLOCK_S = 5.0


class Show(Enum):
    CROSS = auto()
    CUE = auto()
    IMAGERY = auto()
    PAUSE = auto()


@dataclass(frozen=True)
class Phase:
    show: Show
    seconds: float

    @property
    def is_labelled(self) -> bool:
        """Whether the player is doing what the trial asks."""
        return self.show in (Show.CUE, Show.IMAGERY)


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
class Protocol:
    name: str
    trials: tuple[Trial, ...]

    @property
    def seconds(self) -> float:
        return sum(trial.seconds for trial in self.trials)

    def within(self, seconds: float) -> "Protocol":
        """The trials that fit, whole, into `seconds`."""
        ends = np.cumsum([trial.seconds for trial in self.trials])
        return Protocol(self.name, self.trials[: int(np.sum(ends <= seconds))])


def cued(
    movements: Sequence[str] = DEFAULT_MOVEMENTS,
    *,
    rounds: int | None = None,
    practice: bool = False,
    seed: int | None = None,
) -> Protocol:
    """Graz-style trials. Each round holds every class once, rest included, in random order."""
    classes, random = _classes(movements), np.random.default_rng(seed)
    rounds = rounds or DEFAULT_TRIALS_PER_CLASS
    rehearsal = [_trial(name, _IMAGERY_S, random, practice=True) for name in classes if practice]
    orders = islice(_shuffled_rounds(classes, random), rounds)
    trials = [_trial(name, _IMAGERY_S, random) for order in orders for name in order]
    return Protocol("cued", (*rehearsal, *trials))


def blocks(
    movements: Sequence[str] = DEFAULT_MOVEMENTS,
    *,
    rounds: int | None = None,
    practice: bool = False,
    seed: int | None = None,
) -> Protocol:
    """Miah et al.'s quick calibration: blocks of 30, 30 and 15 s per class, interleaved."""
    classes, random = _classes(movements), np.random.default_rng(seed)
    rehearsal = [
        _trial(name, _PRACTICE_BLOCK_S, random, practice=True) for name in classes if practice
    ]
    orders = islice(_shuffled_rounds(classes, random), rounds or len(_BLOCKS_S))
    trials = [
        _trial(name, _BLOCKS_S[number % len(_BLOCKS_S)] - _CUE_S, random)
        for number, order in enumerate(orders)
        for name in order
    ]
    return Protocol("blocks", (*rehearsal, *trials))


PROTOCOLS: dict[str, Callable[..., Protocol]] = {"cued": cued, "blocks": blocks}


def _classes(movements: Sequence[str]) -> tuple[str, ...]:
    asked = set(movements) - {REST}
    if not asked or not asked <= set(MOVEMENTS):
        raise MuballError(
            f"'{','.join(movements)}' is not a choice of movements; "
            f"name one or more of {listing(MOVEMENTS)}."
        )
    return in_class_order([REST, *asked])


def _shuffled_rounds(classes: Sequence[str], random: np.random.Generator) -> Iterator[list[str]]:
    # Balancing round by round keeps an aborted calibration balanced too.
    return ([classes[at] for at in random.permutation(len(classes))] for _ in count())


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
