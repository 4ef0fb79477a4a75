"""How fast Roll goes, and against whom."""

from dataclasses import dataclass, replace

from PyQt6.QtWidgets import QWidget

from app.flows.play.briefing import own_confusion
from app.flows.play.options import PlayOptions
from app.library.progress import Progress
from app.library.wallet import Wallet
from app.shell.play.options_dialog import OptionsDialog
from app.shell.session import Session
from app.shell.widgets.parts import choice, elastic, form, row, set_options
from classifiers.model import ModelInfo
from game.rules.roll.courses import COURSES
from game.rules.roll.leagues import LEAGUES
from game.rules.roll.steering import suited_league
from game.rules.roll.trace import Trace

_ALONE = ""


@dataclass(frozen=True)
class _Ghost:
    name: str
    trace: Trace


class RaceChoices(QWidget):
    """A live rival is the second player of `options`, where their source is named."""

    def __init__(self, session: Session, options: OptionsDialog) -> None:
        super().__init__()
        self._session, self._options = session, options
        self._wallet: Wallet | None = None
        self._task = self._asked_league = ""
        self._ghosts: dict[str, _Ghost] = {}
        self.league, self.against = elastic(choice({}), 11), elastic(choice({}), 8)
        self.league.setToolTip(
            "\n".join(
                f"{each.title}: {each.summary}, {each.gem_points} points a gem"
                for each in LEAGUES.values()
            )
        )
        self.setLayout(row(form({"League": self.league}), form({"Race": self.against}), spacing=14))
        self.league.activated.connect(self._remember_league)
        self.against.activated.connect(self._take_rival)

    @property
    def is_race(self) -> bool:
        """Whether a second player takes part."""
        return self.against.currentData() not in (None, _ALONE, *self._ghosts)

    def adopt(self, options: PlayOptions) -> None:
        """Show what the command line asked for."""
        self._asked_league = options.league
        if options.is_race:
            set_options(self.against, {options.rival.who: options.rival.who})

    def offer(self, info: ModelInfo, wallet: Wallet, course: str, simulated: bool) -> None:
        """The leagues for this model, and everyone who could race on this course."""
        self._wallet, self._task = wallet, info.task
        suited = suited_league(info.classes, own_confusion(info))
        leagues = {
            f"{each.title}{' (suits you)' if each is suited else ''}": name
            for name, each in LEAGUES.items()
        }
        chosen = self._asked_league or wallet.league_for(info.task) or suited.name
        set_options(self.league, leagues, chosen)
        self._ghosts, rivals = {}, {"Alone": _ALONE}
        for player in self._session.library.players() if course else ():
            record = Progress(player, simulated).record(course)
            if player != self._session.player and record.ghost and record.best_score:
                self._ghosts[key := f"ghost of {player.recordings_folder}"] = _Ghost(
                    player.name, record.ghost
                )
                rivals[f"{player.name}’s ghost, {record.best_score:,}"] = key
        rivals |= self._options.rivals(self._options.rival_choice)
        set_options(self.against, rivals, self.against.currentData())
        self._suit_league()

    def applied_to(self, options: PlayOptions) -> PlayOptions:
        """`options`, changed by what is set here. A ghost is raced on its own road, at its pace."""
        if ghost := self._ghosts.get(self.against.currentData()):
            trace = ghost.trace
            return replace(
                options, best=trace, ghost_name=ghost.name, seed=trace.seed, league=trace.league
            )
        is_race = self.is_race and options.course in COURSES
        return replace(options, league=self.league.currentData() or "", is_race=is_race)

    def _suit_league(self) -> None:
        ghost = self._ghosts.get(self.against.currentData())
        self.league.setEnabled(ghost is None)
        if ghost:
            self.league.setCurrentIndex(max(0, self.league.findData(ghost.trace.league)))

    def _remember_league(self) -> None:
        self._asked_league = ""
        with self._session.reporting():
            if self._wallet:
                self._wallet.choose_league(self._task, self.league.currentData())

    def _take_rival(self) -> None:
        self._suit_league()
        if self.is_race:
            self._options.offer_rivals(
                replace(self._options.rival_choice, who=self.against.currentData())
            )
            if self._options.lacks_rivals_source:
                self._options.open()
