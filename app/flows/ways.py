"""The ways of control: which suit a headset, which to try next, and which model to play with."""

from collections.abc import Sequence

from acquisition.channels import Layout
from acquisition.errors import MuballError
from acquisition.live.connection import Connection
from app.library.players import Player, StoredModel
from app.library.preferences import preferences_of
from classifiers.model import ModelInfo
from classifiers.tasks import SUREST_FIRST, TASKS
from classifiers.tasks.task import Stimulus
from classifiers.verdict import verdict_on
from game.catalogue import KEYPAD, games_for


def ways_for(layout: Layout) -> list[str]:
    """The tasks whose electrodes this headset has, the surest first."""
    return [task for task in SUREST_FIRST if not TASKS[task].electrode_warnings(layout.eeg)]


def ways_to_try(player: Player, connection: Connection) -> list[str]:
    """The same, with those that the player has tried on this headset put last."""
    tried = {model.info.task for model in models_for(player, connection) if model.info}
    return sorted(ways_for(connection.stream.layout), key=lambda task: task in tried)


def models_for(player: Player, connection: Connection | None) -> list[StoredModel]:
    """The player's models that can read this signal, or with none all of them. The best is first.

    Those that may work come before those that failed their test. Then comes the way that the player
    likes, then what needs no consent that they have not given, and then the surest score.
    """
    liked = preferences_of(player).way

    def rank(model: StoredModel) -> tuple[bool, bool, bool, float]:
        assert model.info
        info, is_allowed = model.info, may_show(stimulus_of(model.info.task), player)
        return may_work(info), info.task == liked, is_allowed, _least_gain(info)

    def fits(model: StoredModel) -> bool:
        if not (model.info and connection):
            return model.info is not None
        is_made_up = model.info.simulated and not connection.source.simulated
        return has_electrodes(model, connection) and not is_made_up

    fitting = filter(fits, player.models())
    return sorted(fitting, key=rank, reverse=True)  # of two equals, the newer stays first


def model_for(game: str, models: Sequence[StoredModel]) -> StoredModel | None:
    """The first of `models` that can play `game`."""
    for model in models:
        if model.info and game in (KEYPAD, *games_for(model.info.task, model.info.classes)):
            return model
    return None


def has_electrodes(model: StoredModel, connection: Connection) -> bool:
    """Whether the signal has all that the model reads."""
    try:
        return bool(model.info and connection.stream.layout.rows(model.info.channels))
    except MuballError:
        return False


def may_work(info: ModelInfo) -> bool:
    """Whether the model beat luck for this player, or has yet to be tested on them."""
    return info.scores.usable or not (info.scores.tested and info.scores.own_test)


def grade_of(info: ModelInfo) -> str:
    """The verdict on a model in a few words, such as "fair control"."""
    return verdict_on(info).headline.rpartition(": ")[2].lower()


def stimulus_of(task: str) -> Stimulus:
    """What must be shown for that way of control."""
    return TASKS[task].stimulus


def may_show(stimulus: Stimulus, player: Player) -> bool:
    """Whether it does not flash, or the player's consent to it is remembered."""
    return not stimulus.flashes or bool(getattr(preferences_of(player), consent_name(stimulus)))


def consent_name(stimulus: Stimulus) -> str:
    """Of the preference that holds a player's consent to it."""
    return f"consents_to_{stimulus.name}"


def _least_gain(info: ModelInfo) -> float:
    """The low end of the score's interval, from chance (0) to perfect (1).

    So a short, lucky calibration does not outrank a long one.
    """
    scores = info.scores
    if not (scores.tested and scores.own_test):
        return 0.0
    return (scores.interval[0] - scores.best_luck) / max(1 - scores.best_luck, 1e-9)
