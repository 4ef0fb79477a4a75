"""Fitting a game to the model and the source that will play it."""

from dataclasses import dataclass, replace

from acquisition.errors import listing
from acquisition.labels import MOVE, REST
from acquisition.live.connection import Connection
from acquisition.sources.source import Source
from app.flows.link import signal_warnings
from app.flows.play.labelling import replayed_rounds
from app.flows.play.pilots import BrainPilot
from classifiers.model import Model, ModelInfo
from classifiers.tasks import SWITCH, TASKS
from classifiers.training.repeats import is_known_to
from classifiers.verdict import warnings_of
from game.rules.levels import Levels
from game.rules.playable import Playable
from game.rules.roll.steering import Confusion
from game.rules.rounds import Setup

RANDOM_TARGETS = (
    "None of this recording’s labels stands for a class, so the targets are random and the "
    "points mean nothing."
)
_REHEARSED = "The model learnt from this recording, so the points flatter it."
DRIVING = "Its keys went to another program, so the points say nothing about your control."
_MADE_UP = "This model learnt from a simulated player, so it knows nothing of a real brain."
_UNSEEN = "The recorded person could not see this course, so the choices are luck."


@dataclass(frozen=True)
class Briefing:
    """`caption` stands in a corner of the game. A `caution` says why its points prove nothing."""

    setup: Setup
    caption: str
    caution: str = ""


def own_confusion(info: ModelInfo) -> Confusion:
    """The model's confusion on this player's unseen trials. Empty if it has met none."""
    return info.scores.confusion if info.scores.tested and info.scores.own_test else ()


def warnings_for(info: ModelInfo, connection: Connection) -> list[str]:
    """What to tell whoever plays this model on this signal. More may show as the signal comes."""
    is_made_up = info.simulated and not connection.source.simulated
    return [*([_MADE_UP] if is_made_up else []), *warnings_of(info), *signal_warnings(connection)]


def is_rehearsed(model: Model, source: Source) -> bool:
    """Whether the model learnt from what the source plays. This reads all of its recordings."""
    return any(is_known_to(model, recording) for recording in source.recordings)


def briefing_for(
    pilot: BrainPilot, rules: type[Playable], setup: Setup, rehearsed: bool | None = None
) -> Briefing:
    """Complete `setup` with what the model's scores say of the player, and with a replay's cues.

    `rehearsed` is the answer of `is_rehearsed`, if it is already known.
    """
    info, source = pilot.info, pilot.connection.source
    setup = replace(
        setup,
        levels=Levels.for_control(info.scores.gain, setup.levels.last if setup.levels else None),
        picture_s=info.picture_s or setup.picture_s,
        confusion=own_confusion(info),
    )
    if rehearsed is None:
        rehearsed = is_rehearsed(pilot.model, source)
    caution = _REHEARSED if rehearsed else ""
    if source.brings_cues:
        return _for_replay(pilot, rules, replace(setup, levels=None), caution)
    return Briefing(setup, "Simulated" if source.simulated else "", _cannot_act(pilot) or caution)


def _for_replay(pilot: BrainPilot, rules: type[Playable], setup: Setup, caution: str) -> Briefing:
    source, task = pilot.connection.source, TASKS[pilot.info.task]
    caption = "Simulated · Replay" if source.simulated else "Replay"
    if not (rules.takes_cues or task.stimulus.opens_windows):
        return Briefing(setup, caption, _UNSEEN)
    cues = task.cues(source.recordings[0], pilot.labels)
    if rules.has_rival:  # a tug asks only for rest, or for anything else
        any_movement = TASKS[SWITCH].cues(source.recordings[0], pilot.labels)
        cues = any_movement if task.is_motor else cues
        cues = [cue if cue.label == REST else replace(cue, label=MOVE) for cue in cues]
    if not cues:
        return Briefing(setup, f"{caption}, random targets", RANDOM_TARGETS)
    if not task.stimulus.opens_windows:
        setup = replace(setup, dealer=replayed_rounds(cues, pilot.connection.stream))
    return Briefing(setup, caption, caution)


def _cannot_act(pilot: BrainPilot) -> str:
    """Why a simulated player or a puppet cannot do all that the model reads, if it cannot."""
    source = pilot.connection.source
    if not source.takes_intent:
        return ""
    if TASKS[pilot.info.task].stimulus.opens_windows:
        return (
            "" if source.sees_pictures else "This source cannot see pictures, so it cannot score."
        )
    missing = [name for name in pilot.classes if name not in source.intents]
    return f"This source has no trials of {listing(missing)}, and rests instead." if missing else ""
