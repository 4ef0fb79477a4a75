"""The settings of a game that few need to touch."""

from dataclasses import replace

from PyQt6.QtGui import QShowEvent
from PyQt6.QtWidgets import QCheckBox, QDialog, QLineEdit, QWidget

from app.flows.play.briefing import is_driven_by_thought
from app.flows.play.options import PlayOptions
from app.flows.play.outputs import DEFAULT_LSL_NAME, DEFAULT_OSC_PORT
from app.flows.play.rivals import KEYBOARD, SIMULATED, Rival
from app.shell.session import Session
from app.shell.widgets.lights import BREAKS, LOW_CONTRAST
from app.shell.widgets.parts import (
    STRETCH,
    button,
    choice,
    column,
    elastic,
    form,
    label,
    row,
    scrolling,
    set_options,
)
from app.shell.widgets.preference_tick import PreferenceTick

_REMEMBERED = {"sound": True, "music": True, "reduced_motion": False, "record_games": True}
_REMEMBERED |= {"learn": True, BREAKS: True, LOW_CONTRAST: False}


class OptionsDialog(QDialog):
    """The ticks are remembered. Sending is not: it must be asked for each time."""

    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Game options")
        self._session = session
        self.sound, self.music = QCheckBox("Play sounds"), QCheckBox("Play music")
        self.reduced_motion = QCheckBox("Reduce motion: a steady camera, no scenery, no sparks")
        self.record = QCheckBox("Record drills. Orbit and Spot can then improve the model")
        self.learn = QCheckBox("Learn from Roll: now and then ask for a thought, and record it")
        self.breaks = QCheckBox("Pause for a break after five minutes of flickering lights")
        self.low_contrast = QCheckBox(
            "Low-contrast lights: gentler on the eyes, and harder to read"
        )
        jaw = "Pause when I clench my jaw for two seconds. That reads muscle, not brain"
        self.jaw_pauses = PreferenceTick(session, "jaw_pauses", jaw)
        ticks = [self.sound, self.music, self.reduced_motion, self.record, self.learn]
        ticks += [self.breaks, self.low_contrast]
        self._ticks = dict(zip(_REMEMBERED, ticks, strict=True))
        self._recall()
        self.first = choice({"Me, with my model": False, "The keyboard (arrows)": True})
        self.rival, self.rival_source = elastic(choice({})), QLineEdit()
        self.rival_source.setPlaceholderText("lsl:NAME, brainflow:cyton or simulator")
        self.rival.currentIndexChanged.connect(self._suit_rival)
        self.lsl, self.osc = QLineEdit(), QLineEdit()
        self.lsl.setPlaceholderText(f"Off. Type a name, such as {DEFAULT_LSL_NAME}")
        self.osc.setPlaceholderText(f"Off. Type a port, such as {DEFAULT_OSC_PORT}, or HOST:PORT")
        self.done_button = button("Done", self.accept, "primary")
        self.done_button.setDefault(True)
        players = {"Player 1": self.first, "Player 2": self.rival}
        outputs = {"LSL stream": self.lsl, "OSC": self.osc}
        fields = form(players | {"Their source": self.rival_source} | outputs)
        fields.insertRow(0, label("Tug of war, and races", "heading"))
        fields.insertRow(4, label("Send decisions to other programs", "heading"))
        settings = scrolling(column(*ticks, self.jaw_pauses, fields, STRETCH, spacing=6))
        footer = row(
            label("These apply from the next Start.", "muted", wrap=False),
            STRETCH,
            self.done_button,
        )
        layout = column(settings, footer, spacing=12, grow=settings)
        layout.setContentsMargins(20, 18, 20, 18)
        self.setLayout(layout)
        self.setMinimumWidth(620)
        self.resize(640, 510)
        self.finished.connect(self._remember)
        self.offer_rivals(Rival())

    @property
    def rival_choice(self) -> Rival:
        return Rival(self.rival.currentData(), self.rival_source.text().strip())

    @property
    def lacks_rivals_source(self) -> bool:
        return self.rival_source.isEnabled() and not self.rival_choice.source

    def rivals(self, chosen: Rival) -> dict[str, str]:
        """Everyone who could be player 2, by title."""
        rivals = {"A simulated player": SIMULATED, "The keyboard": KEYBOARD} | {
            f"{player.name}, with {model.title}": str(model.path)
            for player in self._session.library.players()
            for model in player.models()
            if model.info and is_driven_by_thought(model.info)
        }
        return rivals if chosen.who in rivals.values() else rivals | {chosen.who: chosen.who}

    def offer_rivals(self, chosen: Rival) -> None:
        """List them, with this one chosen."""
        set_options(self.rival, self.rivals(chosen), chosen.who)
        self.rival_source.setText(chosen.source)
        self._suit_rival()

    def adopt(self, options: PlayOptions) -> None:
        """Show what the command line asked for."""
        self.lsl.setText(options.lsl)
        self.osc.setText(options.osc)
        self.offer_rivals(options.rival)

    def applied_to(self, options: PlayOptions) -> PlayOptions:
        """`options`, changed by all that is set here."""
        return replace(
            options,
            sound=self.sound.isChecked(),
            music=self.music.isChecked(),
            reduced_motion=self.reduced_motion.isChecked(),
            rival=self.rival_choice,
            lsl=self.lsl.text().strip(),
            osc=self.osc.text().strip(),
        )

    def showEvent(self, event: QShowEvent | None) -> None:
        self._recall()  # the warning before the lights may have changed their contrast
        super().showEvent(event)

    def _recall(self) -> None:
        for name, tick in self._ticks.items():
            tick.setChecked(self._session.library.setting(name, _REMEMBERED[name]))

    def _suit_rival(self) -> None:
        self.rival_source.setEnabled(self.rival.currentData() not in (SIMULATED, KEYBOARD))

    def _remember(self) -> None:
        with self._session.reporting():
            ticks = {name: tick.isChecked() for name, tick in self._ticks.items()}
            self._session.library.remember(**ticks)
