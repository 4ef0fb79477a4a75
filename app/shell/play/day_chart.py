"""How a player has fared over the days, beside luck."""

from collections.abc import Sequence
from datetime import date, datetime

import numpy as np

from app.library.history import PlayResult
from app.shell.widgets.plot import Plot
from assets import palette

_MOST_DAYS, _MOST_DATES = 60, 6


class DayChart(Plot):
    """The share of rounds won. Unlike a score, it owes nothing to streaks or to a league's pay."""

    def __init__(self, up: str) -> None:
        super().__init__("Share of rounds won, by day", up=up, legend=True)
        self.setMinimumHeight(84)

    def show_games(self, results: Sequence[PlayResult]) -> None:
        """A point for each game, and a line through each day's mean."""
        days: dict[date, list[tuple[float, float, float]]] = {}
        for each in results:
            day = datetime.fromisoformat(each.played).date()
            days.setdefault(day, []).append((each.points, each.chance_points, each.rounds))
        dates = sorted(days)[-_MOST_DAYS:]
        points, chance, rounds = np.array([np.sum(days[day], 0) for day in dates]).reshape(-1, 3).T
        places = np.arange(len(dates), dtype=float)
        self.clear()
        games = [(at, 100 * won / of) for at, day in enumerate(dates) for won, _, of in days[day]]
        self.add_points([x for x, _ in games], [y for _, y in games], palette.LINE, "One game", "s")
        for name, shares, colour, dashes, symbol in (
            ("Your day", 100 * points / rounds, palette.ACCENT, 0, "o"),
            ("Luck", 100 * chance / rounds, palette.GREY, 1, "x"),
        ):
            self.add_line(places, shares, colour, dashes=dashes)
            self.add_points(places, shares, colour, name, symbol)
        ticks = [(at, f"{day.day} {day:%b}") for at, day in enumerate(dates)]
        self.getAxis("bottom").setTicks([ticks[:: len(ticks) // _MOST_DATES + 1]])
        self.setRange(xRange=(-0.5, max(len(dates), 5)), yRange=(0, 100))
