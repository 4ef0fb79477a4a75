"""Half a minute of rest, then rounds of cued trials for as long as they are worth the time."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from acquisition.labels import in_class_order
from calibration.cued import DEFAULT_MOVEMENTS, RESTING_S, Cued, Phase, Trial, cued_classes
from calibration.running import Show

MOST_ROUNDS = 18
CUE_S = 4.0

_READY_S = 1.0
_PAUSE_RANGE_S = (1.5, 2.5)  # as in a classic calibration, so that no rhythm can be learnt


@dataclass(frozen=True)
class Coached(Cued):
    """`baseline_s` of sitting still come before the trials, and give the first model its level."""

    baseline_s: float = RESTING_S

    @property
    def seconds(self) -> float:
        """How long it takes if it runs to its last round, which it seldom does."""
        return self.baseline_s + super().seconds

    @property
    def classes(self) -> tuple[str, ...]:
        """The classes that it cues, with rest first. A round holds each of them once."""
        return in_class_order(trial.label for trial in self.trials)

    def within(self, seconds: float) -> Self:
        fitting = super().within(seconds - self.baseline_s)
        return replace(fitting, baseline_s=min(seconds, self.baseline_s))


def coached(
    movements: Sequence[str] = DEFAULT_MOVEMENTS,
    *,
    rounds: int | None = None,
    baseline_s: float = RESTING_S,
    seed: int | None = None,
) -> Coached:
    """At most `rounds` rounds, each of rest and every movement once, in random order."""
    classes, random = cued_classes(movements), np.random.default_rng(seed)
    trials = [
        _trial(classes[at], pause_s=float(random.uniform(*_PAUSE_RANGE_S)))
        for _ in range(rounds or MOST_ROUNDS)
        for at in random.permutation(len(classes))
    ]
    return Coached("Calibration by playing", tuple(trials), baseline_s)


def _trial(label: str, pause_s: float) -> Trial:
    phases = (Phase(Show.CROSS, _READY_S), Phase(Show.IMAGERY, CUE_S), Phase(Show.PAUSE, pause_s))
    return Trial(label, phases)
