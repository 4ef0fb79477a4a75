"""The methods and augmenters by name. Importing this table loads none of them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from importlib import import_module
from typing import TYPE_CHECKING, Any

from classifiers.electrodes import hand_areas, motor_area
from classifiers.features.spec import RHYTHMS, FeatureSpec

if TYPE_CHECKING:
    from classifiers.estimators.plain import PlainEstimator

TASKS = ("steer",)
MOST_VOTES = 50

# Model files name their estimator by these keys, so a key never changes its meaning.
ESTIMATORS = {
    "clustering-ensemble": "classifiers.estimators.clustering_ensemble:ClusteringEnsemble",
    "lda": "classifiers.estimators.lda:BandPowerLda",
    "tangent": "classifiers.estimators.tangent:TangentClassifier",
}


@dataclass(frozen=True)
class Method:
    summary: str
    estimator: str
    features: FeatureSpec
    votes: int
    electrodes: Callable[[Sequence[str]], tuple[str, ...]] = motor_area


@dataclass(frozen=True)
class Augmenter:
    """`build` takes a seed and gives an object with imbalanced-learn's `fit_resample`."""

    summary: str
    build: Callable[[int], Any] | None


def _smote(seed: int) -> Any:
    from imblearn.over_sampling import SMOTE

    return SMOTE(random_state=seed)


_TANGENT = Method(
    "How the channels vary together at 8–30 Hz, read by logistic regression.",
    "tangent",
    FeatureSpec("covariances", ((8.0, 30.0),), window_s=1.0, step_s=0.1),
    votes=3,
)

METHODS = {
    "auto": replace(_TANGENT, summary="muball’s best method on real EEG. Start here."),
    "clustering-ensemble": Method(
        "Miah et al.’s vote of decision trees over each electrode’s band powers.",
        "clustering-ensemble",
        FeatureSpec("band-powers", tuple(RHYTHMS.values()), 2.0, 0.5, average_reference=True),
        votes=3,
        electrodes=hand_areas,
    ),
    "tangent": _TANGENT,
    "lda": Method(
        "The classic: a linear discriminant on each channel’s mu and beta power.",
        "lda",
        FeatureSpec("band-powers", ((8.0, 14.0), (14.0, 30.0)), 1.0, 0.1, average_reference=True),
        votes=3,
    ),
}

AUGMENTERS = {
    "none": Augmenter("Train on the recordings as they are.", None),
    "smote": Augmenter("Even out rare classes with blends of their neighbours (SMOTE).", _smote),
}


def make_estimator(name: str, settings: Mapping[str, Any]) -> "PlainEstimator":
    module, _, class_name = ESTIMATORS[name].partition(":")
    return getattr(import_module(module), class_name)(**settings)
