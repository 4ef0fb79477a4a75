"""From course to course with no hands: what each menu offers, and what it says of the last run."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, replace

from app.flows.play.options import PlayOptions
from app.flows.play.summary import luck_sentence
from app.library.history import PlayResult, RollResult
from app.library.progress import GOALS, Progress, goals_met
from game.rules.hands_free.run import HandsFree, HandsFreeRun
from game.rules.roll.courses import COURSES, PRACTICE

_RACES = [name for name, course in COURSES.items() if course.has_stars]


@dataclass(frozen=True, kw_only=True)
class HandsFreeResult(RollResult):
    """The last run in which anything was played, and the count of all of them."""

    courses_finished: int
    pauses: int


class Itinerary:
    """It begins by offering `course`. With no `progress` to look up, every course is open."""

    def __init__(self, course: str = "", progress: Callable[[], Progress] | None = None) -> None:
        self.course = course or _RACES[0]
        self.courses_finished = self._runs = self._pauses = 0
        self._progress = progress
        self._last: RollResult | None = None
        self._plan = HandsFree(courses=self._offer(self.course))

    @property
    def result(self) -> HandsFreeResult | None:
        """None until a run has ended."""
        if self._last is None:
            return None
        return HandsFreeResult(
            **asdict(self._last), courses_finished=self.courses_finished, pauses=self._pauses
        )

    def applied_to(self, options: PlayOptions) -> PlayOptions:
        """`options`, for the run that comes next. With a seed, each run gets one of its own."""
        seed = None if options.seed is None else options.seed + self._runs
        plan = replace(self._plan, stops=not options.jaw_pauses)
        return replace(options, course=self.course, hands_free=plan, seed=seed)

    def go_on(self, run: HandsFreeRun, result: PlayResult) -> None:
        """Take in a run that has ended. Call it once the run has joined the player's progress."""
        assert isinstance(result, RollResult)
        self._runs += 1
        self._pauses += run.pauses
        if result.rounds or self._last is None:
            self._last = result
        if run.other_course:
            self.course, self._plan = run.other_course, HandsFree()
            return
        if result.finished:
            self.courses_finished += 1
            self.course = self._course_after(result.course)
        self._plan = HandsFree(courses=self._offer(self.course, result.course))
        if result.rounds:
            self._plan = replace(
                self._plan, heading=f"{result.score:,} points", remark=_remark_on(result)
            )

    def _course_after(self, finished: str) -> str:
        if self._progress:
            return self._progress().next_course().name
        at = _RACES.index(finished) if finished in _RACES else -1
        return _RACES[(at + 1) % len(_RACES)]

    def _offer(self, *first: str) -> tuple[str, ...]:
        """These, and then the other open courses."""
        progress = self._progress() if self._progress else None
        others = (name for name in COURSES if not (progress and progress.lock_on(COURSES[name])))
        return tuple(dict.fromkeys([*first, *(name for name in others if name != PRACTICE)]))


def _remark_on(result: RollResult) -> str:
    course = COURSES[result.course]
    how = "finished" if result.finished else "stopped"
    if result.finished and course.has_stars:
        how = f"{len(goals_met(result))} of {len(GOALS)} stars"
    return f"{course.title}: {how}. {luck_sentence(result)}"
