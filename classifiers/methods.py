"""The methods and augmenters by name. Importing these tables loads none of them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from importlib import import_module
from typing import TYPE_CHECKING, Any

from acquisition.errors import MuballError
from acquisition.installation import TORCH
from acquisition.lights import HIGHEST_HZ, frequencies_of, require_distinct
from classifiers import electrodes
from classifiers.features.spec import MEASURES_OF_LIGHTS, RHYTHMS, FeatureSpec
from classifiers.model import Reference, Smoother
from classifiers.starter import prior as starter
from classifiers.tasks import CALM, GLANCE, SPOT, STEER, SWITCH, TASKS

if TYPE_CHECKING:
    from classifiers.augmenting import Oversampler
    from classifiers.estimators.plain import PlainEstimator

# Model files name their estimator by these keys, so a key never changes its meaning.
ESTIMATORS = {
    "adaboost": "estimators.baselines:AdaBoost",
    "alpha-rise": "estimators.alpha:AlphaRise",
    "ann": "estimators.baselines:Ann",
    "annealed-network": "neural.annealed:AnnealedNetwork",
    "bagging": "estimators.baselines:Bagging",
    "canonical-correlation": "estimators.cca:CanonicalCorrelation",
    "clustering-ensemble": "estimators.clustering_ensemble:ClusteringEnsemble",
    "csp-svm": "estimators.csp:CspSvm",
    "electrode-ensemble": "estimators.electrode_ensemble:ElectrodeEnsemble",
    "evoked-blend": "evoked.xdawn:EvokedBlend",
    "hdca": "evoked.hdca:Hdca",
    "lda": "estimators.lda:BandPowerLda",
    "mdrm": "evoked.mdrm:Mdrm",
    "naive-bayes": "estimators.baselines:NaiveBayes",
    "network": "neural.network:Network",
    "random-forest": "estimators.baselines:RandomForest",
    "sffs-lda": "estimators.lda:FloatingLda",
    "starter-discriminant": "starter.classifier:StarterDiscriminant",
    "svm": "estimators.baselines:Svm",
    "tangent": "estimators.tangent:TangentClassifier",
    "tone-detector": "estimators.tone_detector:ToneDetector",
    "tree": "estimators.baselines:Tree",
    "xdawn-tangent": "evoked.xdawn:XdawnTangent",
    # Only stored models have these.
    "adaptive-steering": "_released.adaptive:AdaptiveSteering",
    "adaptive-switch": "_released.adaptive:AdaptiveSwitch",
    "alpha": "_released.smoothing:AlphaDetector",
    "blend": "_released.blend:Blend",
    "sharpened-ensemble": "_released.smoothing:SharpenedEnsemble",
    "tracking-blend": "_released.blend:TrackingBlend",
}


@dataclass(frozen=True)
class Method:
    """The stages of a chain, and the electrodes to read. `settings` go to the estimator.

    `summary` says what it does and when to choose it.
    """

    summary: str
    estimator: str
    features: FeatureSpec
    electrodes: Callable[[Sequence[str]], tuple[str, ...]] = electrodes.motor_area
    rule: str = "vote"
    votes: int = 1
    settings: Mapping[str, Any] = field(default_factory=dict)
    is_adaptive: bool = False  # it begins from the starter model
    reference: Reference = field(default_factory=Reference)
    smoother: Smoother = field(default_factory=Smoother)
    needs_no_cues: bool = False  # it knows any class from rest alone, with no starter model

    def features_for(self, classes: Iterable[str]) -> FeatureSpec:
        """Its features. Those of lights listen for these ones, and a filter bank starts below them.

        Band number n of a bank begins 1 Hz below the slowest light's nth harmonic.
        """
        if self.features.measure not in MEASURES_OF_LIGHTS:
            return self.features
        lights, bands = frequencies_of(classes), self.features.bands
        require_distinct(lights)
        if len(bands) > 1:
            starts = (n * lights[0] - 1 for n in range(1, len(bands) + 1))
            bands = tuple((start, HIGHEST_HZ) for start in starts if start < HIGHEST_HZ)
        return replace(self.features, lights=lights, bands=bands)


@dataclass(frozen=True)
class Augmenter:
    """`summary` says what it does and when to choose it. `sampler` is where its class is."""

    summary: str
    sampler: str = ""


_BEST = "muball’s best method on real EEG. Start here."
_FOR_STUDY = "Choose it to compare methods, not to play well."
_RHYTHMS = FeatureSpec("band-powers", tuple(RHYTHMS.values()), 2.0, 0.5, average_reference=True)
_NARROW_BANDS = tuple((float(low), low + 2.0) for low in range(8, 44, 2))
_LDA_BANDS = tuple((float(low), low + 4.0) for low in range(8, 36, 4))
_NARROW = FeatureSpec("band-powers", _NARROW_BANDS, 1.0, 0.04, True, filter_order=2)
# Xu et al. filter at 2–30 Hz, which takes away part of a response as slow as the P300.
_EPOCHS = FeatureSpec("waveforms", ((1.0, 20.0),), 1.0, None, filter_order=4)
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
# How each is trained was chosen with benchmarks/spotting.py's protocol.
_NETWORKS = {
    "mcnn": (
        f"Manor and Geva’s wide convolutional network. It is slow to train. {_FOR_STUDY}",
        {"learning_rate": 1e-3, "noise": 0.5, "epochs": 5},
    ),
    "bn3": (
        f"A small convolutional network with batch normalisation. {_FOR_STUDY}",
        {"learning_rate": 3e-3, "noise": 1.0},
    ),
    "deepconvnet": (
        "A convolutional network four blocks deep. Choose it after a long calibration.",
        {"learning_rate": 3e-3},
    ),
    "lenet": (
        "The classic image network, with the epoch as its image. Choose it for a quick network "
        "on a headset of few channels.",
        {"learning_rate": 3e-3, "noise": 0.5},
    ),
    "eegnet": (
        "A compact network made for EEG, and the best in Xu et al.’s study. Choose it if you "
        "want a network; it comes close to auto.",
        {"learning_rate": 0.02},
    ),
}

_MOTOR = {
    "auto": Method(
        _BEST, "starter-discriminant", starter.FEATURES, electrodes.clear_of_gaze, is_adaptive=True
    ),
    "clustering-ensemble": Method(
        "Each electrode’s decision trees vote, as Miah et al. proposed. Choose it to watch the "
        "votes on a head while you play; it comes close to auto.",
        "electrode-ensemble",
        FeatureSpec("covariances", ((8.0, 14.0), (14.0, 26.0), (26.0, 36.0)), 0.5, 0.1),
    ),
    "published-ensemble": Method(
        "The clustering ensemble on its paper’s band powers, with one vote for each tree. "
        f"{_FOR_STUDY}",
        "clustering-ensemble",
        _RHYTHMS,
        electrodes.hand_areas,
    ),
    "tangent": Method(
        "How the channels vary together at 8–30 Hz, read by logistic regression. Choose it "
        "to match pyRiemann’s usual pipeline.",
        "tangent",
        FeatureSpec("covariances", ((8.0, 30.0),), 1.0, 0.1),
    ),
    "lda": Method(
        "The classic: a linear discriminant on each channel’s mu and beta power. Choose it "
        "for a model whose weights are easy to read.",
        "lda",
        FeatureSpec("band-powers", ((8.0, 14.0), (14.0, 30.0)), 1.0, 0.1, average_reference=True),
    ),
    "sffs-lda": Method(
        "A linear discriminant on the ten narrow bands that tell most. Choose it to find out "
        "which bands those are.",
        "sffs-lda",
        _NARROW,
        electrodes.central_five,
    ),
    "csp-svm": Method(
        "Cheng et al.’s baseline: three spatial patterns and a linear SVM. Choose it if you have "
        "only C3, Cz and C4.",
        "csp-svm",
        FeatureSpec("covariances", ((7.0, 30.0),), 2.0, 0.1),
        electrodes.central_three,
    ),
    "cnn-fc": Method(
        "Cheng et al.’s six-layer network on the waves at C3, Cz and C4. It is slow, and needs "
        f"hours of signal. {_FOR_STUDY}",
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
    name: Method(
        f"{title} on Miah et al.’s band powers. {_FOR_STUDY}", name, _RHYTHMS, electrodes.hand_areas
    )
    for name, title in _BASELINES.items()
}

# Whatever its classifier, a method follows the day and is smoothed as its task's `auto` is.
# benchmarks/ablation.py shows what the memory and the seconds are worth.
_FOLLOWING = Reference("running-mean", memory_s=60.0)
_STEERING = {
    name: replace(method, reference=_FOLLOWING, smoother=Smoother("fading-mean", 1.0))
    for name, method in _MOTOR.items()
}

# A switch looks for a brief change, and not for a state that is held.
_BRIEFLY_FOLLOWING, _BRIEF_MEAN = Reference("running-mean", 30.0), Smoother("recent-mean", 1.5)
_SWITCHING = {
    name: replace(method, reference=_BRIEFLY_FOLLOWING, smoother=_BRIEF_MEAN, rule="crossing")
    for name, method in _MOTOR.items()
} | {
    "lda": Method(
        "A linear discriminant on each electrode’s own power in seven bands. Choose it with an "
        "augmenter, which it needs to learn from few movements.",
        "lda",
        FeatureSpec("covariances", _LDA_BANDS, 0.5, 0.1, filter_order=2),
        electrodes.clear_of_gaze,
        rule="crossing",
        reference=replace(_BRIEFLY_FOLLOWING, name="sharpened-mean"),
        smoother=_BRIEF_MEAN,
    ),
    "published-lda": Method(
        "Al Moubayed et al.’s linear discriminant on 18 narrow bands at five electrodes, with "
        f"their rule for an onset. {_FOR_STUDY}",
        "lda",
        _NARROW,
        electrodes.central_five,
        rule="onset",
        reference=_BRIEFLY_FOLLOWING,
    ),
}

_SPOTTING = {
    "auto": Method(_BEST, "evoked-blend", _SLOW_EPOCHS),
    "xdawn-tangent": Method(
        "How much an epoch resembles the mean responses, read by logistic regression. Choose it "
        "to match pyRiemann’s usual pipeline.",
        "xdawn-tangent",
        _SLOW_EPOCHS,
    ),
    "hdca": Method(
        f"Weighs the channels in four parts of a second, then the parts. {_FOR_STUDY}",
        "hdca",
        _EPOCHS,
    ),
    "mdrm": Method(
        "Picks the class whose mean covariance lies nearest. Choose it for a simple method with "
        "nothing to tune.",
        "mdrm",
        _EPOCHS,
    ),
} | {
    name: Method(summary, "annealed-network", _EPOCHS, settings={"architecture": name, **training})
    for name, (summary, training) in _NETWORKS.items()
}

# Three bands of alpha, between one in which blinks show and one in which muscle does.
_ALPHA_BANDS = ((3.0, 6.0), (7.0, 9.0), (9.0, 11.0), (11.0, 13.0), (20.0, 40.0))
_CALMING = {
    "auto": Method(
        "Finds where your alpha rhythm grows with closed eyes. Blinks and muscle count against it.",
        "alpha-rise",
        FeatureSpec("covariances", _ALPHA_BANDS, 1.0, 0.1),
        electrodes.back_of_head,
        # Its reference is fixed, since a running mean would take a long calm for the usual level.
        smoother=Smoother("fading-mean", 1.5),  # alpha comes in bursts
    ),
}

_GLANCING = {
    "auto": Method(
        "Weighs each light’s frequency and harmonics against the noise beside them. It works from "
        "rest alone, and learns where you answer each. Start here.",
        "tone-detector",
        FeatureSpec("tones", ((3.0, 48.0),), 3.0, 0.1, spare_s=1.0),
        electrodes.visual_area,
        reference=_FOLLOWING,  # and no smoother, as the tapered window is one
        needs_no_cues=True,
    ),
    "cca": Method(
        f"Lin et al.’s canonical correlation with each light’s waves. {_FOR_STUDY}",
        "canonical-correlation",
        FeatureSpec("projections", ((4.0, HIGHEST_HZ),), 2.0, 0.1, filter_order=4),
        electrodes.visual_area,
        needs_no_cues=True,
    ),
    "filter-bank-cca": Method(
        f"Chen et al.’s canonical correlation in three bands, one for each harmonic. {_FOR_STUDY}",
        "canonical-correlation",
        FeatureSpec("projections", ((4.0, HIGHEST_HZ),) * 3, 2.0, 0.1, filter_order=4),
        electrodes.visual_area,
        needs_no_cues=True,
    ),
}

METHODS = {
    STEER: _STEERING,
    SWITCH: _SWITCHING,
    SPOT: {
        name: replace(
            method, electrodes=electrodes.whole_head, reference=_FOLLOWING, rule=TASKS[SPOT].rule
        )
        for name, method in _SPOTTING.items()
    },
    CALM: _CALMING,
    GLANCE: _GLANCING,
}

AUGMENTERS = {
    "none": Augmenter("Train on the recordings as they are."),
    "smote": Augmenter(
        "SMOTE makes up windows by blending neighbours. It is quick; try it when a class is rare.",
        "augmenting:Smote",
    ),
    "gmmn": Augmenter(
        "GMMN makes up windows with a network that mimics the real ones. Choose it for an lda "
        "switch, whose movements are few.",
        "neural.gmmn:Gmmn",
    ),
    "wgan-gp": Augmenter(
        "WGAN-GP makes up responses with an adversarial network. It is here to compare with "
        "bwgan-gp.",
        "neural.gan:WganGp",
    ),
    "bwgan-gp": Augmenter(
        "BWGAN-GP makes up responses with Xu et al.’s balanced adversarial network. Try it with a "
        "network, where it may gain a point or two.",
        "neural.gan:BwganGp",
    ),
}

_NEURAL = "neural."


def is_neural(choice: Method | Augmenter) -> bool:
    """Whether it trains a network, which takes minutes and needs PyTorch."""
    return _place_of(choice).startswith(_NEURAL)


def why_unavailable(choice: Method | Augmenter) -> str:
    """One sentence on why this computer cannot run it, or nothing if it can."""
    return _missing(_place_of(choice))


def require_available(augmenter: str) -> None:
    """Refuse an augmenter that this computer cannot run, before any work is done."""
    if reason := why_unavailable(AUGMENTERS[augmenter]):
        raise MuballError(reason)


def make_estimator(name: str, settings: Mapping[str, Any]) -> "PlainEstimator":
    """The estimator with this key in `ESTIMATORS`, not yet fitted."""
    return _load(ESTIMATORS[name])(**settings)


def make_sampler(name: str, shape: tuple[int, ...], **settings: Any) -> "Oversampler":
    """The generator of this augmenter, for rows that are flattened arrays of this `shape`."""
    return _load(AUGMENTERS[name].sampler)(shape, **settings)


def _place_of(choice: Method | Augmenter) -> str:
    return ESTIMATORS[choice.estimator] if isinstance(choice, Method) else choice.sampler


def _missing(place: str) -> str:
    if not place.startswith(_NEURAL):
        return ""
    return TORCH.why_missing("This method", instead="choose another method")


def _load(place: str) -> Any:
    if reason := _missing(place):
        raise MuballError(reason)
    module, _, name = place.partition(":")
    return getattr(import_module(f"classifiers.{module}"), name)
