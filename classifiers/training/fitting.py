"""One fit. Everything that learns from data does so in here, away from the tested trials."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from acquisition.arrays import FloatArray, IntArray, LabelArray
from acquisition.errors import MuballError, listing
from classifiers.electrodes import mirror_of
from classifiers.estimators.plain import SYNTHETIC, PlainEstimator
from classifiers.features.measures import Measure
from classifiers.methods import make_estimator, require_available
from classifiers.progress import Watcher
from classifiers.starter.prior import KNOWN_CLASSES, starter_serves
from classifiers.training.augmentation import additions
from classifiers.training.centring import Centring
from classifiers.training.dataset import Dataset
from classifiers.training.folds import clear_of
from classifiers.training.options import TrainingOptions
from classifiers.training.selection import training_rows

NOTHING = np.empty(0, np.intp)

_FEWEST_WINDOWS = 6  # of a class in a fold


class TooLittleSignal(MuballError):
    """Some class has too few windows left to train on."""


@dataclass(frozen=True, eq=False)
class Examples:
    """What an estimator is fitted to. `collapsed` means that an augmenter was tried in vain.

    The real windows come first. An augmenter repeats some of them next, and `repeats` says how
    many. Its made-up windows come last, with `SYNTHETIC` for their trial.
    """

    X: FloatArray
    y: LabelArray
    trials: IntArray
    collapsed: bool = False
    repeats: int = 0
    centring: Centring | None = None  # what brought the windows to one level

    @property
    def real(self) -> "Examples":
        """The real windows alone, each once."""
        count = np.count_nonzero(self.trials != SYNTHETIC) - self.repeats
        return Examples(self.X[:count], self.y[:count], self.trials[:count])

    def kind(self, data: Dataset) -> Measure:
        """The measure of `X`, which the reference may have made another than the dataset's."""
        return self.centring.kind if self.centring else data.spec.kind


def known_classes(options: TrainingOptions, channels: Sequence[str]) -> tuple[str, ...]:
    """The classes that this method knows at these electrodes before it has seen any trial."""
    return KNOWN_CLASSES if options.recipe.is_adaptive and starter_serves(channels) else ()


def examples_for(
    data: Dataset,
    tested: IntArray,
    options: TrainingOptions,
    watch: Watcher = lambda losses: None,
) -> Examples:
    """The windows to train on while `tested` is held out, augmented if the options ask."""
    rows = training_rows(data, tested, options)
    counts = Counter(data.label[rows].tolist())
    # The starter model stands in for a missing class, as long as there is any signal at all.
    can_do_without = len(rows) >= _FEWEST_WINDOWS and options.augment == "none"
    known = data.classes if options.recipe.needs_no_cues else known_classes(options, data.channels)
    needed = [name for name in data.classes if not (can_do_without and name in known)]
    if scarce := [name for name in needed if counts[name] < _FEWEST_WINDOWS]:
        remedy = (
            "record more trials" if options.joint == "all" else "record more trials, or longer ones"
        )
        raise TooLittleSignal(
            f"Too little clean signal of {listing(scarce)} is left to train on once trials are "
            f"set aside for testing; {remedy}."
        )
    untested = clear_of(data, tested) & data.whole & np.isin(data.run, data.run[rows])
    centring = Centring(data, np.flatnonzero(untested), options.recipe.reference)
    real = Examples(centring(rows), data.label[rows], data.trial[rows], centring=centring)
    if options.augment == "none":
        return real
    classes, targets = np.unique(real.y, return_inverse=True)
    added = additions(real.X, targets, centring.kind, options, watch)
    if added is None:
        return replace(real, collapsed=True)
    shown = np.concatenate([np.arange(len(rows)), added.repeated])
    return Examples(
        np.concatenate([real.X[shown], added.made]),
        np.concatenate([real.y[shown], classes[added.made_targets]]),
        np.pad(real.trials[shown], (0, len(added.made)), constant_values=SYNTHETIC),
        repeats=len(added.repeated),
        centring=centring,
    )


def blank_estimator(
    options: TrainingOptions, channels: tuple[str, ...] = (), classes: tuple[str, ...] = ()
) -> PlainEstimator:
    """The method's estimator with the options' settings, not yet fitted."""
    require_available(options.augment)
    estimator = make_estimator(options.recipe.estimator, options.recipe.settings)
    known = estimator.get_params()
    if unknown := sorted(set(options.settings) - set(known)):
        raise MuballError(
            f"The method {options.method} has no setting {unknown[0]}; "
            "leave it out, or choose the method it belongs to."
        )
    if "random_state" in known:
        estimator.set_params(random_state=options.seed)
    if "mirror" in known:
        estimator.set_params(mirror=mirror_of(channels))
    if options.recipe.is_adaptive:
        estimator.set_params(channels=list(channels))
    if options.recipe.is_adaptive or options.recipe.needs_no_cues:
        estimator.set_params(classes=list(classes))
    return estimator.set_params(**options.settings)


def fitted(examples: Examples, options: TrainingOptions, data: Dataset) -> PlainEstimator:
    """A new estimator, fitted to the examples."""
    estimator = blank_estimator(options, data.channels, data.classes)
    return estimator.fit(examples.X, examples.y, examples.trials)
