"""The settings of a game that few need to touch."""

from dataclasses import replace

from PyQt6.QtWidgets import QCheckBox, QDialog, QLineEdit, QWidget

from acquisition.errors import MuballError
from app.flows.play.briefing import is_driven_by_thought
from app.flows.play.keys.key_map import EXAMPLE, parse_key_map
from app.flows.play.options import PlayOptions
from app.flows.play.outputs import DEFAULT_LSL_NAME, DEFAULT_OSC_PORT
from app.flows.play.rivals import KEYBOARD, SIMULATED, Rival
from app.shell.session import Session
from app.shell.widgets.lights import BREAKS
from app.shell.widgets.parts import (
    STRETCH,
    button,
    choice,
    column,
    elastic,
    form,
    label,
    row,
    set_options,
)

_REMEMBERED = {"sound": True, "music": True, "reduced_motion": False, "record_games": True}
_REMEMBERED |= {"learn": True, BREAKS: True}


class OptionsDialog(QDialog):
    """The ticks are remembered. Sending is not: it must be asked for each time."""

    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Game options")
        self._session = session
        self.sound, self.music = QCheckBox("Play sounds"), QCheckBox("Play music")
        self.reduced_motion = QCheckBox("Reduce motion: a steady camera, no scenery, no sparks")
        self.record = QCheckBox("Record drills. Orbit and Spot can then improve the model")
        self.learn = QCheckBox("Learn from Roll: add calls to its roads, and record them")
        self.breaks = QCheckBox("Pause for a break after five minutes of flickering lights")
        ticks = (self.sound, self.music, self.reduced_motion, self.record, self.learn, self.breaks)
        self._ticks = dict(zip(_REMEMBERED, ticks, strict=True))
        for name, tick in self._ticks.items():
            tick.setChecked(session.library.setting(name, _REMEMBERED[name]))
        self.first = choice({"Me, with my model": False, "The keyboard (arrows)": True})
        self.rival, self.rival_source = elastic(choice({})), QLineEdit()
        self.rival_source.setPlaceholderText("lsl:NAME, brainflow:cyton or simulator")
        self.rival.currentIndexChanged.connect(self._suit_rival)
        self.lsl, self.osc = QLineEdit(), QLineEdit()
        self.lsl.setPlaceholderText(f"Off. Type a name, such as {DEFAULT_LSL_NAME}")
        self.osc.setPlaceholderText(f"Off. Type a port, such as {DEFAULT_OSC_PORT}, or HOST:PORT")
        self.keys, self.keys_problem = QLineEdit(), label(role="warning")
        self.keys.setPlaceholderText(f"Off. Type keys, such as {EXAMPLE}")
        self.keys.editingFinished.connect(self._check_keys)
        self.keys_problem.hide()
        self.done_button = button("Done", self._finish, "primary")
        self.done_button.setDefault(True)
        players = {"Player 1": self.first, "Player 2": self.rival}
        outputs = {"LSL stream": self.lsl, "OSC": self.osc, "Key presses": self.keys}
        fields = form(players | {"Their source": self.rival_source} | outputs)
        fields.insertRow(0, label("Tug of war, and races", "heading"))
        fields.insertRow(4, label("Send decisions to other programs", "heading"))
        layout = column(
            *(*ticks, fields, self.keys_problem),
            label("These apply from the next Start.", "muted"),
            row(STRETCH, self.done_button),
            spacing=12,
        )
        layout.setContentsMargins(20, 18, 20, 18)
        self.setLayout(layout)
        self.setMinimumWidth(520)
        self.finished.connect(self._remember)
        self.offer_rivals(Rival())

    @property
    def rival_choice(self) -> Rival:
        return Rival(self.rival.currentData(), self.rival_source.text().strip())

    @property
    def presses_keys(self) -> bool:
        return bool(self.keys.text().strip())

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
        self.keys.setText(",".join(f"{command}={key}" for command, key in options.keys.items()))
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
            keys=parse_key_map(self.keys.text()),
            lsl=self.lsl.text().strip(),
            osc=self.osc.text().strip(),
        )

    def _check_keys(self) -> None:
        try:
            parse_key_map(self.keys.text())
            self.keys_problem.clear()
        except MuballError as error:
            self.keys_problem.setText(str(error))
        self.keys_problem.setVisible(bool(self.keys_problem.text()))

    def _finish(self) -> None:
        self._check_keys()
        if not self.keys_problem.text():
            self.accept()

    def _suit_rival(self) -> None:
        self.rival_source.setEnabled(self.rival.currentData() not in (SIMULATED, KEYBOARD))

    def _remember(self) -> None:
        with self._session.reporting():
            ticks = {name: tick.isChecked() for name, tick in self._ticks.items()}
            self._session.library.remember(**ticks)
