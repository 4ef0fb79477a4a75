"""One fit. Everything that learns from data does so in here, away from the tested trials."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from acquisition.arrays import FloatArray, IntArray, LabelArray
from acquisition.errors import MuballError, listing
from classifiers.electrodes import mirror_of
from classifiers.estimators.plain import SYNTHETIC, PlainEstimator
from classifiers.methods import make_estimator, require_available
from classifiers.progress import Watcher
from classifiers.tasks import TASKS
from classifiers.training.augmentation import additions
from classifiers.training.dataset import Dataset
from classifiers.training.head_start import centred_run_by_run, known_classes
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

    @property
    def real(self) -> "Examples":
        """The real windows alone, each once."""
        count = np.count_nonzero(self.trials != SYNTHETIC) - self.repeats
        return Examples(self.X[:count], self.y[:count], self.trials[:count])

    def topped_up(self, X: FloatArray, y: LabelArray, collapsed: bool) -> "Examples":
        """With the made-up windows that follow the real ones in `X` and `y`."""
        trials = np.pad(self.trials, (0, len(y) - len(self.y)), constant_values=SYNTHETIC)
        return Examples(np.concatenate([self.X, X[len(self.X) :]]), y, trials, collapsed)


def examples_for(
    data: Dataset,
    tested: IntArray,
    options: TrainingOptions,
    watch: Watcher = lambda losses: None,
) -> Examples:
    """The windows to train on while `tested` is held out, augmented if the options ask."""
    rows = training_rows(data, tested, options)
    values = centred_run_by_run(data, rows) if options.recipe.is_adaptive else data.values[rows]
    real = Examples(values, data.label[rows], data.trial[rows])
    counts = Counter(real.y.tolist())
    # The starter model stands in for a missing class, as long as there is any signal at all.
    can_do_without = len(rows) >= _FEWEST_WINDOWS and options.augment == "none"
    known = known_classes(options, data.channels) if can_do_without else ()
    needed = [name for name in data.classes if name not in known]
    if scarce := [name for name in needed if counts[name] < _FEWEST_WINDOWS]:
        remedy = (
            "record more trials" if options.joint == "all" else "record more trials, or longer ones"
        )
        raise TooLittleSignal(
            f"Too little clean signal of {listing(scarce)} is left to train on once trials are "
            f"set aside for testing; {remedy}."
        )
    if options.augment == "none":
        return real
    classes, targets = np.unique(real.y, return_inverse=True)
    added = additions(real.X, targets, data.spec.kind, options, watch)
    if added is None:
        return replace(real, collapsed=True)
    shown = np.concatenate([np.arange(len(rows)), added.repeated])
    return Examples(
        np.concatenate([real.X[shown], added.made]),
        np.concatenate([real.y[shown], classes[added.made_targets]]),
        np.pad(real.trials[shown], (0, len(added.made)), constant_values=SYNTHETIC),
        repeats=len(added.repeated),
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
        estimator.set_params(channels=list(channels), classes=list(classes))
    return estimator.set_params(**options.settings)


def fitted(examples: Examples, options: TrainingOptions, data: Dataset) -> PlainEstimator:
    """A new estimator, fitted to the examples."""
    estimator = blank_estimator(options, data.channels, data.classes)
    estimator.fit(examples.X, examples.y, examples.trials)
    if TASKS[options.task].is_self_paced and len(examples.real.y) < len(examples.y):
        # A switch that took movements to be as common as an augmenter made them would fire at rest.
        estimator.restore_odds(examples.real.X, examples.real.y, examples.real.trials)
    return estimator
