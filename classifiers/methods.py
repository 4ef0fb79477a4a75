"""The methods and augmenters by name. Importing these tables loads none of them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from importlib import import_module
from typing import TYPE_CHECKING, Any

from classifiers import electrodes
from classifiers.features.spec import RHYTHMS, FeatureSpec
from classifiers.tasks import CALM, SPOT, STEER, SWITCH, TASKS

if TYPE_CHECKING:
    from classifiers.augmenting import Oversampler
    from classifiers.estimators.plain import PlainEstimator

# Model files name their estimator by these keys, so a key never changes its meaning.
ESTIMATORS = {
    "adaboost": "estimators.baselines:AdaBoost",
    "alpha": "estimators.alpha:AlphaDetector",
    "ann": "estimators.baselines:Ann",
    "bagging": "estimators.baselines:Bagging",
    "blend": "estimators.blend:Blend",
    "clustering-ensemble": "estimators.clustering_ensemble:ClusteringEnsemble",
    "csp-svm": "estimators.csp:CspSvm",
    "evoked-blend": "evoked.xdawn:EvokedBlend",
    "hdca": "evoked.hdca:Hdca",
    "lda": "estimators.lda:BandPowerLda",
    "mdrm": "evoked.mdrm:Mdrm",
    "naive-bayes": "estimators.baselines:NaiveBayes",
    "network": "neural.network:Network",
    "random-forest": "estimators.baselines:RandomForest",
    "sffs-lda": "estimators.lda:FloatingLda",
    "svm": "estimators.baselines:Svm",
    "tangent": "estimators.tangent:TangentClassifier",
    "tracking-blend": "estimators.blend:TrackingBlend",
    "tree": "estimators.baselines:Tree",
    "xdawn-tangent": "evoked.xdawn:XdawnTangent",
}


@dataclass(frozen=True)
class Method:
    """`settings` go to the estimator. `rule` turns its probabilities into commands."""

    summary: str
    estimator: str
    features: FeatureSpec
    electrodes: Callable[[Sequence[str]], tuple[str, ...]] = electrodes.motor_area
    rule: str = "vote"
    votes: int = 3
    settings: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Augmenter:
    summary: str
    sampler: str = ""


_BEST = "muball’s best method on real EEG. Start here."
_RHYTHMS = FeatureSpec("band-powers", tuple(RHYTHMS.values()), 2.0, 0.5, average_reference=True)
_NARROW_BANDS = tuple((float(low), low + 2.0) for low in range(8, 44, 2))
_NARROW = FeatureSpec("band-powers", _NARROW_BANDS, 1.0, 0.04, True, filter_order=2)
_EPOCHS = FeatureSpec("waveforms", ((2.0, 30.0),), 1.0, None, filter_order=4)
_SLOW_EPOCHS = FeatureSpec("waveforms", ((1.0, 20.0),), 0.8, None, filter_order=4)

_BASELINES = {
    "ann": "A small neural network",
    "svm": "A support vector machine",
    "naive-bayes": "Naive Bayes",
    "tree": "One decision tree",
    "random-forest": "A random forest",
    "bagging": "Bagged decision trees",
    "adaboost": "Boosted decision stumps",
}
_NETWORKS = {
    "mcnn": "Manor and Geva’s wide convolutional network. Slow to train.",
    "bn3": "A small convolutional network with batch normalisation.",
    "deepconvnet": "A convolutional network four blocks deep.",
    "lenet": "The classic image network, with the epoch as its image.",
    "eegnet": "A compact network made for EEG, and the best in Xu et al.’s study.",
}

_STEERING = {
    "auto": Method(
        _BEST,
        "tracking-blend",
        FeatureSpec("covariances", ((8.0, 14.0), (14.0, 22.0), (22.0, 36.0)), 0.5, 0.1),
        votes=1,
    ),
    "clustering-ensemble": Method(
        "Miah et al.’s vote of decision trees over each electrode’s band powers.",
        "clustering-ensemble",
        _RHYTHMS,
        electrodes.hand_areas,
    ),
    "tangent": Method(
        "How the channels vary together at 8–30 Hz, read by logistic regression.",
        "tangent",
        FeatureSpec("covariances", ((8.0, 30.0),), 1.0, 0.1),
    ),
    "lda": Method(
        "The classic: a linear discriminant on each channel’s mu and beta power.",
        "lda",
        FeatureSpec("band-powers", ((8.0, 14.0), (14.0, 30.0)), 1.0, 0.1, average_reference=True),
    ),
    "sffs-lda": Method(
        "A linear discriminant on the ten narrow bands that tell most.",
        "sffs-lda",
        _NARROW,
        electrodes.central_five,
        votes=5,
    ),
    "csp-svm": Method(
        "Cheng et al.’s baseline: three spatial patterns and a linear SVM.",
        "csp-svm",
        FeatureSpec("covariances", ((7.0, 30.0),), 2.0, 0.1),
        electrodes.central_three,
    ),
    "cnn-fc": Method(
        "Cheng et al.’s six-layer network on the waves at C3, Cz and C4. Slow to train.",
        "network",
        FeatureSpec("waveforms", ((7.0, 30.0),), 2.0, 0.2),
        electrodes.central_three,
        settings={
            "architecture": "cnn-fc",
            "adadelta": True,
            "learning_rate": 1.0,
            "balanced": True,
            "epochs": 10,
            "patience": 4,
        },
    ),
} | {
    name: Method(f"{title} on the ensemble’s band powers.", name, _RHYTHMS, electrodes.hand_areas)
    for name, title in _BASELINES.items()
}

_SWITCHING = {
    name: replace(method, rule=TASKS[SWITCH].rule) for name, method in _STEERING.items()
} | {
    "auto": Method(
        _BEST, "blend", FeatureSpec("covariances", ((8.0, 30.0),), 0.75, 0.1), rule="trigger"
    ),
    "lda": Method(
        "Al Moubayed et al.’s linear discriminant on 18 narrow bands at five electrodes.",
        "lda",
        _NARROW,
        electrodes.central_five,
        rule="onset",
    ),
}

_SPOTTING = {
    "auto": Method(_BEST, "evoked-blend", _SLOW_EPOCHS),
    "xdawn-tangent": Method(
        "How much an epoch resembles the mean responses, read by logistic regression.",
        "xdawn-tangent",
        _SLOW_EPOCHS,
    ),
    "hdca": Method(
        "Weighs the channels in four parts of a second, then the parts.", "hdca", _EPOCHS
    ),
    "mdrm": Method("Picks the class whose mean covariance lies nearest.", "mdrm", _EPOCHS),
} | {
    name: Method(summary, "network", _EPOCHS, settings={"architecture": name})
    for name, summary in _NETWORKS.items()
}

# Three bands of alpha, between one in which blinks show and one in which muscle does.
_ALPHA_BANDS = ((3.0, 6.0), (7.0, 9.0), (9.0, 11.0), (11.0, 13.0), (20.0, 40.0))
_CALMING = {
    "auto": Method(
        "Finds where your alpha rhythm grows with closed eyes. Blinks and muscle count against it.",
        "alpha",
        FeatureSpec("covariances", _ALPHA_BANDS, 1.0, 0.1),
        electrodes.back_of_head,
        votes=1,
    ),
}

METHODS = {
    STEER: _STEERING,
    SWITCH: _SWITCHING,
    SPOT: {
        name: replace(method, electrodes=electrodes.whole_head, rule=TASKS[SPOT].rule)
        for name, method in _SPOTTING.items()
    },
    CALM: _CALMING,
}

AUGMENTERS = {
    "none": Augmenter("Train on the recordings as they are."),
    "smote": Augmenter("Tops rare classes up with blends of their neighbours.", "augmenting:Smote"),
    "gmmn": Augmenter("Tops rare classes up from a network that mimics them.", "neural.gmmn:Gmmn"),
    "wgan-gp": Augmenter("Makes up targets with an adversarial network.", "neural.gan:WganGp"),
    "bwgan-gp": Augmenter(
        "Makes up targets with Xu et al.’s balanced adversarial network.", "neural.gan:BwganGp"
    ),
}


def make_estimator(name: str, settings: Mapping[str, Any]) -> "PlainEstimator":
    return _load(ESTIMATORS[name])(**settings)


def make_sampler(name: str, shape: tuple[int, ...], **settings: Any) -> "Oversampler":
    return _load(AUGMENTERS[name].sampler)(shape, **settings)


def _load(place: str) -> Any:
    module, _, name = place.partition(":")
    return getattr(import_module(f"classifiers.{module}"), name)
