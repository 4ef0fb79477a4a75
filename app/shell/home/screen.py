"""Home: who is playing, and one large button that does the next right thing."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from PyQt6.QtWidgets import QStackedWidget

from acquisition.simulation.player import DEFAULT_SKILL
from acquisition.sources.simulator import SimulatorSource
from acquisition.sources.source import Source
from app.flows.fit import fit_of
from app.flows.front_door import (
    BEGINNER,
    EXPERT,
    SIMULATED_SKILLS,
    Next,
    next_for,
    train_simulated_player,
    usual_source,
)
from app.flows.sources import remembered_source
from app.flows.ways import grade_of, models_for, ways_to_try
from app.shell.check.electrode_state import ElectrodeState
from app.shell.home.player_card import PlayerCard
from app.shell.screen import Screen
from app.shell.session import Session, Step
from app.shell.widgets.consent import ConsentLine
from app.shell.widgets.dialogs import confirm_if_busy
from app.shell.widgets.parts import (
    STRETCH,
    Card,
    button,
    column,
    frame,
    label,
    row,
    scrolling,
    timer,
)
from app.shell.widgets.preference_tick import hands_free_tick

_CHECK_EVERY_MS = 250
_PANEL_WIDTH = 330
_PLAY = "Play"


@dataclass(frozen=True)
class _Offer:
    """What Home says, and what its large button does. With no `act`, the button waits."""

    headline: str
    text: str
    title: str
    act: Callable[[], None] | None


class HomeScreen(Screen):
    """Connecting, checking the electrodes and starting follow each other with no further click."""

    step = Step.HOME

    def __init__(self, session: Session, open_visitors: Callable[[], None]) -> None:
        super().__init__(session)
        self.header.hide()
        self._act: Callable[[], None] | None = None
        self._after_check: Callable[[], None] | None = None
        self._needed: tuple[str, ...] = ()  # the electrodes that are checked, if not all
        self._is_poor_fit = False
        self._check_timer = timer(self, _CHECK_EVERY_MS, self._check)

        self.card, self.electrodes = PlayerCard(), ElectrodeState()
        self._pictures = QStackedWidget()
        for picture in (self.card, Card(column(self.electrodes))):
            self._pictures.addWidget(picture)
        self.headline, self.text = label(role="title"), label(role="muted")
        self.main_button = button("", self._press, "large")
        self.cancel_button = button("Cancel", self._cancel)
        self.headset_button = button("", partial(self.go_to, Step.CONNECT))
        self.hands_free, self.consent = hands_free_tick(session), ConsentLine(session)
        self.hands_free.setText("Hands-free: no keys after Play")
        self.try_button = button("Try a simulated expert", partial(self._try, EXPERT), "link")
        self.try_button.setToolTip("A simulated expert, who is right about 95% of the time.")
        self.beginner_button = button(
            "Try a simulated beginner", partial(self._try, BEGINNER), "link"
        )
        self.beginner_button.setToolTip(
            "A simulated player who is right about half the time, as most people are at first."
        )
        self.visitors_button = button("Host visitors…", open_visitors, "link")
        self.visitors_button.setToolTip("For a science fair or a class: one key for each visitor.")
        links = (self.try_button, self.beginner_button, self.visitors_button)
        self._more = frame(column(self.hands_free, column(*links, spacing=0), self.consent))
        panel = scrolling(
            column(
                *(STRETCH, self.headline, self.text, self.main_button),
                *(self.cancel_button, self.headset_button, STRETCH, self._more),
                spacing=12,
            )
        )
        panel.setFixedWidth(_PANEL_WIDTH)
        self.set_body(frame(row(self._pictures, panel, spacing=24, grow=self._pictures)))

    def refresh(self) -> None:
        session, connection = self.session, self.session.connection
        source = usual_source(session.library, session.player)
        is_simulated = connection.source.simulated if connection else source == "simulator"
        self.card.show_player(session.player, is_simulated)
        self._pictures.setCurrentIndex(1 if self._after_check else 0)
        offer, is_waiting = self._offer(), session.connecting or self._after_check is not None
        self.headline.setText(offer.headline)
        self.text.setText(offer.text)
        self.main_button.setText(offer.title)
        self.main_button.setEnabled(offer.act is not None)
        self._act = offer.act
        has_headset = (connection or source) and not is_simulated
        self.headset_button.setText("Use another headset" if has_headset else "I have a headset")
        self.cancel_button.setVisible(is_waiting)
        for idle_only in (self.headset_button, self._more):
            idle_only.setVisible(not is_waiting)
        self.try_button.setVisible(bool(connection or source) and session.player.name != EXPERT)
        self.beginner_button.setVisible(session.player.name != BEGINNER)
        self.hands_free.setVisible(offer.title == _PLAY)
        self.consent.refresh()
        if self.isVisible() and offer.act:
            self.main_button.setFocus()

    def leave(self) -> None:
        self._after_check = None
        self._check_timer.stop()

    finish = leave

    def escape(self) -> bool:
        was_waiting = self.cancel_button.isVisible()
        if was_waiting:
            self._cancel()
        return was_waiting

    def _press(self) -> None:
        if self._act:
            self.session.attempt(self._act)

    def _offer(self) -> _Offer:
        session = self.session
        if session.connecting:
            is_simulated = session.player.name in SIMULATED_SKILLS
            text = (
                "The simulated player is getting ready." if is_simulated else "Is it switched on?"
            )
            return _Offer("One moment", text, "Connecting…", None)
        if self._after_check and self._is_poor_fit:
            text = "Refit the marked electrodes. muball goes on by itself once they are good."
            return _Offer("Check the fit", text, "Go on anyway", self._pass_check)
        if self._after_check:
            return _Offer("Sit still", "muball is checking the electrodes.", "Checking…", None)
        if session.recording_now:
            go_back = partial(self.go_to, Step.CALIBRATE)
            return _Offer("Your calibration waits", "It is paused.", "Go back to it", go_back)
        if session.game_now:
            go_back = partial(self.go_to, Step.PLAY)
            return _Offer("Your game waits", "It is paused.", "Go back to it", go_back)
        return self._usual_offer(next_for(session.library, session.player, session.connection))

    def _usual_offer(self, step: Next) -> _Offer:
        session, connection = self.session, self.session.connection
        best = next((model.info for model in models_for(session.player, connection)), None)
        if step is Next.TRY:
            text = (
                "With no headset, a simulated player lends you its brain. Your arrow keys are its "
                "thoughts, and muball reads them from its EEG."
            )
            return _Offer("Move a ball by thought", text, "Try it now", partial(self._try, EXPERT))
        if step is Next.PLAY and best:
            how = f"Your way of control is {best.task.capitalize()} ({grade_of(best)})."
            how += "" if connection or best.simulated else " Switch your headset on first."
            return _Offer("Ready to roll", how, _PLAY, self._go)
        if connection is None:
            text = "Switch it on, and muball connects to it as it did the last time."
            return _Offer("Put your headset on", text, "Connect", self._go)
        way = ways_to_try(session.player, connection)[0].capitalize()
        text = f"There are several ways of control. The surest to begin with is called {way}."
        if best:
            text = f"{best.task.capitalize()} did no better than luck for you. Try {way} next."
        return _Offer("Teach muball your signal", text, "Calibrate", self._go)

    def _go(self) -> None:
        """Reconnect if need be, check the electrodes, and then play or calibrate."""
        session = self.session
        session.model_path = None  # so the best is chosen
        self.go_to(self.step)  # clears the last message
        if session.connection:
            self._begin_check()
            return
        spec, seed = usual_source(session.library, session.player), session.next_seed()
        skill = SIMULATED_SKILLS.get(session.player.name, DEFAULT_SKILL)
        make = partial(remembered_source, spec, session.library, session.clock, seed, skill=skill)
        session.connect_to(make, self._begin_check)

    def _begin_check(self) -> None:
        session = self.session
        if not self.isVisible():
            return
        self._after_check, self._needed = partial(session.calibration_requested.emit, ""), ()
        if next_for(session.library, session.player, session.connection) is Next.PLAY:
            best = models_for(session.player, session.connection)[0].info
            self._after_check = partial(session.game_requested.emit, False)
            self._needed = best.channels if best else ()
        self._is_poor_fit = False
        self._check_timer.start()
        self.refresh()
        self._check()

    def _check(self) -> None:
        if connection := self.session.connection:
            self.electrodes.show_fit(fit := fit_of(connection, self._needed))
            if fit.is_good:
                self._pass_check()
            elif fit.poor and not self._is_poor_fit:
                self._is_poor_fit = True
                self.refresh()

    def _pass_check(self) -> None:
        then = self._after_check
        self.leave()
        if then:
            then()

    def _cancel(self) -> None:
        self.leave()
        if self.session.connecting:
            self.session.disconnect_source()
        self.refresh()

    def _try(self, name: str) -> None:
        confirm_if_busy(self, self.session, "Connect anew", partial(self._play_as, name))

    def _play_as(self, name: str) -> None:
        """As a player of its own, so that nobody's progress or models are mixed with its."""
        session, library = self.session, self.session.library
        with session.reporting():
            session.choose_player(player := library.find_player(name) or library.add_player(name))
            calibration_seed, game_seed = session.next_seed(), session.next_seed()

            def trained_simulator() -> Source:
                train_simulated_player(player, calibration_seed)
                return SimulatorSource(SIMULATED_SKILLS[name], game_seed, session.clock)

            def play() -> None:
                if self.isVisible() and session.player == player:
                    session.game_requested.emit(True)

            session.connect_to(trained_simulator, play)
