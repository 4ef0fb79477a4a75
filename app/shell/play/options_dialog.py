"""The settings of a game that few need to touch."""

from dataclasses import replace

from PyQt6.QtWidgets import QCheckBox, QDialog, QLineEdit, QWidget

from app.flows.play.match import PlayOptions
from app.flows.play.outputs import DEFAULT_LSL_NAME, DEFAULT_OSC_PORT
from app.flows.play.rivals import KEYBOARD, SIMULATED, Rival
from app.shell.session import Session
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
from classifiers.tasks import STEER


class OptionsDialog(QDialog):
    """Sound and recording are remembered. Sending is not: it must be asked for each time."""

    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Game options")
        self._session = session
        self.sound = QCheckBox("Play sounds")
        self.record = QCheckBox("Record games, so that they can improve the model")
        self.sound.setChecked(session.library.setting("sound", False))
        self.record.setChecked(session.library.setting("record_games", True))
        self.first = choice({"Me, with my model": False, "The keyboard (←)": True})
        self.rival, self.rival_source = elastic(choice({})), QLineEdit()
        self.rival_source.setPlaceholderText("lsl:NAME, brainflow:cyton or simulator")
        self.rival.currentIndexChanged.connect(self._suit_rival)
        self.lsl, self.osc = QLineEdit(), QLineEdit()
        self.lsl.setPlaceholderText(f"Off. Type a name, such as {DEFAULT_LSL_NAME}")
        self.osc.setPlaceholderText(f"Off. Type a port, such as {DEFAULT_OSC_PORT}, or HOST:PORT")
        self.done_button = button("Done", self.accept, "primary")
        self.done_button.setDefault(True)
        players = {"Player 1": self.first, "Player 2": self.rival}
        fields = form(
            players | {"Their source": self.rival_source, "LSL stream": self.lsl, "OSC": self.osc}
        )
        fields.insertRow(0, label("Tug of war", "heading"))
        fields.insertRow(4, label("Send decisions to other programs", "heading"))
        layout = column(
            *(self.sound, self.record, fields),
            label("These apply from the next Start.", "muted"),
            row(STRETCH, self.done_button),
            spacing=12,
        )
        layout.setContentsMargins(20, 18, 20, 18)
        self.setLayout(layout)
        self.setMinimumWidth(520)
        self.finished.connect(self._remember)
        self.offer_rivals(Rival())

    def offer_rivals(self, chosen: Rival) -> None:
        rivals = {"A simulated player": SIMULATED, "The keyboard (L)": KEYBOARD} | {
            f"{player.name}, with {model.title}": str(model.path)
            for player in self._session.library.players()
            for model in player.models()
            if model.info and model.info.task == STEER
        }
        rivals |= {} if chosen.who in rivals.values() else {chosen.who: chosen.who}
        set_options(self.rival, rivals, chosen.who)
        self.rival_source.setText(chosen.source)
        self._suit_rival()

    def adopt(self, options: PlayOptions) -> None:
        self.lsl.setText(options.lsl)
        self.osc.setText(options.osc)
        self.offer_rivals(options.rival)

    def applied_to(self, options: PlayOptions) -> PlayOptions:
        return replace(
            options,
            sound=self.sound.isChecked(),
            rival=Rival(self.rival.currentData(), self.rival_source.text().strip()),
            lsl=self.lsl.text().strip(),
            osc=self.osc.text().strip(),
        )

    def _suit_rival(self) -> None:
        self.rival_source.setEnabled(self.rival.currentData() not in (SIMULATED, KEYBOARD))

    def _remember(self) -> None:
        with self._session.reporting():
            sound, record = self.sound.isChecked(), self.record.isChecked()
            self._session.library.remember(sound=sound, record_games=record)
