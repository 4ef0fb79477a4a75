"""What to tell someone who is about to play."""

from acquisition.classes import any_closes_eyes
from acquisition.lights import lights_among
from acquisition.sources.source import Source
from app.flows.play.match import Match
from app.library.players import StoredModel
from app.shell.play.keys import key_guide, rivals_intents
from app.shell.wording import in_window_words
from classifiers.tasks.glance import READS_THE_EYES
from classifiers.verdict import doubt_about
from game.catalogue import GAMES, KEYPAD, ROLL
from game.rules.roll.steering import has_jumps

_AS_CALIBRATED = "Imagine what the game asks for, just as you did in calibration."
_WITH_A_HEADSET = {
    ROLL: "Keep up the thought for the way that you want, and the marble follows.",
    "launch": "Start your movement to jump, and keep it up until the ball does.",
    "spot": "Look at the middle, and count each time that your picture appears.",
}
_WITH_CLOSED_EYES = "Keep the sound on: rising bells tell you when to open your eyes."


def guide_to(game: str, model: StoredModel, source: Source, match: Match | None) -> str:
    """A sentence or two on how to play `game` with this model and this source."""
    if (info := model.info) is None:
        return in_window_words(model.problem)
    if match and not match.pilot.brain:
        how = f"Player 1: {key_guide(game, info.classes)}."
    elif game == KEYPAD:
        how = "Click the program that should get the keys. Come back here to pause or end them."
        if source.takes_intent:
            how += f" To think for the simulated player, {key_guide(game, info.classes)} here."
    elif source.takes_intent:
        how = f"You think for the simulated player: {key_guide(game, info.classes)}."
    elif source.brings_cues:
        how = "The recorded person steers, and the game follows the recording’s cues."
        how = (match and match.caution) or how
    elif lights_among(info.classes):
        how = f"Look at {'your way’s' if game == ROLL else 'the marked'} light. {READS_THE_EYES}"
    elif any_closes_eyes(info.classes):
        how = f"Close your eyes and relax when the game asks for it. {_WITH_CLOSED_EYES}"
    else:
        how = _WITH_A_HEADSET.get(game, _AS_CALIBRATED)
        if game == ROLL and has_jumps(info.classes):
            how += " Rest on the bridges."
    if match and match.rival and not match.rival.brain:
        how += f" Player 2 holds {' or '.join(rivals_intents(match.game))}."
    elif GAMES[game].rules.has_rival and not match:
        how += " Choose player 2 under Options."
    return f"{how} {doubt_about(info)}".strip()
