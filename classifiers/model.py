"""A trained model, with everything needed to run it and to judge it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from classifiers.features.spec import FeatureSpec

if TYPE_CHECKING:
    from classifiers.estimators.plain import PlainEstimator

SIGNIFICANCE = 0.05


@dataclass(frozen=True)
class Scores:
    """How the live decoder did on trials it never trained on. Shares run from 0 to 1."""

    score: float  # balanced accuracy
    chance: float
    interval: tuple[float, float]  # 95%
    p_value: float
    confusion: tuple[tuple[float, ...], ...]  # (asked, decided), in the model's class order
    trials: tuple[int, ...]  # of each class
    fair_test: bool = True  # False when rest and movement never share a recording

    @property
    def usable(self) -> bool:
        return self.fair_test and self.p_value <= SIGNIFICANCE and self.score > self.chance

    @property
    def moves_at_rest(self) -> float:
        """The share of resting time in which the ball would move."""
        return 1 - self.confusion[0][0]


@dataclass(frozen=True)
class ModelInfo:
    """What a model file's manifest says. `classes` begins with rest."""

    task: str
    method: str
    augment: str
    estimator: str
    features: FeatureSpec
    votes: int
    classes: tuple[str, ...]
    channels: tuple[str, ...]
    rate: float  # of the first recording; the model runs at any
    labels: Mapping[str, str]  # how the recordings' own labels were mapped
    recordings: tuple[str, ...]
    simulated: bool
    scores: Scores
    warnings: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Model:
    info: ModelInfo
    estimator: "PlainEstimator"
