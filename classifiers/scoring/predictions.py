"""What the live decoder made of held-out trials. Every task is scored from these."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from acquisition.arrays import BoolArray, FloatArray, IntArray
from classifiers.decoding.chain import as_array
from classifiers.decoding.rules import RULES, Probabilities

# In cross-validation each trial is tested once but also trains the other folds, so two trials that
# happen to be alike help each other twice. Scores that are pure luck therefore have up to twice
# the variance that they would have on fresh data, and p-values allow for this wider spread.
FOLD_DEPENDENCE = np.sqrt(2)


@dataclass(frozen=True, eq=False)
class StretchPredictions:
    """The class probabilities of one unbroken stretch of windows, in time order.

    The first `lead_in` of the `readings` only warm the decoder up. The arrays have one entry for
    each reading after those.
    """

    readings: Sequence[Probabilities]
    lead_in: int
    trial: IntArray  # the number of the window's trial
    target: IntArray  # the class that the trial asked for, as an index
    since: FloatArray  # seconds since the trial began
    settled: BoolArray  # whether the player had reacted to the cue, and was still following it


@dataclass(frozen=True, eq=False)
class Predictions:
    """All the held-out stretches, and for each the setting that its fold chose for the rule.

    `parts` gives the number of each trial's recording, if they may be from more than one.
    """

    classes: tuple[str, ...]
    rule: str
    step_s: float
    stretches: Sequence[StretchPredictions]
    settings: Sequence[int]
    parts: IntArray | None = None

    def commands(self, readings: Sequence[Probabilities], setting: int) -> list[str]:
        """The command that a newly started rule gives for each reading."""
        rule = RULES[self.rule](self.classes, self.step_s, setting)
        return [rule.step(reading) for reading in readings]

    def joined(self, name: str) -> IntArray:
        """The stretches' arrays of that name, end to end."""
        return np.concatenate([getattr(stretch, name) for stretch in self.stretches])

    def probabilities(self) -> FloatArray:
        """(windows, classes), without the lead-ins."""
        readings = [row for each in self.stretches for row in each.readings[each.lead_in :]]
        return as_array(readings, len(self.classes))
