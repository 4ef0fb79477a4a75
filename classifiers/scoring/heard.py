"""A decoder's readings of held-out signal: what every task is scored from."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from acquisition.arrays import BoolArray, FloatArray, IntArray
from classifiers.decoding.reader import as_array
from classifiers.decoding.rules import RULES, Probabilities

# Each trial is tested once but also trains the other folds, so two alike trials help each other
# twice. By luck a cross-validated score varies up to twice as much as a held-out one.
FOLD_DEPENDENCE = np.sqrt(2)


@dataclass(frozen=True, eq=False)
class Heard:
    """One stretch of windows in time order. The first `lead_in` only warm the decoder up.

    The arrays have an entry for each of the others: its trial's number and class, the seconds
    since that trial began, and whether the player had reacted and was still at it.
    """

    readings: Sequence[Probabilities]
    lead_in: int
    trial: IntArray
    target: IntArray
    since: FloatArray
    settled: BoolArray


@dataclass(frozen=True, eq=False)
class Hearing:
    """All the stretches, each with the setting that its fold chose for the rule.

    `parts` numbers each trial's recording, if they may be from more than one.
    """

    classes: tuple[str, ...]
    rule: str
    step_s: float
    stretches: Sequence[Heard]
    settings: Sequence[int]
    parts: IntArray | None = None

    def commands(self, readings: Sequence[Probabilities], setting: int) -> list[str]:
        rule = RULES[self.rule](self.classes, self.step_s, setting)
        return [rule.step(reading) for reading in readings]

    def joined(self, name: str) -> IntArray:
        """One of `Heard`'s arrays, over all the stretches."""
        return np.concatenate([getattr(stretch, name) for stretch in self.stretches])

    def probabilities(self) -> FloatArray:
        readings = [row for each in self.stretches for row in each.readings[each.lead_in :]]
        return as_array(readings, len(self.classes))
