"""What is said and kept of a game once it has ended."""

from dataclasses import asdict

from app.library.history import PlayResult, RollResult
from game.rules.playable import Playable
from game.rules.roll.game import Roll
from game.rules.roll.luck import FEWEST_FORKS, LUCK_RUNS


def summary_of(game: Playable, result: PlayResult, *, was_obedient: bool) -> PlayResult:
    """`result`, with Roll's own figures added if the game was Roll.

    `was_obedient` says that the autopilot set the player's intent throughout, so that it is known.
    """
    if not isinstance(game, Roll):
        return result
    racer = game.racer
    as_intended = [each for each in racer.choices if each.side == each.fork.better_side]
    return RollResult(
        **asdict(result),
        course=game.course.name,
        pair=(game.steering.left, game.steering.right),
        finished=racer.finished,
        seconds=round(racer.seconds, 1),
        choices=len(racer.choices),
        choices_as_intended=len(as_intended) if was_obedient else None,
        gems=racer.gems,
        gems_for_a_star=None if game.course.is_endless else game.track.gems_for_a_star,
        falls=racer.falls,
        luck_gems=round(game.luck.gems, 1),
        luck_runs_as_good=game.luck.as_good,
        beat_luck=game.luck.is_beaten,
    )


def luck_sentence(result: RollResult) -> str:
    """Whether the run beat luck, and by what measure."""
    if result.choices < FEWEST_FORKS:
        return f"It takes at least {FEWEST_FORKS} forks to tell a run from luck."
    if result.beat_luck:
        return f"You beat luck: none of its {LUCK_RUNS} runs did as well."
    return f"This could be luck: {result.luck_runs_as_good} of its {LUCK_RUNS} runs did as well."
