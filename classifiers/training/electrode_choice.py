"""Which electrodes a model will read: those its method wants, of those that can be trusted."""

from collections.abc import Sequence
from itertools import compress

from acquisition.channels import standard_names
from acquisition.errors import MuballError, listing
from acquisition.quality import unfit_channels
from acquisition.recording import Recording
from classifiers.advice import LEFT_OUT
from classifiers.electrodes import is_unplaced
from classifiers.features.extractor import failed_in
from classifiers.tasks import TASKS
from classifiers.training.dataset import Dataset, tabulate
from classifiers.training.options import TrainingOptions
from classifiers.training.trials import Run, Trial

_MOST_FAILED_SHARE = 0.2  # of an electrode's windows


class ElectrodeChoice:
    """`channels` are in every recording and passed the signal check in each of them.

    When an electrode is left out, the method takes the next best in its place.
    """

    def __init__(self, recordings: Sequence[Recording], options: TrainingOptions) -> None:
        self._options, self._task = options, TASKS[options.task]
        self._recordings = recordings
        self._common = _common_eeg(recordings)
        named = _named_eeg(recordings[0], options.channels)
        self._offered = named or self._common
        tolerated = {fault.value for fault in self._task.tolerated_faults}
        faults = _faults(recordings, self._offered)
        self._faults = {name: fault for name, fault in faults.items() if fault not in tolerated}
        self._left_out: list[str] = []
        self.channels = self._choose()

    def leave_out(self, channels: Sequence[str], fault: str) -> None:
        """Choose again without these."""
        self._faults |= dict.fromkeys(channels, fault)
        self.channels = self._choose()

    def windows_of(self, runs: Sequence[Run], trials: Sequence[Trial]) -> Dataset:
        """The runs as windows. An electrode that keeps failing in them is replaced."""
        classes = [*self._options.lights, *(trial.label for trial in trials)]
        spec = self._options.recipe.features_for(classes)
        data = tabulate(runs, spec, self.channels, trials)
        while flaky := flaky_electrodes(data):
            self.leave_out(flaky, "often flat or noisy")
            data = tabulate(runs, spec, self.channels, trials)
        return data

    def warnings(self) -> list[str]:
        """What the player should know about the choice."""
        warnings = [*self._left_out, *self._task.electrode_warnings(self.channels)]
        if any(len(recording.layout.eeg) > len(self._common) for recording in self._recordings):
            warnings.append(f"The recordings share only these channels: {listing(self._common)}.")
        taken, offered = len(self.channels), len(self._offered)
        if taken < offered and is_unplaced(self._offered):
            warnings.append(
                f"The channels’ places are unknown, so {taken} of {offered} were taken blindly; "
                "name the electrodes, or choose the channels."
            )
        return warnings

    def _choose(self) -> tuple[str, ...]:
        while self._offered:
            if self._options.channels:
                wanted = tuple(self._offered)
            else:
                wanted = self._options.recipe.electrodes(self._offered)
            faulty = [name for name in wanted if name in self._faults]
            if not faulty:
                return wanted
            reasons = listing(f"{name} ({self._faults[name]})" for name in faulty)
            self._left_out.append(f"{LEFT_OUT} {reasons}.")
            self._offered = [name for name in self._offered if name not in faulty]
        raise MuballError(
            "Every channel is flat, railed or too noisy; refit them and record again."
        )


def flaky_electrodes(data: Dataset) -> list[str]:
    """Those that fail in too many windows. When all fail at once, the link is to blame."""
    failed = failed_in(data.values)[data.settled]
    while_linked = failed[~failed.all(axis=1)]
    shares = (while_linked if len(while_linked) else failed).mean(axis=0)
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


def _named_eeg(recording: Recording, channels: Sequence[str]) -> list[str]:
    """The channels that the user named, in their standard spelling."""
    rows = dict.fromkeys(recording.layout.rows(channels, recording.name))
    names = standard_names(recording.layout.channels[row] for row in rows)
    if others := [name for name in names if name not in standard_names(recording.layout.eeg)]:
        raise MuballError(
            f"Only EEG can train a model; leave {listing(others)} out of the channels."
        )
    return list(names)


def _common_eeg(recordings: Sequence[Recording]) -> list[str]:
    first, *others = (standard_names(recording.layout.eeg) for recording in recordings)
    spellings = [{name.casefold() for name in names} for names in others]
    common = [name for name in first if all(name.casefold() in names for names in spellings)]
    if not common:
        raise MuballError("The recordings share no channel; train on those of one headset.")
    return common
