"""Recordings as features and trials. Nothing here is fitted, so folds can share all of it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from acquisition.arrays import FloatArray, IntArray
from acquisition.channels import has_known_place, over_motor_cortex, standard_names
from acquisition.errors import MuballError, listing
from acquisition.labels import REST, in_class_order
from acquisition.quality import unfit_channels
from classifiers.features.extractor import FeatureExtractor, Features
from classifiers.methods import Method
from classifiers.training.overlaps import without_repeats
from classifiers.training.trials import REACTION_S, Run, Trial, find_trials, require_enough

_MOST_FAILED_SHARE = 0.2


@dataclass(frozen=True, eq=False)
class Dataset:
    """`features` and `times` (seconds, of each window's newest sample) have one entry a run."""

    runs: Sequence[Run]
    channels: tuple[str, ...]
    trials: Sequence[Trial]
    features: Sequence[Features]
    times: Sequence[FloatArray]
    warnings: tuple[str, ...] = ()

    @property
    def classes(self) -> tuple[str, ...]:
        return in_class_order(trial.label for trial in self.trials)

    @property
    def is_fair_test(self) -> bool:
        """Whether some run has both rest and movement. Telling runs apart needs no thought."""
        resting = {trial.run for trial in self.trials if trial.label == REST}
        return any(trial.run in resting for trial in self.trials if trial.label != REST)

    def rows(self, trial: Trial) -> IntArray:
        """The windows of its run that end within a trial, once the player has reacted."""
        span = [trial.start + REACTION_S, trial.stop]
        return np.arange(*np.searchsorted(self.times[trial.run], span))


def build_dataset(runs: Sequence[Run], method: Method, channels: Sequence[str] = ()) -> Dataset:
    """`channels` overrides the method's own choice. Electrodes that keep failing are left out."""
    warnings = [warning for run in runs for warning in run.recording.warnings]
    trials = find_trials(runs, warnings)
    require_enough(trials, runs)

    offered = list(_named(runs, channels) if channels else _common_eeg(runs))
    faults = _faults(runs, offered)
    if sound := [name for name in offered if name not in faults]:
        trials = without_repeats(runs, trials, sound, warnings)
    while offered:
        chosen = tuple(offered) if channels else method.electrodes(offered)
        if not faults.keys() & chosen:
            data = _dataset(runs, method, chosen, trials)
            failed = [data.features[trial.run][data.rows(trial)].failed for trial in trials]
            flaky = np.concatenate(failed).mean(axis=0) > _MOST_FAILED_SHARE
            faults |= dict.fromkeys(compress(chosen, flaky), "often flat or noisy")
        if not (bad := [f"{name} ({faults[name]})" for name in chosen if name in faults]):
            whole = list(compress(trials, (not rows.any(axis=1).all() for rows in failed)))
            require_enough(whole, runs)
            warnings += _cautions(runs, chosen)
            return replace(data, trials=whole, warnings=tuple(warnings))
        warnings.append(f"Left out of training: {listing(bad)}.")
        offered = [name for name in offered if name not in faults.keys() & chosen]
    raise MuballError("Every channel is flat, railed or too noisy; refit them and record again.")


def _dataset(
    runs: Sequence[Run], method: Method, channels: tuple[str, ...], trials: Sequence[Trial]
) -> Dataset:
    features, times = [], []
    for recording in (run.recording for run in runs):
        layout = recording.layout
        extractor = FeatureExtractor(method.features, len(channels), layout.rate)
        features.append(extractor.push(recording.signal[layout.rows(channels, recording.name)]))
        times.append(features[-1].samples / layout.rate)
    return Dataset(runs, channels, trials, features, times)


def _faults(runs: Sequence[Run], channels: Sequence[str]) -> dict[str, str]:
    """The signal check's verdict on each channel that was unfit in some recording."""
    faults: dict[str, str] = {}
    for recording in (run.recording for run in runs):
        signal = recording.signal[recording.layout.rows(channels, recording.name)]
        unfit = unfit_channels(signal, recording.layout.rate)
        faults |= {channels[row]: contact.value for row, contact in unfit.items()}
    return faults


def _named(runs: Sequence[Run], channels: Sequence[str]) -> tuple[str, ...]:
    recording = runs[0].recording
    rows = dict.fromkeys(recording.layout.rows(channels, recording.name))
    names = standard_names(recording.layout.channels[row] for row in rows)
    if others := [name for name in names if name not in standard_names(recording.layout.eeg)]:
        raise MuballError(
            f"Only EEG can train a model; leave {listing(others)} out of the channels."
        )
    return names


def _common_eeg(runs: Sequence[Run]) -> list[str]:
    first, *others = (standard_names(run.recording.layout.eeg) for run in runs)
    spellings = [{name.casefold() for name in names} for names in others]
    common = [name for name in first if all(name.casefold() in names for names in spellings)]
    if not common:
        raise MuballError("The recordings share no channel; train on those of one headset.")
    return common


def _cautions(runs: Sequence[Run], channels: Sequence[str]) -> list[str]:
    cautions = []
    if all(map(has_known_place, channels)) and not any(map(over_motor_cortex, channels)):
        cautions.append("No electrode is over the motor cortex (C3, C4), so control is unlikely.")
    if any(len(run.recording.layout.eeg) > len(_common_eeg(runs)) for run in runs):
        cautions.append(f"The recordings share only these channels: {listing(_common_eeg(runs))}.")
    if len({run.recording.simulated for run in runs}) > 1:
        cautions.append("Simulated and measured recordings are mixed.")
    return cautions
