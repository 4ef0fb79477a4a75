"""From recordings to a dataset: which trials and which electrodes can be trusted."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from acquisition.channels import has_known_place, is_motor_headset, standard_names
from acquisition.errors import MuballError, listing
from acquisition.quality import Contact, unfit_channels
from acquisition.recording import Recording
from classifiers.electrodes import is_unplaced
from classifiers.features.extractor import failed_in
from classifiers.tasks import SPOT
from classifiers.training.dataset import NO_TRIAL, Dataset, tabulate
from classifiers.training.folds import folds_of
from classifiers.training.options import TrainingOptions
from classifiers.training.overlaps import fingerprint, without_repeats
from classifiers.training.trials import Run, find_trials, require_enough

_MOST_FAILED_SHARE = 0.2


def build_dataset(
    runs: Sequence[Run], options: TrainingOptions, also_for: Recording | None = None
) -> Dataset:
    """Electrodes that keep failing are left out, and so are those that `also_for` lacks."""
    method, task = options.recipe, options.task
    recordings = [run.recording for run in runs]
    warnings = [warning for recording in recordings for warning in recording.warnings]
    trials = find_trials(runs, task, warnings)
    require_enough(trials, runs, task)

    recordings += filter(None, [also_for])
    common = _common_eeg(recordings)
    offered = list(_named(recordings[0], options.channels)) if options.channels else common
    faults = _faults(recordings, offered)
    if task == SPOT:  # its slow waves lie far from the hum, and a Muse has no electrode to spare
        faults = {name: fault for name, fault in faults.items() if fault != Contact.HUM.value}
    if sound := [name for name in offered if name not in faults]:
        marks = [fingerprint(run.recording, sound) for run in runs]
        trials = without_repeats(runs, trials, marks, warnings)
        require_enough(trials, runs, task)
    while offered:
        chosen = tuple(offered) if options.channels else method.electrodes(offered)
        if not faults.keys() & chosen:
            data = tabulate(runs, method.features, chosen, trials)
            faults |= dict.fromkeys(_flaky(data), "often flat or noisy")
        if not (bad := [f"{name} ({faults[name]})" for name in chosen if name in faults]):
            # Folds come before a method's own losses, so that every method has the same.
            data = without_unread_trials(replace(data, folds=folds_of(trials, runs)))
            require_enough(data.trials, runs, task)
            cautions = _cautions(recordings, common, chosen, task)
            if not options.channels and is_unplaced(offered) and len(chosen) < len(offered):
                cautions.append(
                    f"The channels’ places are unknown, so {len(chosen)} of {len(offered)} were "
                    "taken blindly; name the electrodes, or choose the channels."
                )
            return replace(data, warnings=[*warnings, *data.warnings, *cautions])
        warnings.append(f"Left out of training: {listing(bad)}.")
        offered = [name for name in offered if name not in faults.keys() & chosen]
    raise MuballError("Every channel is flat, railed or too noisy; refit them and record again.")


def without_unread_trials(data: Dataset) -> Dataset:
    """Less the trials that have no window with every electrode working."""
    kept = np.unique(data.trial[data.settled & data.whole])
    renumbered = np.full(len(data.trials) + 1, NO_TRIAL)
    renumbered[kept] = np.arange(len(kept))
    folds = [renumbered[np.intersect1d(fold, kept)] for fold in data.folds]
    trials = [data.trials[at] for at in kept]
    unread = len(data.trials) - len(trials)
    return replace(
        data,
        trials=trials,
        trial=renumbered[data.trial],
        folds=[fold for fold in folds if len(fold)],
        warnings=[f"Trials left out for having no readable signal: {unread}."] * bool(unread),
    )


def _flaky(data: Dataset) -> list[str]:
    """Where every electrode fails at once, it is the link that failed."""
    failed = failed_in(data.values[data.settled])
    alone = failed[~failed.all(axis=1)]
    shares = (alone if len(alone) else failed).mean(axis=0)
    return list(compress(data.channels, shares > _MOST_FAILED_SHARE))


def _faults(recordings: Sequence[Recording], channels: Sequence[str]) -> dict[str, str]:
    """The signal check's verdict on each channel that was unfit in some recording."""
    faults: dict[str, str] = {}
    for recording in recordings:
        signal = recording.signal[recording.layout.rows(channels, recording.name)]
        unfit = unfit_channels(signal, recording.layout.rate)
        faults |= {channels[row]: contact.value for row, contact in unfit.items()}
        faults |= dict.fromkeys(recording.marked_bad, "marked bad in the file")
    return faults


def _named(recording: Recording, channels: Sequence[str]) -> tuple[str, ...]:
    rows = dict.fromkeys(recording.layout.rows(channels, recording.name))
    names = standard_names(recording.layout.channels[row] for row in rows)
    if others := [name for name in names if name not in standard_names(recording.layout.eeg)]:
        raise MuballError(
            f"Only EEG can train a model; leave {listing(others)} out of the channels."
        )
    return names


def _common_eeg(recordings: Sequence[Recording]) -> list[str]:
    first, *others = (standard_names(recording.layout.eeg) for recording in recordings)
    spellings = [{name.casefold() for name in names} for names in others]
    common = [name for name in first if all(name.casefold() in names for names in spellings)]
    if not common:
        raise MuballError("The recordings share no channel; train on those of one headset.")
    return common


def _cautions(
    recordings: Sequence[Recording], common: Sequence[str], channels: Sequence[str], task: str
) -> list[str]:
    cautions = []
    is_blind = all(map(has_known_place, channels)) and not is_motor_headset(channels)
    if is_blind and task != SPOT:
        cautions.append("No electrode is over the motor cortex (C3, C4); try Spot instead.")
    if any(len(recording.layout.eeg) > len(common) for recording in recordings):
        cautions.append(f"The recordings share only these channels: {listing(common)}.")
    if len({recording.simulated for recording in recordings}) > 1:
        cautions.append("Simulated and measured recordings are mixed.")
    return cautions
