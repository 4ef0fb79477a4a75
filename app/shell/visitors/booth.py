"""The visitors' booth: an attract screen, and one key that begins the next visitor's turn."""

import math
from dataclasses import replace
from datetime import date

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QKeySequence, QShortcut
from PyQt6.QtWidgets import QStackedWidget, QWidget

from acquisition.live.connection import Connection
from app.flows.coaching.learner import BackgroundLearner
from app.flows.describe import minutes
from app.flows.play.match import Match
from app.flows.play.options import PlayOptions
from app.flows.play.pilots import DemoPilot
from app.flows.visitors.nicknames import new_nickname
from app.flows.visitors.quick_ways import quickest_way
from app.flows.visitors.rehearsal import Visit, visit_of
from app.flows.visitors.turn import HouseRules, Phase, Turn
from app.flows.ways import stimulus_of
from app.library.leaderboard import Entry, Leaderboard
from app.shell.calibrate.views.eyes import EyesFeedback
from app.shell.calibrate.views.glancing import GlanceFeedback
from app.shell.calibrate.views.stage import Stage
from app.shell.play.running import Running
from app.shell.play.view import GameView
from app.shell.screen import Screen
from app.shell.screen_guard import ScreenGuard
from app.shell.session import Session, Step
from app.shell.visitors.audience import Audience
from app.shell.visitors.board import Board
from app.shell.visitors.pages import FitPage, NoticePage, ResultPage
from app.shell.widgets.parts import button, column, frame, label, row, set_role, timer
from app.shell.wording import in_window_words
from classifiers.model import Model
from game.catalogue import ROLL

_TICK_MS = 16
_ATTRACT_AFTER_S = 60.0
_INVITATION = "Move a marble with your brain!"
_WAY_OUT = "Esc ends this turn"
_ABOUT_EEG = "A headset listens to the faint electric rhythms of a brain. It sends nothing into it."
_DEMO = PlayOptions(game=ROLL, course="orchard-cup", league="sprint", autopilot=True)


class Booth(Screen):
    """Whatever goes wrong ends one turn, and the next key begins another as if nothing had."""

    step = Step.HOME

    def __init__(self, session: Session, rules: HouseRules, connection: Connection) -> None:
        super().__init__(session)
        self.turn: Turn | None = None
        self.visits: list[Visit] = []
        self._rules, self._source = rules, connection.source
        self._usual_way = quickest_way(connection, may_flash=False)
        self._leaderboard = Leaderboard(session.library, connection.source.simulated)
        self.learner = BackgroundLearner[Model]()
        self._shown: Phase | None = None  # the turn's phase that the pages are ready for
        self._nickname = ""
        self._entry: Entry | None = None  # of the last run
        self._attract_at = math.inf

        self.view, self.cues, self.board = GameView(), Stage(), Board()
        self.running = Running(session, self.view)
        self.fit_page, self.notice_page = FitPage(self._answer_about_lights), NoticePage()
        self.result_page = ResultPage(self._rename, self._keep_eeg)
        self.pages = QStackedWidget()
        for page in (self.view, self.fit_page, self.cues, self.notice_page, self.result_page):
            self.pages.addWidget(page)
        self.prompt = label(role="title")
        self.aside = label(role="muted", wrap=False)
        self.next_visitor_button = button("Next visitor (Enter)", self.next_visitor, "primary")
        self.next_visitor_button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        strip = frame(
            row(self.prompt, self.aside, self.next_visitor_button, grow=self.prompt), "sidebar", 10
        )
        top = row(self.pages, self.board, spacing=0, grow=self.pages)
        self.set_body(frame(column(top, strip, spacing=0, grow=top)))
        self.fill_window(True)
        self.audience = Audience(session, self.view) if rules.has_second_screen else None

        for key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            shortcut = QShortcut(QKeySequence(key), self)
            shortcut.setContext(Qt.ShortcutContext.ApplicationShortcut)
            shortcut.setAutoRepeat(False)
            shortcut.activated.connect(self._obey_enter)
        self.running.pause_changed.connect(
            lambda: self._give_up(self.running.why_paused or "It was paused.")
        )
        session.stop_writing.connect(self._close)
        ScreenGuard(self, lambda: True, lambda: self._give_up("The window could not be seen."))
        self._timer = timer(self, _TICK_MS, self.tick)
        self._timer.start()

    @property
    def _turn_under_way(self) -> Turn | None:
        return self.turn if self.turn and self.turn.phase is not Phase.OVER else None

    def refresh(self) -> None:
        if self.turn is None and self.running.match is None and self._timer.isActive():
            self._attract()
            if self.audience:
                self.audience.open_beside(self)
                self.activateWindow()

    def next_visitor(self) -> None:
        """Begin a new turn, unless one is under way: a stray key must not cost a visitor theirs."""
        session = self.session
        if self._turn_under_way:
            return
        self._clear_stage()
        self.go_to(self.step)  # clears the last message
        if session.connection is None or session.connection.stream.ended:
            self._show_notice("One moment", "muball is connecting to the headset.")
            if not session.connecting:
                session.connect_to(lambda: self._source, self.next_visitor)
            return
        if not self.learner.process.is_alive():
            self.learner.stop()
            self.learner = BackgroundLearner()
        setting, seed = session.library.setting, session.next_seed()
        options = PlayOptions(
            sound=True,  # a visitor with closed eyes is guided by it
            music=setting("music", True),
            reduced_motion=setting("reduced_motion", False),
            seed=seed,
        )
        taken = [entry.nickname for entry in self._leaderboard.on(date.today())]
        self._nickname, self._entry, self._attract_at = new_nickname(taken, seed), None, math.inf
        self.turn = Turn(session.connection, self._rules, self.learner, self.cues.present, options)
        self._shown = None
        self._follow(self.turn)

    def finish(self) -> None:
        self._give_up("The headset was disconnected.")

    def escape(self) -> bool:
        self._give_up("Esc was pressed.")
        return True  # so that it never leaves the full screen

    def tick(self) -> None:
        """Do whatever is due. Its timer calls this."""
        if turn := self.turn:
            turn.tick()
            self._follow(turn)
        demo = None if turn else self.running.match
        if self.session.clock() >= self._attract_at or (demo and demo.over):
            self._attract()

    def _obey_enter(self) -> None:
        """Whoever ends a nickname with Enter is still wearing the headset."""
        if not self.result_page.finish_typing():
            self.next_visitor()

    def _follow(self, turn: Turn) -> None:
        """Bring the pages up to the turn."""
        if turn.phase is not self._shown:
            self._shown = turn.phase
            self._show_phase(turn)
        if turn.phase is Phase.FITTING:
            self.fit_page.show_turn(turn, self._nickname)
        if turn.phase is Phase.CALIBRATING and turn.cueing:
            self.aside.setText(f"{minutes(turn.cueing.runner.seconds_left)} left · {_WAY_OUT}")
        if self.cues.feedback:
            self.cues.feedback.advance()
            self.cues.update()

    def _show_phase(self, turn: Turn) -> None:
        way, connection = turn.way, self.session.connection
        self._clear_stage()
        # Lights forget their consent as they end, but the visitor's holds for the whole turn.
        is_over = turn.phase is Phase.OVER
        self.session.consent = None if is_over else stimulus_of(way.task)
        if turn.phase is Phase.FITTING:
            self._show(self.fit_page, "Sit still while muball checks the electrodes.")
        elif turn.phase is Phase.CALIBRATING and connection:
            self._show(self.cues, way.how_to_calibrate, "muball is learning this brain")
            self._add_feedback(turn, connection)
        elif turn.phase is Phase.LEARNING:
            self._show_notice("Now it is your marble", way.how_to_play)
        elif turn.match:
            self._show(self.view, way.how_to_play)
            self._run(turn.match)
        elif is_over:
            self.visits.append(visit_of(turn, self._nickname))
            self._attract_at = self.session.clock() + _ATTRACT_AFTER_S
            self._show_outcome(turn)

    def _add_feedback(self, turn: Turn, connection: Connection) -> None:
        assert turn.cueing
        if stimulus_of(turn.way.task).flashes:
            self.cues.feedback = lights = GlanceFeedback(
                turn.cueing, connection.stream, self.session
            )
            lights.attach(self.cues, lambda: self._give_up(lights.stopped_for))
        elif not turn.way.is_only_rest:
            self.cues.feedback = EyesFeedback(connection.stream, self.session.library)

    def _show_outcome(self, turn: Turn) -> None:
        if (result := turn.result) is None:
            self._show_notice("That turn has ended", in_window_words(turn.mishap))
            return
        with self.session.reporting():
            way = turn.way.task
            self._entry = self._leaderboard.add(self._nickname, result.score, way, result.beat_luck)
        entries = self._leaderboard.on(date.today())
        place = 1 + len([e for e in entries if e.score >= result.score and e != self._entry])
        self.result_page.show_result(result, self._nickname, place, max(place, len(entries)))
        self._show(self.result_page, "Thank you! Pass the headset on.", f"{result.score:,} points")
        self.result_page.nickname.setFocus()
        self.result_page.nickname.selectAll()  # so that typing replaces it

    def _attract(self) -> None:
        """The last visitor's signal is forgotten here at the latest."""
        self._clear_stage()
        self.turn, self._entry, self._attract_at = None, None, math.inf
        self._show(self.view, _INVITATION)
        is_still = self.session.library.setting("reduced_motion", False)
        options = replace(_DEMO, reduced_motion=is_still)
        pilot = DemoPilot(self._usual_way.asks_for)
        self._run(Match(pilot, options, self.session.clock, on_screen=True))

    def _run(self, match: Match) -> None:
        self.view.show_idle("", "")
        self.running.begin(match, PlayOptions())
        self.view.ignore_keys({"space"})  # there is no pause menu to come back from

    def _clear_stage(self) -> None:
        """Put out any lights, and end any game or cues."""
        if match := self.running.end():
            match.close()
        feedback, self.cues.feedback = self.cues.feedback, None
        if feedback:
            feedback.close()

    def _show_notice(self, headline: str, text: str) -> None:
        self.notice_page.say(headline, text)
        self._show(self.notice_page, "", headline)

    def _show(self, page: QWidget, prompt: str, for_onlookers: str = _INVITATION) -> None:
        turn = self._turn_under_way
        self.pages.setCurrentWidget(page)
        self.prompt.setText(prompt)
        set_role(self.prompt, "heading" if turn else "title")
        self.aside.setText(_WAY_OUT)
        self.aside.setVisible(turn is not None)
        self.next_visitor_button.setVisible(turn is None)
        self.board.setVisible(turn is None)
        self._show_board()
        page.setFocus()  # so that a key meant for one page never presses a button of another
        if self.audience:
            is_reading = turn and turn.phase is not Phase.FITTING
            self.audience.say(
                for_onlookers, turn.way.reading if turn and is_reading else _ABOUT_EEG
            )

    def _show_board(self) -> None:
        entries = self._leaderboard.on(date.today())
        self.board.show_entries(entries, self._entry, self._source.simulated)

    def _give_up(self, why: str) -> None:
        if turn := self._turn_under_way:
            turn.give_up(why)
            self._follow(turn)

    def _answer_about_lights(self, consents: bool) -> None:
        if self.turn:
            self.turn.answer_about_lights(consents)

    def _rename(self, nickname: str) -> None:
        if self._entry and nickname.strip():
            self._nickname = nickname.strip()
            self._entry = replace(self._entry, nickname=self._nickname)
            with self.session.reporting():
                self._leaderboard.put(self._entry)
            self._show_board()

    def _keep_eeg(self) -> bool:
        """Under a name that no player has, so that it never joins somebody else's files."""
        library, name = self.session.library, f"{self._nickname} (visitor, {date.today()})"
        while library.find_player(name):
            name += "+"
        with self.session.reporting():
            assert self.turn
            self.turn.keep_for(library.add_player(name))
            return True
        return False

    def _close(self) -> None:
        self._timer.stop()
        self._give_up("muball was closed.")
        self._clear_stage()
        self.learner.stop()
        if self.audience:
            self.audience.close()
