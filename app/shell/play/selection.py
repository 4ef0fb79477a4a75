"""Which game is chosen."""

from dataclasses import dataclass

from game.catalogue import DRILLS, GAMES, ROLL
from game.rules.roll.courses import COURSES


@dataclass(frozen=True)
class Selection:
    """A drill, or Roll with one of its courses."""

    game: str
    course: str = ""

    @property
    def title(self) -> str:
        return COURSES[self.course].title if self.course else GAMES[self.game].title

    @property
    def picture(self) -> str:
        return self.course or self.game

    @property
    def summary(self) -> str:
        return COURSES[self.course].summary if self.course else GAMES[self.game].summary


ALL_COURSES = [Selection(ROLL, name) for name in COURSES]
ALL_DRILLS = [Selection(name) for name in DRILLS]
