"""muball's methods as one scikit-learn classifier of raw epochs."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator, ClassifierMixin
from sklearn.utils.multiclass import check_classification_targets
from sklearn.utils.validation import check_is_fitted, validate_data

from acquisition.arrays import FloatArray
from acquisition.channels import Layout, standard_names, without_shared_reference
from acquisition.errors import MuballError
from acquisition.files.mne_objects import is_from_mne
from acquisition.limits import require_within_limits
from acquisition.units import MICROVOLTS_PER, evident_unit
from classifiers.features.spec import FeatureSpec
from classifiers.training.epoch_labels import classes_of, task_of
from classifiers.training.epochs import fit_epochs
from classifiers.training.options import TrainingOptions
from muball._arguments import Labels, Names, label_map, name_list, with_keywords

_JUDGED_EPOCHS = 20  # enough to tell volts from µV
_AS_EPOCHS = {"allow_nd": True, "dtype": np.float64, "ensure_all_finite": False}


class InvalidEpochs(MuballError, ValueError):
    """scikit-learn expects a `ValueError` for whatever it should not have been given."""


class Classifier(ClassifierMixin, BaseEstimator):
    """A classifier of raw epochs, (trials, channels, samples), in µV or in volts.

    channels, rate: the name of each row, and the sampling rate in Hz. MNE's `Epochs` bring their
        own. The method chooses among the channels, and `channels_` says which it reads.
    method: "auto", "clustering-ensemble", or any other of the task's.
    augment: such as "smote" or "gmmn". Signal is made up inside `fit`, from its epochs alone.
    task: by default what the labels name, or else "steer", which is for imagined movement.
    labels: the class of each label that muball would not know, as in {0: "left", 1: "right"}.
        `meanings_` says what each of `classes_` was taken for.
    recentre: first bring the epochs of each `predict` to the training's level, by their own mean,
        as a game follows the day. It is for another session, and needs a mix of the classes.
    settings: the method's own, such as {"clusters": 3}.
    """

    def __init__(
        self,
        channels: Names | None = None,
        rate: float | None = None,
        method: str = "auto",
        *,
        augment: str = "none",
        task: str | None = None,
        labels: Labels = None,
        recentre: bool = False,
        ratio: float = 1.0,
        settings: Mapping[str, float] | None = None,
        random_state: int = 0,
    ) -> None:
        self.channels = channels
        self.rate = rate
        self.method = method
        self.augment = augment
        self.task = task
        self.labels = labels
        self.recentre = recentre
        self.ratio = ratio
        self.settings = settings
        self.random_state = random_state

    def fit(self, X: Any, y: Any) -> Self:
        """Learn from the epochs `X` and the label of each, `y`."""
        with _as_value_errors():
            y = validate_data(self, y=y)
            check_classification_targets(y)
            self.classes_ = np.unique(y)
            labels, mapping = [str(each) for each in self.classes_], label_map(self.labels)
            options = self._options(self.task or task_of(labels, mapping))
            X, described = _unpacked(X, options.recipe.features)
            X, y = validate_data(self, X, y, **_AS_EPOCHS)
            layout = self._agreeing(described) if described else self._layout()
            _require_sound(X, layout)
            classes = classes_of(labels, mapping, options.task)
            self._unit = _unit_of(X)
            microvolts, targets = X * MICROVOLTS_PER[self._unit], np.searchsorted(self.classes_, y)
            self._model = fit_epochs(microvolts, targets, classes, layout, options)
        self.channels_, self.meanings_ = self._model.channels, self._model.classes
        for warning in self._model.warnings:
            warnings.warn(with_keywords(warning), stacklevel=2)
        return self

    def predict_proba(self, X: Any) -> FloatArray:
        """(trials, classes), in the order of `classes_`."""
        check_is_fitted(self, "channels_")
        with _as_value_errors():
            X, described = _unpacked(X, self._model.spec)
            layout = self._model.layout
            if described and described.rate != layout.rate:
                raise MuballError(
                    f"The epochs are at {described.rate:g} Hz; resample them to the training's "
                    f"{layout.rate:g} Hz."
                )
            X = X[:, described.rows(layout.channels, "The epochs")] if described else X
            if np.ndim(X) == 3:  # or scikit-learn would take one epoch's samples for its channels
                X = validate_data(self, X, reset=False, **_AS_EPOCHS)
            _require_sound(np.asarray(X), layout)
            # A few quiet epochs could pass for mV, so the unit may change only between V and µV.
            unit = _unit_of(X)
            unit = unit if {unit, self._unit} == {"V", "uV"} else self._unit
            return self._model.probabilities(X * MICROVOLTS_PER[unit], recentre=self.recentre)

    def predict(self, X: Any) -> NDArray[Any]:
        """The likeliest label of each epoch."""
        likeliest = self.predict_proba(X).argmax(axis=1)
        return self.classes_[likeliest]

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.two_d_array, tags.input_tags.three_d_array = False, True
        return tags

    def _layout(self) -> Layout:
        if self.channels is None or self.rate is None:
            raise MuballError(
                "An array does not say what its rows are, or how fast; give Classifier channels= "
                "and rate=, or fit it to MNE Epochs."
            )
        return _layout_of(name_list(self.channels), self.rate)

    def _agreeing(self, described: Layout) -> Layout:
        """The layout of `Epochs`, unless `channels` or `rate` contradicts it."""
        named = described.channels if self.channels is None else name_list(self.channels)
        read = [name for name in _standard(named) if name in described.channels]
        if tuple(read) != described.channels or self.rate not in (None, described.rate):
            raise MuballError(
                "channels= or rate= is not what the Epochs say of themselves; leave both out, "
                "and name any method as method=."
            )
        return described

    def _options(self, task: str) -> TrainingOptions:
        return TrainingOptions(
            task=task,
            method=self.method,
            augment=self.augment or "none",
            ratio=self.ratio,
            settings=dict(self.settings or {}),
            seed=self.random_state or 0,
        )


def _unpacked(X: Any, features: FeatureSpec) -> tuple[Any, Layout | None]:
    """The good EEG of `Epochs`, and its layout. Cross-validation cuts those into a list."""
    parts = X if isinstance(X, list) and X else [X]
    if not all(map(is_from_mne, parts)):
        return X, None
    if not hasattr(parts[0], "event_id"):
        raise MuballError("A Raw is not yet cut; make mne.Epochs of it, or use muball.train.")
    info, types = parts[0].info, parts[0].get_channel_types()
    eeg = [name for name, kind in zip(info.ch_names, types, strict=True) if kind == "eeg"]
    good = [name for name in eeg if name not in info["bads"]]
    if not good:
        raise MuballError("The epochs hold no EEG; give the channels their types in MNE.")
    signal = np.concatenate([part.get_data(good, verbose="error") for part in parts])
    if not features.step_s:  # the response to a picture is read from the picture on
        signal = signal[:, :, parts[0].times >= 0]
    return signal * MICROVOLTS_PER["V"], _layout_of(good, info["sfreq"])


def _layout_of(channels: Sequence[str], rate: float) -> Layout:
    require_within_limits("An epoch", len(channels), rate)
    return Layout(_standard(channels), float(rate))


def _standard(channels: Sequence[str]) -> tuple[str, ...]:
    return standard_names(without_shared_reference(channels))


def _unit_of(X: FloatArray) -> str:
    first = X[:_JUDGED_EPOCHS]
    return evident_unit(np.hstack(list(first - first[:, :, :1]))) or "mV"


def _require_sound(X: FloatArray, layout: Layout) -> None:
    if X.ndim != 3 or X.shape[1] != len(layout.channels):
        raise MuballError(
            f"The epochs have the shape {X.shape}; give (trials, {len(layout.channels)} channels, "
            "samples)."
        )
    if not np.isfinite(X).all():
        raise MuballError("Some epochs hold NaN or infinity; leave those out, or fill the gaps.")


@contextmanager
def _as_value_errors() -> Iterator[None]:
    try:
        yield
    except MuballError as error:
        raise InvalidEpochs(with_keywords(str(error))) from None
