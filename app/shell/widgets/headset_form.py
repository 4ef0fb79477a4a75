"""Choosing a BrainFlow board and how to reach it."""

from dataclasses import asdict
from typing import Any

from PyQt6.QtWidgets import QLineEdit, QWidget

from acquisition.sources.brainflow_board import BoardSettings, BrainFlowSource, eeg_boards
from app.library.library import Library
from app.shell.widgets.parts import choice, column, disclosure, form, number

_TEXT_SETTINGS = {
    "mac_address": "MAC address",
    "serial_number": "Serial number",
    "ip_address": "IP address",
    "other_info": "Other info",
}


class HeadsetForm(QWidget):
    """Settings are remembered board by board."""

    def __init__(self, library: Library) -> None:
        super().__init__()
        self._library = library
        self.board = choice(
            {key: key for key in sorted(eeg_boards())}, library.setting("board", "cyton")
        )
        self.texts = {name: QLineEdit() for name in ("port", *_TEXT_SETTINGS)}
        self.texts["port"].setPlaceholderText("COM3, /dev/ttyUSB0: only for boards with a dongle")
        self.numbers = {"ip_port": number(0, 65535, 0), "timeout": number(0, 600, 0, " s")}
        self.electrodes = QLineEdit()
        usual = form(
            {"Board": self.board, "Serial port": self.texts["port"], "Electrodes": self.electrodes}
        )
        rare: dict[str, QWidget] = {
            title: self.texts[name] for name, title in _TEXT_SETTINGS.items()
        }
        rare |= {"IP port": self.numbers["ip_port"], "Timeout": self.numbers["timeout"]}
        self.setLayout(column(usual, disclosure("More settings", form(rare))))
        self.board.currentIndexChanged.connect(self._recall)
        self._recall()

    def source(self) -> BrainFlowSource:
        values: dict[str, Any] = {name: field.text().strip() for name, field in self.texts.items()}
        values |= {name: field.value() for name, field in self.numbers.items()}
        electrodes = tuple(self.electrodes.text().replace(",", " ").split())
        key, settings = self.board.currentData(), BoardSettings(**values, electrodes=electrodes)
        boards = self._library.setting("boards", {}) | {key: asdict(settings)}
        self._library.remember(board=key, boards=boards)
        return BrainFlowSource(eeg_boards()[key], settings)

    def _recall(self) -> None:
        board = eeg_boards()[self.board.currentData()]
        kept = asdict(BoardSettings()) | self._library.setting("boards", {}).get(board.key, {})
        for name, text in self.texts.items():
            text.setText(kept[name])
        for name, field in self.numbers.items():
            field.setValue(kept[name])
        self.electrodes.setText(" ".join(kept["electrodes"] or board.layout.channels))
