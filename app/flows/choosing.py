"""Which of the library's recordings to learn from, when the player does not say."""

from collections.abc import Sequence
from dataclasses import replace

from acquisition.errors import MuballError
from acquisition.labels import MOVE, MOVEMENTS, in_class_order
from app.flows.inputs import InputFile, input_files, key_of, leads_the_eyes
from app.library.players import Player
from app.library.recordings import Kind, StoredRecording
from classifiers.model import ModelInfo
from classifiers.tasks import TASKS
from classifiers.tasks.task import FEWEST_TRIALS
from classifiers.training.options import TrainingOptions


def teachable(recordings: Sequence[StoredRecording]) -> list[StoredRecording]:
    """The recordings that have trials, or came from elsewhere and may yet get their labels."""
    return [r for r in recordings if r.trials or r.is_linked or r.kind is Kind.IMPORT]


def suggested(recordings: Sequence[StoredRecording], task: str = "") -> list[StoredRecording]:
    """The newest calibration that could train a model, and others like it from that day."""
    fit = [r for r in recordings if r.kind is not Kind.GAME and _teaches(r, task or r.task)]
    newest = next((r for r in fit if min(r.trials.values()) >= FEWEST_TRIALS), None)

    def likeness(stored: StoredRecording) -> object:
        return stored.source, stored.made[:10], stored.task, set(stored.trials)

    return [stored for stored in fit if newest and likeness(stored) == likeness(newest)]


def new_games(player: Player, info: ModelInfo) -> list[StoredRecording]:
    """Games that could teach this model, and that it has not learnt from."""
    recordings = player.recordings()
    own = [stored for stored in recordings if _was_learnt(stored, info)]
    sources = {stored.source for stored in own if stored.kind is not Kind.IMPORT}
    return [
        stored
        for stored in recordings
        if stored.kind is Kind.GAME
        and not _was_learnt(stored, info)
        and not leads_the_eyes(stored)
        and stored.trials
        and stored.task == info.task
        and set(stored.trials) <= set(info.classes)
        and (stored.source in sources or not sources)
        and stored.simulated == info.simulated
    ]


def improvement(player: Player, info: ModelInfo) -> tuple[tuple[InputFile, ...], TrainingOptions]:
    """The files and options that train the model again, with the games played since."""
    if not (games := new_games(player, info)):
        raise MuballError("There is no new game to learn from; play Orbit or Spot first.")
    own = [stored for stored in _own_recordings(player, info) if not leads_the_eyes(stored)]
    return _training_of(info, own + games)


def lessons_so_far(player: Player, info: ModelInfo) -> tuple[InputFile, ...]:
    """What the library still has of all that the model learnt from, and the games played since."""
    own = [r for r in player.recordings() if _was_learnt(r, info) and not leads_the_eyes(r)]
    return input_files([*(own if info.scores.own_test else []), *new_games(player, info)])


def without_augmenter(
    player: Player, info: ModelInfo
) -> tuple[tuple[InputFile, ...], TrainingOptions]:
    """The files and options that train the model again, on real signal alone."""
    files, options = _training_of(info, _own_recordings(player, info))
    return files, replace(options, augment="none")


def _own_recordings(player: Player, info: ModelInfo) -> list[StoredRecording]:
    own = [stored for stored in player.recordings() if _was_learnt(stored, info)]
    if all(stored.kind is Kind.GAME for stored in own):
        raise MuballError(
            "This model’s calibration is no longer in the library; tick what to learn from, and "
            "press Train."
        )
    return own


def options_of(info: ModelInfo) -> TrainingOptions:
    """Those that train in the way that the model was trained."""
    return TrainingOptions(
        task=info.task,
        method=info.method,
        augment=info.augment,
        ratio=info.ratio,
        joint=info.joint,
        channels=info.channels,
        votes=info.setting if TASKS[info.task].takes_votes else None,
        settings=info.chosen_settings,
    )


def merged_as_in(info: ModelInfo, file: InputFile) -> InputFile:
    """If the model takes several movements for one, the file's labels must do so too."""
    merged = {name: MOVE for name in MOVEMENTS if info.labels.get(name) == MOVE}
    own = {label: merged.get(name, name) for label, name in file.labels.items()}
    return replace(file, labels=merged | own)


def _training_of(
    info: ModelInfo, recordings: Sequence[StoredRecording]
) -> tuple[tuple[InputFile, ...], TrainingOptions]:
    """The files and options that learn from `recordings` in the way that the model did."""
    return tuple(merged_as_in(info, file) for file in input_files(recordings)), options_of(info)


def _was_learnt(stored: StoredRecording, info: ModelInfo) -> bool:
    """A model that was trained outside the window knows only the file's name."""
    return key_of(stored) in info.recordings or stored.path.name in info.recordings


def _teaches(stored: StoredRecording, task: str) -> bool:
    """Whether it has trials of enough of the task's classes."""
    taught = filter(None, map(TASKS[task].class_taught_by, stored.trials))
    return TASKS[task].can_tell_apart(in_class_order(taught))
