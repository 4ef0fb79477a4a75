"""What a run of Roll wins: gems, goals, records and new courses."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from app.library.history import PlayResult, RollResult, read_history
from app.library.players import Player
from app.library.progress import Progress, Record
from app.library.wallet import Wallet
from game.rules.roll.courses import COURSES, DAILY
from game.rules.roll.trace import Trace

GOAL_GEMS = 15

_RECENT_RUNS = 5
_FEWEST_CHOICES = 8  # a shorter run neither sets a goal nor meets one


@dataclass(frozen=True)
class Goal:
    """`measure` must come to `target` in one run. `words` has a place for that."""

    words: str
    measure: Callable[[RollResult], float]
    target: int

    @property
    def title(self) -> str:
        return self.words.format(f"{self.target:,}")

    def is_met(self, result: RollResult) -> bool:
        """Whether that run reached it."""
        return self.measure(result) >= self.target


def _share_of_gems(result: RollResult) -> float:
    return min(100.0, 100 * result.gems / max(1, result.gems_on_the_way))


# Each with the least that it asks, the step to which it is rounded down, and the most.
_GOALS = (
    (Goal("Make a streak of {}", lambda result: result.longest_streak, 3), 1, 8),
    (Goal("Take {}% of the gems", _share_of_gems, 55), 5, 90),
    (Goal("Bring home a pot of {}", lambda result: result.biggest_pot, 100), 50, 1500),
)


def goals_after(history: Sequence[PlayResult], simulated: bool) -> list[Goal]:
    """Each asks for the player's second best of their last five runs, so it is within reach."""
    runs = [each for each in history if isinstance(each, RollResult) and each.league]
    runs = [
        each for each in runs if each.simulated == simulated and each.choices >= _FEWEST_CHOICES
    ]
    runs = [each for each in runs if each.league == runs[-1].league]  # a faster one pays more
    goals = []
    for least, step, most in _GOALS:
        second_best = sorted([0.0, 0.0, *map(least.measure, runs[-_RECENT_RUNS:])])[-2]
        target = min(most, max(least.target, int(second_best // step) * step))
        goals.append(Goal(least.words, least.measure, target))
    return goals


@dataclass(frozen=True)
class Reward:
    """`earlier` is the course's record before this run, which opened the courses in `opened`."""

    earlier: Record
    goals: dict[str, bool]  # by title, whether each was met
    gems: int = 0  # with those for goals
    is_doubled: bool = False
    opened: tuple[str, ...] = ()


def reward(player: Player, result: RollResult, trace: Trace | None) -> Reward:
    """Give the player what the run has won. With no `trace` it does not count, and wins nothing.

    Call it before the run joins their history.
    """
    progress = Progress(player, result.simulated)
    earlier = progress.record(result.course)
    if trace is None:
        return Reward(earlier, {})
    goals = goals_after(read_history(player.history_path), result.simulated)
    met = {goal.title: goal.is_met(result) for goal in goals if result.choices >= _FEWEST_CHOICES}
    is_doubled = result.course == DAILY and result.finished and not earlier.best_score
    gems = result.gems * (2 if is_doubled else 1) + GOAL_GEMS * list(met.values()).count(True)
    locked = [course for course in COURSES.values() if progress.lock_on(course)]
    Wallet(player, result.simulated).earn(gems)
    progress.add(result, trace)
    opened = tuple(course.title for course in locked if not progress.lock_on(course))
    return Reward(earlier, met, gems, is_doubled, opened)
