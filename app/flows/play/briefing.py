"""Fitting a game to the model and the source that will play it."""

from dataclasses import dataclass, replace

from acquisition.errors import listing
from acquisition.labels import MOVE, REST
from acquisition.lights import lights_among
from acquisition.recording import Event
from acquisition.sources.source import Source
from app.flows.play.labelling import replayed_rounds
from app.flows.play.pilots import BrainPilot, Pilot
from classifiers.model import Model, ModelInfo
from classifiers.tasks import SWITCH, TASKS
from classifiers.training.repeats import is_known_to
from game.rules.levels import Levels
from game.rules.playable import Playable
from game.rules.roll.steering import Confusion
from game.rules.rounds import Setup

RANDOM_TARGETS = (
    "None of this recording’s labels stands for a class, so the targets are random and the "
    "points mean nothing."
)
RIVALS_KEYS = ("A", "D")  # for the left and the right, in a race
_REHEARSED = "The model learnt from this recording, so the points flatter it."
DRIVING = "Its keys went to another program, so the points say nothing about your control."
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


def is_driven_by_thought(info: ModelInfo) -> bool:
    """Whether the model needs no lights and no pictures. Only then can it learn, or be a rival."""
    return bool(TASKS[info.task].commands(info.classes)) and not lights_among(info.classes)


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
        rest_lead=info.smoother.lean,
    )
    if rehearsed is None:
        rehearsed = is_rehearsed(pilot.model, source)
    if source.brings_cues:
        setup = replace(setup, levels=None)
        caption = "Simulated · Replay" if source.simulated else "Replay"
    else:
        caption = "Simulated" if source.simulated else ""
    if TASKS[info.task].stimulus.opens_windows:
        caution = _doubt_about_pictures(pilot)
    elif source.brings_cues:
        setup, caution = _following_cues(pilot, rules, setup)
    else:
        caution = _missing_intents(pilot)
    if caution == RANDOM_TARGETS:
        caption += ", random targets"
    return Briefing(setup, caption, caution or (_REHEARSED if rehearsed else ""))


def rivals_setup(rival: Pilot) -> Setup:
    """For the second player of a race."""
    setup = Setup(classes=rival.classes)
    if brain := rival.brain:
        info = brain.info
        return replace(setup, confusion=own_confusion(info), rest_lead=info.smoother.lean)
    return replace(setup, keys=RIVALS_KEYS)


def _doubt_about_pictures(pilot: BrainPilot) -> str:
    """The game deals its own rounds, so the source need only have responses to pictures."""
    source = pilot.connection.source
    if source.brings_cues:
        return "" if _replayed_cues(pilot) else RANDOM_TARGETS
    is_blind = source.takes_intent and not source.sees_pictures
    return "This source cannot see pictures, so it cannot score." if is_blind else ""


def _following_cues(pilot: BrainPilot, rules: type[Playable], setup: Setup) -> tuple[Setup, str]:
    """With a dealer of the replay's cues, or else as it is and with a caution."""
    if not rules.takes_cues:
        return setup, _UNSEEN
    cues = _replayed_cues(pilot)
    if rules.has_rival:  # a tug asks what a switch does: for rest, or for anything else
        calls = tuple(cue if cue.label == REST else replace(cue, label=MOVE) for cue in cues)
        cues = TASKS[SWITCH].cues(replace(pilot.connection.source.recordings[0], events=calls), {})
    if not cues:
        return setup, RANDOM_TARGETS
    return replace(setup, dealer=replayed_rounds(cues, pilot.connection.stream)), ""


def _replayed_cues(pilot: BrainPilot) -> list[Event]:
    return TASKS[pilot.task].cues(pilot.connection.source.recordings[0], pilot.labels)


def _missing_intents(pilot: BrainPilot) -> str:
    """Why a simulated player or a puppet cannot do all that the model reads, if it cannot."""
    source = pilot.connection.source
    missing = [
        name for name in pilot.classes if source.takes_intent and not source.can_intend(name)
    ]
    return f"This source has no trials of {listing(missing)}, and rests instead." if missing else ""
