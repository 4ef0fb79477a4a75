"""A trained model, with everything needed to run it and to judge it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from acquisition.arrays import FloatArray
from classifiers.features.measures import Relevel
from classifiers.features.spec import FeatureSpec
from classifiers.scores import Scores

if TYPE_CHECKING:
    from classifiers.estimators.plain import PlainEstimator

Curve = tuple[float, ...]
Reliance = Mapping[str, Mapping[str, Mapping[str, float]]]
"""Kind of signal -> movement -> electrode -> how its power correlates with deciding on it."""


@dataclass(frozen=True)
class Generated:
    """A look at made-up windows beside real ones. Points are a projection of whole windows.

    Only pictures have curves: in µV, the mean first, at the electrode where targets stand out most.
    """

    channel: str
    real_curves: tuple[Curve, ...]
    made_curves: tuple[Curve, ...]
    points: Mapping[str, tuple[tuple[float, float], ...]]
    # Three AUCs, of a classifier that:
    told_apart: float | None = None  # tells made-up windows from real ones; 0.5 is best
    made_up_score: float | None = None  # learnt from made-up windows alone, on unseen real ones
    real_score: float | None = None  # learnt from real windows, on the same unseen ones


@dataclass(frozen=True, kw_only=True)
class ModelInfo:
    """What a model file's manifest says. `classes` begins with the quiet one."""

    task: str
    method: str
    augment: str
    estimator: str
    features: FeatureSpec
    rule: str
    setting: int  # the rule's: how many votes, or how sensitive
    classes: tuple[str, ...]
    channels: tuple[str, ...]
    rate: float  # of the first recording; the model runs at any
    labels: Mapping[str, str]  # how the recordings' own labels were mapped
    recordings: tuple[str, ...]  # the key of each run that it learnt from
    simulated: bool
    scores: Scores
    warnings: tuple[str, ...]
    joint: str = "all"
    ratio: float = 1.0
    chosen_settings: Mapping[str, Any] = field(default_factory=dict)  # of the estimator
    recentred_on: str = ""  # the name of a recording of rest
    picture_s: float | None = None  # from one picture to the next in calibration
    reliance: Reliance = field(default_factory=dict)
    generated: Generated | None = None
    plain_score: float | None = None  # on the same folds without the augmenter
    credit: str = ""  # for the public data behind the starter model, if it began from that

    @property
    def augmenter_hurt(self) -> bool:
        """Whether the score, as shown in whole percent, is lower than without the augmenter."""
        if self.plain_score is None:
            return False
        return round(100 * self.scores.score) < round(100 * self.plain_score)


@dataclass(frozen=True, eq=False)
class Model:
    """A fitted estimator, and the level of the resting signal that it expects.

    `rest` is that level in training, and `todays_rest` a newer one. By the `fingerprints` a test
    knows the training recordings again, even if they were cropped or resampled.
    """

    info: ModelInfo
    estimator: "PlainEstimator"
    rest: FloatArray
    todays_rest: FloatArray | None = None
    fingerprints: tuple[FloatArray, ...] = ()

    @cached_property
    def as_trained(self) -> Relevel:
        """A function that moves today's features to the resting level of the training."""
        if self.todays_rest is None:
            return np.asarray
        return self.info.features.kind.relevelling(self.todays_rest, self.rest)
