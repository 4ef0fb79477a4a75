"""What to tell someone who is about to play."""

from acquisition.sources.replay import ReplaySource
from acquisition.sources.simulator import SimulatorSource
from acquisition.sources.source import Source
from app.flows.play.match import Match
from app.flows.play.pilots import KeyboardPilot
from app.library.players import StoredModel
from app.shell.play.keys import RIVAL_KEY, key_guide
from classifiers.tasks import SPOT, STEER, SWITCH

_WITH_A_HEADSET = {
    STEER: "Imagine what the game asks for, just as you did in calibration.",
    SWITCH: "Start your movement to jump, and keep it up until the ball does.",
    SPOT: "Look at the middle, and count each time that your picture appears.",
}


def guide_to(game: str, model: StoredModel, source: Source, match: Match | None) -> str:
    if (info := model.info) is None:
        return model.problem
    if match and isinstance(match.pilot, KeyboardPilot):
        how = f"Player 1: {key_guide(game, info.classes)}."
    elif isinstance(source, SimulatorSource):
        how = f"You think for the simulated player: {key_guide(game, info.classes)}."
    elif isinstance(source, ReplaySource):
        how = "The recorded player steers, and is asked for what the recording’s cues asked."
        how = (match and match.caution) or how
    else:
        how = _WITH_A_HEADSET[info.task]
    if match and isinstance(match.rival, KeyboardPilot):
        how += f" Player 2 holds {RIVAL_KEY}."
    elif game == "tug" and not match:
        how += " Choose player 2 under Options."
    if not info.scores.own_test:
        how += " This model is untested on you."
    elif not info.scores.usable:
        how += " This model is not usable, so expect the ball to wander."
    return how
