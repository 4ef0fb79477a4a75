"""Which of the library's recordings to learn from, when the player does not say."""

from collections.abc import Sequence

from acquisition.errors import MuballError
from app.flows.lessons import Lesson, lessons_from
from app.library.library import Library
from app.library.players import Player
from app.library.recordings import Kind, StoredRecording
from classifiers.model import ModelInfo
from classifiers.tasks import STEER, TASKS
from classifiers.tasks.task import FEWEST_TRIALS
from classifiers.training.options import TrainingOptions


def teachable(recordings: Sequence[StoredRecording]) -> list[StoredRecording]:
    """Less the calibrations that ended before a trial. Others' labels may yet be mapped."""
    return [r for r in recordings if r.trials or r.is_linked or r.kind is Kind.IMPORT]


def suggested(recordings: Sequence[StoredRecording], task: str = "") -> list[StoredRecording]:
    """The newest calibration that could train a model, and its likes of that day."""
    fit = [r for r in recordings if r.kind is not Kind.GAME and _teaches(r, task or r.task)]
    newest = next((r for r in fit if min(r.trials.values()) >= FEWEST_TRIALS), None)

    def likeness(stored: StoredRecording) -> object:
        return stored.source, stored.made[:10], stored.task, set(stored.trials)

    return [stored for stored in fit if newest and likeness(stored) == likeness(newest)]


def everyone_else(library: Library, player: Player, task: str) -> tuple[Lesson, ...]:
    return tuple(
        lesson
        for other in library.players()
        if other != player
        for lesson in lessons_from(suggested(other.recordings(), task), other.name)
    )


def borrowed(library: Library, player: Player, task: str, source: str) -> tuple[Lesson, ...]:
    """Other players' calibrations with this headset, and any that were imported."""
    lessons: tuple[Lesson, ...] = ()
    for other in library.players():
        alike = [r for r in other.recordings() if r.source == source or r.kind is Kind.IMPORT]
        if other != player:
            lessons += lessons_from(suggested(alike, task), other.name)
    if not lessons:
        raise MuballError(
            f"No other player has calibrated with {source}; calibrate yourself instead."
        )
    return lessons


def new_games(player: Player, info: ModelInfo) -> list[StoredRecording]:
    """Games that could teach this model, and that it has not learnt from."""
    recordings = player.recordings()
    own = [stored for stored in recordings if stored.path.name in info.recordings]
    sources = {stored.source for stored in own if stored.kind is not Kind.IMPORT}
    return [
        stored
        for stored in recordings
        if stored.kind is Kind.GAME
        and stored.path.name not in info.recordings
        and stored.trials
        and stored.task == info.task
        and set(stored.trials) <= set(info.classes)
        and (stored.source in sources or not sources)
        and stored.simulated == info.simulated
    ]


def improvement(player: Player, info: ModelInfo) -> tuple[tuple[Lesson, ...], TrainingOptions]:
    """The model's own recordings and the games since, to be trained as the model was."""
    if not (games := new_games(player, info)):
        raise MuballError("There is no new game to learn from; play one with this model first.")
    own = [stored for stored in player.recordings() if stored.path.name in info.recordings]
    if all(stored.kind is Kind.GAME for stored in own):
        raise MuballError(
            "This model’s calibration is no longer in the library; tick what to learn from, and "
            "press Train."
        )
    options = TrainingOptions(
        task=info.task,
        method=info.method,
        augment=info.augment,
        ratio=info.ratio,
        joint=info.joint,
        channels=info.channels,
        votes=info.setting if info.task == STEER else None,
        settings=info.chosen_settings,
    )
    return lessons_from(own + games), options


def _teaches(stored: StoredRecording, task: str) -> bool:
    taught = TASKS[task].classes
    classes = {taught[name] for name in stored.trials if name in taught}
    return len(classes) > 1 and next(iter(taught)) in classes
