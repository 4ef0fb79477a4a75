"""All that there is to play, to buy and to look back on, and what is chosen of it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PyQt6.QtWidgets import QTabWidget, QWidget

from acquisition.errors import counted
from app.flows.play.options import PlayOptions
from app.flows.play.rewards import goals_after
from app.flows.ways import model_for
from app.library.history import read_history
from app.library.players import StoredModel
from app.library.progress import MOST_STARS, Progress
from app.library.wallet import Wallet
from app.shell.play.day_chart import DayChart
from app.shell.play.race_choices import RaceChoices
from app.shell.play.selection import ALL_COURSES, ALL_DRILLS, Selection
from app.shell.play.shop import Shop
from app.shell.play.tile import Tile, grid_of
from app.shell.session import Session
from app.shell.signals import Signal
from app.shell.widgets.one_line import OneLine
from app.shell.widgets.parts import column, frame, label, row
from classifiers.model import ModelInfo
from game.catalogue import GAMES, ROLL
from game.rules.roll.courses import COURSES, ENDLESS, LOOKS, PRACTICE
from game.rules.roll.trace import clock_text

_DRILLS_A_ROW = 3
_CONTROL = (
    "The share of the ways that you took right in Roll. The gap between you and luck is your real "
    "control. A faster league gives you less time, so it may narrow the gap."
)


class Gallery(QTabWidget):
    """A click chooses a tile, and a click on the chosen one starts it.

    Until the player picks a game, it offers the course of Roll that comes next for them.
    """

    chosen = Signal()
    start_requested = Signal()

    def __init__(self, session: Session, race: RaceChoices) -> None:
        super().__init__()
        self.selection, self.is_picked = Selection(ROLL, ENDLESS), False
        self._session, self.race = session, race
        self._info: ModelInfo | None = None  # of the model that plays Roll
        self.tiles = {
            each: Tile(each.title, each.summary, each.picture, plays=True)
            for each in (*ALL_COURSES, *ALL_DRILLS)
        }
        self.summary, self.goals = OneLine("MUTED"), OneLine("MUTED")
        self.drill_summary, self.purse = label(role="muted"), label(wrap=False)
        self.shop, self.days = Shop(session), DayChart("% of ways right")
        self._no_days = label("Play Roll, and your days will show here.", "muted")

        races = [each for each in ALL_COURSES if COURSES[each.course].has_stars]
        others = [each for each in ALL_COURSES if each not in races]
        worlds = [[each for each in races if COURSES[each.course].look == look] for look in LOOKS]
        rows = [[*world, other] for world, other in zip(worlds, others, strict=True)]
        courses = grid_of([self.tiles[each] for line in rows for each in line], len(rows[0]))
        drills = grid_of([self.tiles[each] for each in ALL_DRILLS], _DRILLS_A_ROW)
        footer = row(self.goals, race, grow=self.goals)
        pages = {
            "Roll": column(courses, self.summary, footer, spacing=3, grow=courses),
            "Drills": column(drills, self.drill_summary, spacing=6, grow=drills),
            "Shop": column(self.shop),
            "Your control": column(
                label(_CONTROL, "muted"), self._no_days, self.days, grow=self.days
            ),
        }
        self._pages: dict[str, QWidget] = {}
        for title, layout in pages.items():
            self._pages[title] = page = frame(layout)
            layout.setContentsMargins(0, 4, 0, 0)
            self.addTab(page, title)
        self.setCornerWidget(self.purse)
        self.setAccessibleName("Games, shop and progress")
        self.shop.changed.connect(self._show_wallet)
        for selection, tile in self.tiles.items():
            tile.clicked.connect(partial(self._click, selection))

    @property
    def progress(self) -> Progress:
        return Progress(self._session.player, self._is_simulated)

    @property
    def wallet(self) -> Wallet:
        return Wallet(self._session.player, self._is_simulated)

    def offer(self, models: Sequence[StoredModel], can_learn: bool) -> None:
        """Show what these models can play, and how far the player has come."""
        progress, connection = self.progress, self._session.connection
        self._info = roller.info if (roller := model_for(ROLL, models)) else None
        self._show_courses(progress, can_learn)
        for each in ALL_DRILLS:
            needed = f"Calibrate {GAMES[each.game].task.capitalize()} first"
            self.tiles[each].show_state(
                None, "Drill" if model_for(each.game, models) else needed, ""
            )
        if not self.is_picked:
            drills = [each for each in ALL_DRILLS if model_for(each.game, models[:1])]
            is_replay = connection and connection.source.brings_cues  # only a drill follows it
            course = Selection(ROLL, progress.next_course().name)
            self.selection = drills[0] if drills and is_replay else course
        history = read_history(self._session.player.history_path)
        goals = [goal.title.lower() for goal in goals_after(history, self._is_simulated)]
        self.goals.show_text(f"Goals: {' · '.join(goals)}")
        games_of_roll = [r for r in history if (r.game, r.simulated) == (ROLL, self._is_simulated)]
        self.days.show_games(games_of_roll)
        self._no_days.setVisible(not games_of_roll)
        self._show_wallet()
        self._show_selection()

    def pick(self, selection: Selection) -> None:
        """As if the player had clicked its tile."""
        self.selection, self.is_picked = selection, True
        self._show_selection()
        self._turn_to("Roll" if selection.course else "Drills")

    def open_shop(self) -> None:
        """Turn to that page."""
        self._turn_to("Shop")

    def applied_to(self, options: PlayOptions) -> PlayOptions:
        """`options`, with the game that is chosen here and all that the player brings to it."""
        game, course = self.selection.game, self.selection.course
        record = self.progress.record(course)
        options = replace(
            options,
            game=game,
            course=course,
            best=record.ghost if record.best_score else None,  # an older one ran another road
            is_first_visit=not record.best_score,
            outfit=self.wallet.outfit,
        )
        return self.race.applied_to(options)

    @property
    def _is_simulated(self) -> bool:
        connection = self._session.connection
        return bool(connection and connection.source.simulated)

    def _turn_to(self, title: str) -> None:
        self.setCurrentWidget(self._pages[title])

    def _show_courses(self, progress: Progress, can_learn: bool) -> None:
        for each in ALL_COURSES:
            course, record = COURSES[each.course], progress.record(each.course)
            lock = progress.lock_on(course)
            if course.name == PRACTICE and not can_learn:
                lock = "Needs learning"
            note = clock_text(record.best_seconds) if record.best_seconds else ""
            best_time = f"Best time: {note}." if note else ""
            if record.best_score:
                note = f"{'' if course.has_stars else 'Best: '}{record.best_score:,}"
            elif record.most_gems and course.is_endless:
                note = f"Best: {counted(record.most_gems, 'gem')}"
            stars = len(record.stars) if course.has_stars else None
            self.tiles[each].show_state(stars, note, lock, best_time)

    def _show_wallet(self) -> None:
        wallet = self.wallet
        self.shop.offer(wallet)
        stars = f"★ {self.progress.stars} of {MOST_STARS}"
        self.purse.setText(f"{stars}     ◆ {counted(wallet.gems, 'gem')}")

    def _show_selection(self) -> None:
        chosen = self.selection
        for each, tile in self.tiles.items():
            tile.setChecked(each == chosen)
        self.summary.show_text(chosen.summary if chosen.course else "Choose a course.")
        self.drill_summary.setText("Choose a drill." if chosen.course else chosen.summary)
        self.race.setVisible(self._info is not None)
        if self._info:
            self.race.offer(self._info, self.wallet, chosen.course, self._is_simulated)
        if self.currentWidget() in (self._pages["Roll"], self._pages["Drills"]):
            self._turn_to("Roll" if chosen.course else "Drills")

    def _click(self, selection: Selection) -> None:
        was_chosen = selection == self.selection
        self.pick(selection)
        (self.start_requested if was_chosen else self.chosen).emit()
