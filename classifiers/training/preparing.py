"""The stages of training in which nothing is learnt: trials, electrodes, windows and folds."""

from collections.abc import Sequence
from dataclasses import replace

from acquisition.errors import MuballError
from acquisition.recording import Recording
from classifiers.features.fingerprints import fingerprint
from classifiers.methods import METHODS
from classifiers.tasks import TASKS
from classifiers.tasks.task import LeastData
from classifiers.training.dataset import Dataset, with_only, without_unread_trials
from classifiers.training.electrode_choice import ElectrodeChoice
from classifiers.training.fitting import known_classes
from classifiers.training.folds import folds_of
from classifiers.training.options import TrainingOptions
from classifiers.training.repeats import without_repeats
from classifiers.training.trials import Run, find_trials, require_enough


def build_dataset(
    runs: Sequence[Run], options: TrainingOptions, also_for: Recording | None = None
) -> Dataset:
    """The runs as a table of windows, split into folds and ready to be fitted.

    With `also_for`, only electrodes that work in that recording too are taken.
    """
    recordings = [run.recording for run in runs]
    warnings = [warning for recording in recordings for warning in recording.warnings]

    # 1. Trials: the cues that are long and clean enough.
    trials = find_trials(runs, options.task, warnings)
    require_enough(trials, runs, options.task)

    # 2. Electrodes: those that the method wants, of those that pass the signal check.
    to_be_read = [*recordings, also_for] if also_for else recordings
    electrodes = ElectrodeChoice(to_be_read, options)

    # 3. Windows. Only now does it show if an electrode keeps failing, and must be replaced.
    data = electrodes.windows_of(runs, trials)

    # 4. Folds, of the trials that are no copy of earlier signal. Trials with no readable window
    # are dropped after the split, so that methods which lose different ones still share folds.
    fingerprints = tuple(fingerprint(recording, data.channels) for recording in recordings)
    data = with_only(data, without_repeats(runs, trials, fingerprints, warnings))
    data = without_unread_trials(replace(data, folds=folds_of(data.trials, runs)))
    require_enough(data.trials, runs, options.task)
    _require_enough_without_starter(data, options)

    warnings += [*data.warnings, *electrodes.warnings()]
    if len({recording.simulated for recording in to_be_read}) > 1:
        warnings.append("Simulated and measured recordings are mixed.")
    return replace(data, warnings=warnings, fingerprints=fingerprints)


def _require_enough_without_starter(data: Dataset, options: TrainingOptions) -> None:
    """A movement that the starter model cannot help with needs more trials than one that it can."""
    if not METHODS[options.task]["auto"].is_adaptive:
        return
    unaided = replace(TASKS[options.task], least=LeastData())
    for name in data.classes:
        lengths = [trial.stop - trial.start for trial in data.trials if trial.label == name]
        shortage = unaided.shortage(name, len(lengths), sum(lengths))
        if shortage and name not in known_classes(options, data.channels):
            raise MuballError(shortage)
