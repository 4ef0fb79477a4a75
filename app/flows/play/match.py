"""The decoder and game threads, wired together."""

import gc
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from functools import partial

import numpy as np
from threadpoolctl import threadpool_limits

from acquisition.clocks import Clock, ManualClock
from acquisition.errors import MuballError, listing
from acquisition.labels import MOVE, REST
from acquisition.lights import light_in
from acquisition.live.clench import ClenchWatch
from app.flows.library_recorder import GameRecorder
from app.flows.play import labelling
from app.flows.play.briefing import DRIVING, Briefing, briefing_for, rivals_setup
from app.flows.play.keys.key_map import commands_of, keypad_bindings, keys_for
from app.flows.play.keys.sender import KeySender
from app.flows.play.learning import Learning, LearningPlan
from app.flows.play.options import PlayOptions
from app.flows.play.outputs import open_outputs
from app.flows.play.pilots import BrainPilot, Pilot
from app.flows.play.summary import summary_of
from app.library.history import PlayResult
from app.library.players import Player
from classifiers.decoding.thread import quick_thread_switches
from classifiers.verdict import warnings_for
from game.catalogue import GAMES, KEYPAD, ROLL, games_for, model_needed
from game.control import Control
from game.drawing.frame import Frame
from game.loop import GameLoop
from game.rules.hands_free.run import HandsFreeRun
from game.rules.keypad import Keypad
from game.rules.playable import Playable, Records
from game.rules.roll.game import Roll

_KEPT_TIMINGS = 100_000
_STRIDE_S = 0.1  # the time between two decisions
_FLASH_STRIDE_S = 1 / 30  # so that the quickest flashes keep their rhythm


def game_for(task: str, asked: str, classes: Sequence[str] = (REST,)) -> str:
    """The game `asked` for, if a model for `task` of these classes can play it, or its default."""
    games = games_for(task, classes)
    if asked and asked not in (*games, KEYPAD):
        differs = "has none" if asked in games_for(task) else f"is for {task}"
        raise MuballError(
            f"{asked} needs {model_needed(asked, task)}, and this one {differs}; "
            f"play {listing(games).replace(' and ', ' or ')}, or train one."
        )
    return asked or games[0]


class Match:
    """Starts at once, and owns its pilots from then on, even if it cannot start.

    On screen, whoever paints `frame` calls `shown`. With a `player`, a game whose targets are
    known is recorded into their library by `tape`, unless it drives another program: then the
    player follows that one, and not the targets. With `autopilot`, a source that takes an intent
    obeys the game.

    Unless it is `threaded`, it has no frames and no sound, and moves only by `advance`. It then
    plays as the window would, but as fast as the machine goes, and the same every time.
    """

    def __init__(
        self,
        pilot: Pilot,
        options: PlayOptions,
        clock: Clock,
        *,
        rival: Pilot | None = None,
        player: Player | None = None,
        on_screen: bool = False,
        threaded: bool = True,
    ) -> None:
        self.pilot, self.rival, self.autopilot = pilot, rival, options.autopilot
        self.paused = self.is_paused_by_jaw = False
        self.hands_free: HandsFreeRun | None = None
        self.frame: Frame | None = None
        self.tape: GameRecorder | None = None
        self.keys: KeySender | None = None
        self.learning: Learning | None = None
        self.frame_ready: Callable[[], None] = lambda: None  # called in the game thread
        self.latency_seconds: deque[float] = deque(maxlen=_KEPT_TIMINGS)  # arrival to frame
        self.drives_other_programs = options.drives_other_programs
        self._pilots = [pilot, rival] if rival else [pilot]
        self._clock, self._on_screen, self._decisions_shown = clock, on_screen, 0
        self._threaded = threaded
        self._followers: list[Callable[[], object]] = []
        self._pictures: labelling.PictureMarker | None = None
        self._was_assisted = False
        self._was_obedient = pilot.takes_intent  # until the autopilot is off for a moment
        with ExitStack() as parts:
            for each in self._pilots:
                parts.callback(each.stop)
            parts.enter_context(threadpool_limits(1))  # BLAS would take the game's core
            gc.freeze()  # a full collection of all that is loaded would drop several frames
            parts.callback(gc.unfreeze)
            parts.enter_context(quick_thread_switches())
            self._set_up(options, player, parts)
            self._parts = parts.pop_all()

    @property
    def over(self) -> bool:
        is_playing = self.loop.running if self._threaded else not self._played.over
        return not (is_playing and all(pilot.running for pilot in self._pilots))

    @property
    def is_live(self) -> bool:
        """Whether the points are earned by a decoder just now, not by a replay or a keyboard."""
        brain = self.pilot.brain
        return brain is not None and not brain.connection.source.brings_cues

    @property
    def lit(self) -> tuple[str, ...]:
        """The game's lights that should be flickering. A pause need not wait for its thread."""
        return () if self.paused or self.over else self._played.lit

    def warnings(self) -> list[str]:
        """What there is to say of each player's model and signal by now.

        Swapped wires come first: they can be mended at once, and the window folds later ones away.
        """
        pilots = zip(("", "Player 2: "), (pilot.brain for pilot in self._pilots), strict=False)
        warnings = [
            whose + warning
            for whose, brain in pilots
            if brain
            for warning in [*brain.decoder.warnings(), *warnings_for(brain.info, brain.connection)]
        ]
        problem = self.learning.problem if self.learning else ""
        return (
            [*warnings, f"muball cannot learn from this game. {problem}"] if problem else warnings
        )

    def advance(self, clock: ManualClock) -> None:
        """Move its clock on by a tenth of a second, or less if pictures flash, and play that."""
        flasher = self._played.flasher
        clock.advance(_FLASH_STRIDE_S if flasher else _STRIDE_S)
        for pilot in self._pilots:
            pilot.step()
        self.loop.step()
        if self._pictures and flasher:
            self._pictures.shown(flasher.flash)

    def shown(self, frame: Frame) -> None:
        """`frame` has just been painted."""
        if self._pictures:
            self._pictures.shown(frame.flash)
        if frame.decisions != self._decisions_shown:
            self.latency_seconds.append(self._clock() - frame.arrived_at)
            self._decisions_shown = frame.decisions

    def close(self) -> None:
        """End a game whose result is not wanted, whatever went wrong in it."""
        with suppress(MuballError):
            self._parts.close()

    def stop(self) -> PlayResult:
        """End every thread, and raise whatever ended one of them early."""
        self._parts.close()
        self.loop.raise_error()
        game = self.game
        result = PlayResult(
            game=self.name,
            decisions=self.pilot.control().decisions,
            points=game.points,
            rounds=game.rounds,
            chance_points=game.chance_points,
            bits_per_minute=game.bits_per_minute,
            rival_points=game.rival_points,
            assistance=self._was_assisted,
            latency_ms_p99=_p99_ms(self.latency_seconds),
            frame_ms_p99=_p99_ms(self.loop.frame_seconds),
            simulated=self.pilot.simulated,
        )
        swaps = len(self.learning.won) if self.learning else None
        return summary_of(game, result, was_obedient=self._was_obedient, swaps=swaps)

    @property
    def _played(self) -> Playable:
        """The game, with any menus that interrupt it."""
        return self.hands_free or self.game

    def _set_up(self, options: PlayOptions, player: Player | None, parts: ExitStack) -> None:
        from game.drawing.scenes import scene_for  # these bring in pygame
        from game.sound.menu import MenuSounds
        from game.sound.soundtracks import soundtrack_for

        brain = self.pilot.brain
        self.name = game_for(self.pilot.task, options.game, self.pilot.classes)
        rules = GAMES[self.name].rules
        setup = options.setup_for(self.pilot.classes)
        if self.rival and self.name == ROLL:
            setup = replace(setup, rival=rivals_setup(self.rival))
        commands = brain.commands if brain else self.pilot.classes
        if self.name == KEYPAD:
            commands = commands_of(brain.info) if brain else commands
            setup = replace(setup, bindings=keypad_bindings(options.keys, commands))
        briefing = Briefing(setup, self.pilot.caption)
        if brain:
            briefing = briefing_for(brain, rules, setup, options.is_rehearsed)
        self.game, self.caution = rules(briefing.setup), briefing.caution
        if isinstance(self.game, Roll) and options.skips_lessons:
            self.game.skip_lessons()
        if isinstance(self.game, Roll) and options.hands_free:
            self.hands_free = HandsFreeRun(self.game, options.hands_free, options.seed)
        if brain and options.jaw_pauses:
            self._followers.append(partial(self._obey_jaw, ClenchWatch(brain.connection.stream)))
        if brain:
            brain.rule.setting = options.setting or brain.info.setting
            brain.outputs = open_outputs(brain.classes, options.lsl, options.osc)
            if options.keys:
                self.keys = KeySender(keys_for(options.keys, commands))
                parts.callback(self.keys.close)
                self.caution = self.caution or DRIVING
            self._label(brain, player, parts)
            if options.learning:
                self._learn(brain, options.learning, parts)
        if isinstance(self.game, Keypad):
            self.caution = ""  # it has no points to doubt, and no sounds
        elif self._threaded and (options.sound or options.music):
            soundtrack = soundtrack_for(self.game, effects=options.sound, music=options.music)
            parts.callback(soundtrack.close)
            self._followers.append(soundtrack.follow)
        if self._threaded and self.hands_free and (options.sound or self.game.closes_eyes):
            menu_sounds = MenuSounds(self.hands_free)
            parts.callback(menu_sounds.close)
            self._followers.append(menu_sounds.follow)
        looks = options.reduced_motion, options.details, options.outfit
        self.scene = scene_for(self.hands_free or self.game, briefing.caption, *looks)
        self.loop = GameLoop(
            self._played,
            self._control,
            self.scene,
            before_frame=self._follow,
            drawn=self._drawn,
            clock=self._clock,
        )
        parts.callback(self.loop.stop)
        if brain:
            brain.on_news = self.loop.hurry
        if self._threaded:
            self.loop.start()

    def _label(self, brain: BrainPilot, player: Player | None, parts: ExitStack) -> None:
        """Keep the stream's events and the game in step, and record the game if it can teach."""
        game, connection = self.game, brain.connection
        if connection.source.brings_cues:
            if game.flasher:
                self._followers.append(labelling.ReplayedPictures(game, brain).follow)
            return
        if game.flasher:
            self._pictures = labelling.PictureMarker(self._played, brain)
        if self.drives_other_programs:
            return
        if game.records is Records.ROUNDS:
            self._followers.append(labelling.RoundMarker(game, connection.stream).follow)
        if player and game.records is not Records.NOTHING:
            self.tape = GameRecorder(connection, player, self.name, brain.task)
            parts.callback(self.tape.close)

    def _learn(self, brain: BrainPilot, plan: LearningPlan, parts: ExitStack) -> None:
        if isinstance(self.game, Roll) and not self.drives_other_programs:
            self.learning = Learning(brain, self.game, plan, self.tape.path if self.tape else None)
            parts.callback(self.learning.close)
            self._followers.append(self.learning.follow)

    def _control(self) -> Control:
        control, rival = self.pilot.control(), self.rival.control() if self.rival else None
        trouble = f"Player 2: {rival.notice}" if rival and rival.notice else ""
        paused = self.paused or control.paused or bool(rival and rival.paused)
        notice = control.notice or trouble or (self.tape.notice if self.tape else "")
        banner = self.keys.notice if self.keys and (self.keys.failed or self.name != KEYPAD) else ""
        if learning := self.learning:
            control = replace(control, models=len(learning.won), learning=learning.status)
        return replace(control, rival=rival, paused=paused, notice=notice, banner=banner)

    def _obey_jaw(self, watch: ClenchWatch) -> None:
        """A clench never ends a pause that something else began, which may be for safety."""
        if not watch.was_held() or (self.paused and not self.is_paused_by_jaw):
            return
        if self.hands_free:
            self.hands_free.toggle_pause()
        else:
            self.paused = self.is_paused_by_jaw = not self.paused

    def _follow(self) -> None:
        game = self._played
        if self.autopilot:
            self.pilot.intend(game.intent)
        else:
            self._was_obedient = False
        if brain := self.pilot.brain:
            brain.connection.source.lights_are_dark = brain.intent not in game.lit
        if self.rival and self.rival.simulated:
            racing = game.rival if isinstance(game, Roll) else None
            self.rival.intend(racing.intent if racing else MOVE if game.intent == MOVE else REST)
        if game.assisted:
            self._was_assisted = True
        if self.keys and isinstance(game, Keypad):
            self.keys.hold(game.buttons.keys_down)
        elif self.keys:
            command = game.control.command
            is_dark = self._on_screen and light_in(command) and command not in game.lit
            self.keys.follow(replace(game.control, command=REST) if is_dark else game.control)
        for follow in self._followers:
            follow()

    def _drawn(self, frame: Frame) -> None:
        self.frame = frame
        if self._on_screen:
            self.frame_ready()
        else:
            self.shown(frame)


def _p99_ms(seconds: Iterable[float]) -> float | None:
    values = list(seconds)
    return round(1000 * float(np.percentile(values, 99)), 2) if values else None
