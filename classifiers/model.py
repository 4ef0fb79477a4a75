"""A trained model, with everything needed to run it and to judge it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any, Literal

import numpy as np
from msgspec import Meta

from acquisition.arrays import FloatArray
from classifiers.features.measures import Relevel
from classifiers.features.spec import FeatureSpec
from classifiers.scores import Figure, Scores

if TYPE_CHECKING:
    from classifiers.estimators.plain import PlainEstimator

Curve = tuple[float, ...]
Reliance = Mapping[str, Mapping[str, Mapping[str, float]]]
"""Kind of signal -> movement -> electrode -> how its power correlates with deciding on it."""
Damping = Mapping[str, Mapping[str, Figure]]
"""Movement -> electrode -> by how many dB its rhythms are weaker than at rest."""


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


@dataclass(frozen=True)
class Reference:
    """How the signal is brought to the level that the classifier knows.

    A "fixed" one leaves it as it is, until the model is re-centred on a recording of rest. The
    others follow a running mean of the last `memory_s` seconds, as `decoding.reference` explains.
    """

    name: Literal["fixed", "running-mean", "sharpened-mean"] = "fixed"
    memory_s: Annotated[float, Meta(ge=1)] = 60.0

    @property
    def follows(self) -> bool:
        """Whether it follows the day by itself."""
        return self.name != "fixed"


@dataclass(frozen=True)
class Smoother:
    """How the logits are averaged: over the last `seconds`, or fading by 1/e in that time.

    `offset` is added to the first class's logit, and brings that to 0 at the signal's usual level.
    The mean is multiplied by `scale`, and then the first class gets a head start of `lean`.
    """

    name: Literal["none", "fading-mean", "recent-mean"] = "none"
    seconds: Annotated[float, Meta(ge=0, le=60)] = 0.0
    offset: float = 0.0
    scale: float = 1.0
    lean: float = 0.0


@dataclass(frozen=True, kw_only=True)
class ModelInfo:
    """What a model file's manifest says. `classes` begins with the quiet one, if there is one.

    Its chain is `features`, `reference`, `estimator`, `smoother` and `rule`.
    """

    task: str
    method: str
    augment: str
    features: FeatureSpec
    reference: Reference = Reference()
    estimator: str
    smoother: Smoother = Smoother()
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
    damping: Damping = field(default_factory=dict)
    generated: Generated | None = None
    plain_score: float | None = None  # on the same folds without the augmenter
    credit: str = ""  # for the public data behind the starter model, if it began from that

    @property
    def chain(self) -> tuple[str, ...]:
        """The names of its five stages, from the signal to the command."""
        reference, smoother = self.reference.name, self.smoother.name
        return self.features.measure, reference, self.estimator, smoother, self.rule

    @property
    def augmenter_hurt(self) -> bool:
        """Whether the score, as shown in whole percent, is lower than without the augmenter."""
        if self.plain_score is None:
            return False
        return round(100 * self.scores.score) < round(100 * self.plain_score)


@dataclass(frozen=True, eq=False)
class Model:
    """A fitted estimator, and the level of the signal that it expects.

    `rest` is that level in training, and `todays_rest` a newer one for a fixed reference. By the
    `fingerprints` a test knows the training recordings again, even if cropped or resampled.
    """

    info: ModelInfo
    estimator: "PlainEstimator"
    rest: FloatArray
    todays_rest: FloatArray | None = None
    fingerprints: tuple[FloatArray, ...] = ()

    @cached_property
    def as_trained(self) -> Relevel:
        """A function that moves today's features to the training's level, if that is fixed."""
        if self.todays_rest is None or self.info.reference.follows:
            return np.asarray
        return self.info.features.kind.relevelling(self.todays_rest, self.rest)
