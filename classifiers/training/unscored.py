"""Models that are fitted but not scored: for a newcomer, and during a calibration."""

from collections.abc import Sequence
from dataclasses import replace

from threadpoolctl import threadpool_limits

from acquisition.errors import MuballError, listing
from acquisition.labels import REST, in_class_order
from acquisition.lights import USUAL_HZ
from acquisition.recording import Event, Recording
from classifiers.model import Model
from classifiers.tasks import TASKS
from classifiers.training.dataset import tabulate, without_unread_trials
from classifiers.training.electrode_choice import ElectrodeChoice
from classifiers.training.fits import Fits
from classifiers.training.fitting import known_classes
from classifiers.training.options import TrainingOptions
from classifiers.training.recentring import SHORTEST_REST_S
from classifiers.training.trials import Run, Trial, find_trials


def refit(runs: Sequence[Run], options: TrainingOptions, *, newcomer: Recording) -> Model:
    """The starter model for the person resting in `newcomer`, updated by their own `runs`.

    These may hold any number of trials, or none. It takes well under a second, as nothing is
    scored. Electrodes are chosen by the rest alone, so that every refit reads the same ones.
    """
    recipe = options.recipe
    if not (recipe.is_adaptive or recipe.needs_no_cues) or options.augment != "none":
        raise MuballError(
            f"{options.title} for {options.task} cannot start from rest alone; give it recordings "
            "to learn from, or use plain auto for steer."
        )
    if recipe.needs_no_cues and not options.frequencies:
        options = replace(options, frequencies=USUAL_HZ)
    task = TASKS[options.task]
    with threadpool_limits(1):
        resting, rests = [Run(newcomer)], _rests_in(newcomer, options)
        electrodes = ElectrodeChoice([newcomer], options)
        data = electrodes.windows_of(resting, rests)
        if (data.settled & data.whole).sum() * (data.spec.step_s or 0) < SHORTEST_REST_S:
            raise MuballError(
                f"{newcomer.name} has under {SHORTEST_REST_S:g} s of clean rest; record 30 s of "
                "sitting still."
            )
        if cued := [run for run in runs if run.cues(task.name)]:
            trials = [replace(t, run=t.run + 1) for t in find_trials(cued, task.name, [])]
            data = tabulate([*resting, *cued], data.spec, data.channels, [*rests, *trials])
            data = without_unread_trials(data)

        classes = _classes(data.classes, options, data.channels)
        model = Fits(data, options, classes=classes).without()

    of_files = (warning for run in data.runs for warning in run.recording.warnings)
    warnings = (*of_files, *electrodes.warnings(), *([] if cued else task.wording.uncalibrated))
    return replace(model, info=replace(model.info, warnings=warnings))


def _rests_in(recording: Recording, options: TrainingOptions) -> list[Trial]:
    """The spans marked as rest, or all of the recording if no class is marked in it."""
    cues = TASKS[options.task].cues(recording, {}) or [Event(0, recording.n_samples, REST)]
    rate = recording.layout.rate
    return [Trial(0, REST, cue.sample / rate, cue.stop / rate) for cue in cues if cue.label == REST]


def _classes(
    recorded: tuple[str, ...], options: TrainingOptions, channels: Sequence[str]
) -> tuple[str, ...]:
    """The lights asked for, or the starter's usual classes unless the trials hold another."""
    if options.lights:
        return in_class_order([REST, *options.lights])
    taught = TASKS[options.task].classes
    usual = in_class_order(taught[name] for name in (REST, "left", "right"))
    if known_classes(options, channels) and set(recorded) <= set(usual):
        return usual
    if len(recorded) < 2:
        raise MuballError(
            f"The starter model needs electrodes near C3 and C4, and this signal has "
            f"{listing(channels)}; name or move the electrodes, or record a calibration."
        )
    return recorded
