"""What is said and kept of a game once it has ended."""

from dataclasses import asdict

from acquisition.errors import counted
from app.flows.play.keys.tally import KeypadResult
from app.library.history import PlayResult, RollResult
from game.rules.keypad import Keypad
from game.rules.playable import Playable
from game.rules.roll.courses import COURSES
from game.rules.roll.game import Roll
from game.rules.roll.leagues import LEAGUES
from game.rules.roll.luck import FEWEST_FORKS, LUCK_RUNS

_FEWEST_TO_ADVISE, _READY_FOR_MORE, _TOO_FAST = 10, 0.92, 0.65


def summary_of(
    game: Playable, result: PlayResult, *, was_obedient: bool, swaps: int | None = None
) -> PlayResult:
    """`result`, with the figures added that only Roll has, or only the keypad.

    `was_obedient` says that the autopilot set the player's intent throughout, so that it is known.
    `swaps` counts the better models that took over, if the game was learnt from.
    """
    if isinstance(game, Keypad):
        seconds, intended = round(game.seconds, 1), dict(game.intended) if was_obedient else None
        return KeypadResult(
            **asdict(result), seconds=seconds, presses=game.presses, intended=intended
        )
    if not isinstance(game, Roll):
        return result
    racer, ghost = game.racer, game.setup.best
    rival_score = max(ghost.scores[-1:], default=None) if ghost and game.setup.ghost_name else None
    return RollResult(
        **asdict(result),
        course=game.course.name,
        pair=(game.steering.left, game.steering.right),
        finished=racer.finished,
        seconds=round(racer.seconds, 1),
        choices=len(racer.choices),
        choices_as_intended=game.choices_as_aimed if was_obedient else None,
        gems=racer.gems,
        gems_for_a_star=game.track.gems_for_a_star if game.course.has_stars else None,
        falls=racer.falls,
        luck_gems=round(game.luck.gems, 1),
        luck_runs_as_good=game.luck.as_good,
        beat_luck=game.luck.is_beaten,
        score=racer.purse.score,
        active_share=round(racer.active_s / racer.seconds, 3) if racer.seconds else 0.0,
        league=game.steering.league.name,
        gems_on_the_way=game.track.gems_before(racer.distance),
        longest_streak=racer.purse.longest_streak,
        biggest_pot=racer.purse.biggest_pot,
        calls=game.calls,
        swaps=swaps,
        rival_score=game.rival.racer.purse.score if game.rival else rival_score,
    )


def luck_sentence(result: RollResult) -> str:
    """Whether the run beat luck."""
    if result.choices < FEWEST_FORKS:
        return "That run was too short to tell from luck."
    luck = f"Luck takes about {counted(round(result.luck_gems), 'gem')} here"
    if result.beat_luck:
        return f"{luck}, and you beat it."
    if result.gems <= result.luck_gems:
        return f"{luck}, so this run was no better."
    as_good = f"{result.luck_runs_as_good} of {LUCK_RUNS} tries"
    return f"{luck}. You took {result.gems}, but luck did as well in {as_good}."


def learning_sentence(result: RollResult) -> str:
    """What came of learning from the run."""
    calls = counted(result.calls, "call")
    if result.swaps:
        return f"muball learnt from {calls}, and a model that did better on new ones took over."
    return f"muball kept {calls} to learn from. No new model did better, so yours stays."


def league_advice(result: RollResult) -> str:
    """The next league up for a player who hardly missed, or down for one who mostly guessed."""
    ways = result.choices - result.calls
    if result.league not in LEAGUES or ways < _FEWEST_TO_ADVISE:
        return ""
    leagues, right = list(LEAGUES.values()), result.points / result.choices
    at = leagues.index(LEAGUES[result.league])
    if right >= _READY_FOR_MORE and at + 1 < len(leagues):
        return f"Try the {leagues[at + 1].title} league, which pays more."
    if right < _TOO_FAST and at:
        return f"The {leagues[at - 1].title} league would give you more time."
    return ""


def race_sentence(result: RollResult, rival: str) -> str:
    """How the run went against `rival`, if it was a race. One that was cut short has no winner."""
    if result.rival_score is None:
        return ""
    if not (result.finished or COURSES[result.course].is_endless):
        return f"The race against {rival} was not finished."
    if result.score == result.rival_score:
        return f"A draw with {rival}!"
    outcome = "beat" if result.score > result.rival_score else "lost to"
    return f"You {outcome} {rival}, who scored {result.rival_score:,}."
