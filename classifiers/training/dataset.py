"""Recordings as one table of windows. Nothing here is fitted, so folds can share all of it."""

from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from acquisition.arrays import BoolArray, FloatArray, IntArray, LabelArray
from acquisition.labels import in_class_order
from acquisition.recording import GAP
from classifiers.features.extractor import FeatureExtractor, failed_in
from classifiers.features.measures import COVARIANCES
from classifiers.features.spec import FeatureSpec
from classifiers.tasks.task import REACTION_S
from classifiers.training.trials import BRIDGED_S, Run, Trial

NO_TRIAL = -1

_LONGEST_PAUSE_S = 5.0  # after a trial; in a longer one the player may have done anything
_PART_S = 60.0  # of signal that is measured at once
_SLACK_S = 0.1  # times this close count as one moment
_FEWEST_TURNS = 2  # between a class and the quiet one, for a fair test
_SHORTEST_RECORDING_S = 30.0  # the shorter parts of a joined file are trials, not recordings


@dataclass(frozen=True, eq=False)
class Dataset:
    """A table with one row for each window, run after run. `folds` hold numbers of trials.

    A window belongs to the trial in which it ends. If it ends in a short pause, it belongs to the
    trial before that pause.
    """

    runs: Sequence[Run]
    spec: FeatureSpec
    channels: tuple[str, ...]
    trials: Sequence[Trial]
    values: FloatArray  # (windows, channels, ...): the features
    run: IntArray  # the number of its run
    time: FloatArray  # seconds from its run's start to its newest sample, or to its picture
    trial: IntArray  # the number of its trial, or NO_TRIAL
    folds: Sequence[IntArray] = ()
    warnings: list[str] = field(default_factory=list)
    fingerprints: tuple[FloatArray, ...] = ()  # of each run

    @cached_property
    def classes(self) -> tuple[str, ...]:
        """The classes that have trials, with the quiet one first if there is one."""
        return in_class_order(trial.label for trial in self.trials)

    @cached_property
    def label(self) -> LabelArray:
        """The class of each window's trial; empty for a window that has none."""
        return np.array([trial.label for trial in self.trials] + [""])[self.trial]

    @cached_property
    def since(self) -> FloatArray:
        """Seconds since its trial began."""
        return self.time - np.array([trial.start for trial in self.trials] + [np.inf])[self.trial]

    @cached_property
    def during(self) -> BoolArray:
        """Whether its trial was still going on."""
        return self.time < np.array([trial.stop for trial in self.trials] + [-np.inf])[self.trial]

    @cached_property
    def settled(self) -> BoolArray:
        """Whether the player had reacted to its trial's cue, and was still following it."""
        return self.during & (self.since >= (REACTION_S if self.spec.step_s else 0))

    @cached_property
    def whole(self) -> BoolArray:
        """Whether every electrode worked."""
        return np.logical_not(failed_in(self.values).any(axis=1))

    @cached_property
    def parts(self) -> IntArray:
        """A number for each trial's recording, counting those joined into one file apart."""
        joins = [_joins(run) for run in self.runs]
        places = [(t.run, bisect(joins[t.run], t.start + _SLACK_S)) for t in self.trials]
        return np.unique(places, axis=0, return_inverse=True)[1].ravel()

    @property
    def is_fair_test(self) -> bool:
        """Whether every class takes turns with the quiet one within some recording.

        Telling one recording or stretch of time from another needs no thought.
        """
        labels = np.array([trial.label for trial in self.trials])

        def turns(name: str) -> int:
            either = np.isin(labels, [self.classes[0], name])
            changes = np.diff(labels[either] == name) & (np.diff(self.parts[either]) == 0)
            return int(changes.sum())

        return all(turns(name) >= _FEWEST_TURNS for name in self.classes[1:])


def tabulate(
    runs: Sequence[Run], spec: FeatureSpec, channels: tuple[str, ...], trials: Sequence[Trial]
) -> Dataset:
    """Cut the runs into windows with the live feature extractor, and give each its trial."""
    values, times, owners = [], [], []
    for number, recording in enumerate(run.recording for run in runs):
        layout = recording.layout
        own = np.array([at for at, trial in enumerate(trials) if trial.run == number], np.intp)
        onsets = [] if spec.step_s else [round(trials[at].start * layout.rate) for at in own]
        rows = layout.rows(channels, recording.name)
        extractor, samples = FeatureExtractor(spec, len(channels), layout.rate), []
        # These would fill a gigabyte in an hour, so they are kept in single precision.
        kept_as = np.float32 if spec.kind is COVARIANCES or spec.lights else float
        for part in np.array_split(recording.signal, 1 + int(recording.seconds / _PART_S), axis=1):
            features, onsets = extractor.push(part[rows], onsets), []
            values.append(features.values.astype(kept_as))
            samples.append(features.samples)
        times.append(np.concatenate(samples) / layout.rate)
        if spec.step_s:
            owners.append(_owners(runs[number], trials, own, times[-1], spec.window_s))
        else:  # only the last pictures can lack a window
            owners.append(own[: len(times[-1])])
    run = np.repeat(np.arange(len(runs)), [len(each) for each in times])
    time, trial = np.concatenate(times), np.concatenate(owners)
    return Dataset(runs, spec, channels, trials, np.concatenate(values), run, time, trial)


def with_only(data: Dataset, trials: Sequence[Trial]) -> Dataset:
    """The dataset with only these of its trials. The other trials' windows belong to none."""
    wanted = set(trials)
    kept = np.flatnonzero([trial in wanted for trial in data.trials])
    renumbered = np.full(len(data.trials) + 1, NO_TRIAL)  # NO_TRIAL indexes the last entry
    renumbered[kept] = np.arange(len(kept))
    folds = [renumbered[np.intersect1d(fold, kept)] for fold in data.folds]
    return replace(
        data,
        trials=[data.trials[at] for at in kept.tolist()],
        trial=renumbered[data.trial],
        folds=[fold for fold in folds if len(fold)],
    )


def without_unread_trials(data: Dataset) -> Dataset:
    """The dataset less the trials that have no window with every electrode working."""
    read = [data.trials[at] for at in np.unique(data.trial[data.settled & data.whole])]
    unread = len(data.trials) - len(read)
    warnings = [f"Trials left out for having no readable signal: {unread}."] if unread else []
    return replace(with_only(data, read), warnings=warnings)


def _joins(run: Run) -> list[float]:
    """The seconds at which recordings were joined into this one, unless they are mere trials."""
    recording = run.recording
    joins = sorted({e.sample / recording.layout.rate for e in recording.events if e.is_join})
    return joins if recording.seconds >= _SHORTEST_RECORDING_S * (len(joins) + 1) else []


def _owners(
    run: Run, trials: Sequence[Trial], own: IntArray, times: FloatArray, window_s: float
) -> IntArray:
    """The trial of each window of one run. `own` holds the numbers of that run's trials."""
    recording, rate = run.recording, run.recording.layout.rate
    owners = np.full(len(times), NO_TRIAL)
    beginnings = np.array([event.sample / rate for event in recording.events])
    next_starts = [trials[at].start for at in own[1:]] + [np.inf]
    for at, next_start in zip(own, next_starts, strict=False):
        trial = trials[at]
        # A pause in which something else began, or that goes on and on, may hide anything.
        eventful = (beginnings > trial.stop - _SLACK_S) & (beginnings < next_start - _SLACK_S)
        is_plain = next_start - trial.stop <= _LONGEST_PAUSE_S and not eventful.any()
        span = [trial.start, max(trial.stop, next_start) if is_plain else trial.stop]
        owners[slice(*np.searchsorted(times, span))] = at
    for bad in recording.bad_spans:
        if bad.label != GAP or not 0 < bad.length <= BRIDGED_S * rate:
            span = [bad.sample / rate, bad.stop / rate + window_s]
            owners[slice(*np.searchsorted(times, span))] = NO_TRIAL
    return owners
