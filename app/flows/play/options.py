"""All that can be asked of a game."""

from dataclasses import dataclass, field
from datetime import date

from acquisition.labels import LabelMap
from app.flows.play.keys.key_map import KeyMap
from app.flows.play.learning import LearningPlan
from app.flows.play.rivals import Rival
from game.catalogue import GAMES, ROLL
from game.rules.hands_free.run import HandsFree
from game.rules.levels import Levels
from game.rules.roll.courses import DAILY, seed_of
from game.rules.roll.shop import Outfit
from game.rules.roll.trace import Trace
from game.rules.rounds import Setup


@dataclass(frozen=True, kw_only=True)
class PlayOptions:
    """`game` and `setting` default to the model's. With `levels` a drill ends after so many.

    From `course` on they are for Roll, most of them as in `Setup`.
    """

    game: str = ""
    setting: int | None = None
    autopilot: bool = False
    levels: int | None = None
    labels: LabelMap = field(default_factory=dict)
    rival: Rival = field(default_factory=Rival)
    lsl: str = ""
    osc: str = ""
    keys: KeyMap = field(default_factory=dict)
    sound: bool = False
    music: bool = False
    reduced_motion: bool = False
    details: bool = False  # of the decoder, beside a drill
    seed: int | None = None
    consents_to_flashing: bool = False  # on the command line, so that the window need not ask
    is_rehearsed: bool | None = None  # as `briefing.is_rehearsed` says; None has it asked at once
    jaw_pauses: bool = False  # a held clench pauses the game, and another goes on with it
    course: str = ""
    pair: tuple[str, str] | None = None
    sign_keys: tuple[str, ...] = ()  # that the signs name for left and right, in place of thoughts
    best: Trace | None = None
    ghost_name: str = ""
    league: str = ""
    is_first_visit: bool = False
    skips_lessons: bool = False  # those before the countdown; the tips along the road stay
    hands_free: HandsFree | None = None
    is_race: bool = False  # against the `rival`
    outfit: Outfit = field(default_factory=Outfit)
    learning: LearningPlan | None = None

    @property
    def drives_other_programs(self) -> bool:
        return bool(self.keys or self.lsl or self.osc)

    def has_rival(self, game: str) -> bool:
        """Whether a second player takes part in that game."""
        return self.is_race if game == ROLL else GAMES[game].rules.has_rival

    def setup_for(self, classes: tuple[str, ...]) -> Setup:
        """What a game's setup needs no model for. The course of the day has its own seed."""
        return Setup(
            classes=classes,
            levels=Levels(last=self.levels),
            seed=seed_of(date.today()) if self.course == DAILY else self.seed,
            course=self.course,
            pair=self.pair,
            keys=self.sign_keys,
            best=self.best,
            ghost_name=self.ghost_name,
            league=self.league,
            learns=self.learning is not None,
            is_first_visit=self.is_first_visit,
        )
