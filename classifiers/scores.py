"""What is known of how well a model works."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from classifiers.logits import logit

SIGNIFICANCE = 0.05  # the p-value at or below which a score counts as better than luck
GOOD_GAIN, FAIR_GAIN = 0.6, 0.3  # of the way from chance to perfect

_STRONGEST_EVIDENCE = 2.5  # one wild epoch must not settle a choice


@dataclass(frozen=True)
class Figure:
    """A value and its 95% interval."""

    value: float
    low: float
    high: float


@dataclass(frozen=True)
class Level:
    """What a switch does at one sensitivity."""

    hits: float  # share of the movements
    idle_per_minute: float  # firings while the player only rests


@dataclass(frozen=True)
class Responses:
    """The mean logit of unseen targets and non-targets, and its spread about those means."""

    target: float
    nontarget: float
    spread: float

    def evidence(self, p_target: float) -> float:
        """The log-likelihood ratio that a picture was attended to."""
        gap = max(0.0, self.target - self.nontarget) / self.spread
        lean = (logit(p_target) - (self.target + self.nontarget) / 2) / self.spread
        return min(max(gap * lean, -_STRONGEST_EVIDENCE), _STRONGEST_EVIDENCE)


@dataclass(frozen=True, kw_only=True)
class Scores:
    """How the live decoder did on trials it never trained on. Shares run from 0 to 1."""

    score: float  # the task's own figure
    chance: float
    interval: tuple[float, float]  # 95%
    p_value: float
    confusion: tuple[tuple[float, ...], ...]  # (asked, decided), in the model's class order
    trials: tuple[int, ...]  # of each class
    figures: Mapping[str, Figure] = field(default_factory=dict)
    roc: tuple[float, ...] = ()  # true-positive rates at evenly spaced false-positive rates
    pairs: Mapping[str, float] = field(default_factory=dict)  # "left,right": balanced accuracy
    levels: tuple[Level, ...] = ()
    responses: Responses | None = None
    fair_test: bool = True  # False when some movement does not take turns with rest
    own_test: bool = True  # False when the trials were other people's

    @property
    def tested(self) -> bool:
        """Whether there were any trials to test on. If not, the other figures say nothing."""
        return any(self.trials)

    @property
    def beats_chance(self) -> bool:
        """Whether the test was fair, and the score is too good to be luck."""
        return self.fair_test and self.p_value <= SIGNIFICANCE and self.score > self.chance

    @property
    def best_luck(self) -> float:
        """The score to beat. A switch that fires at random scores below zero, but a dead one 0."""
        return max(self.chance, 0.0)

    @property
    def gain(self) -> float:
        """How far the score lies from chance (0) towards perfect (1)."""
        return (self.score - self.best_luck) / max(1 - self.best_luck, 1e-9)

    @property
    def usable(self) -> bool:
        """Whether the model is known to work for this player."""
        return self.beats_chance and self.own_test

    @property
    def moves_at_rest(self) -> float:
        """The share of resting time that is taken for something else."""
        return 1 - self.confusion[0][0]
