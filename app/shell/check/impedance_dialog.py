"""Measuring each electrode's impedance, for which the signal has to stop."""

import threading
from collections import deque
from contextlib import closing

from PyQt6.QtCore import QSize
from PyQt6.QtWidgets import QDialog, QGridLayout, QWidget

from acquisition.devices.impedance import judge_impedance
from acquisition.quality import Contact
from acquisition.sources.brainflow_board import BrainFlowSource
from app.flows.crash_log import explain
from app.shell.check.head_map import HeadMap
from app.shell.session import Session
from app.shell.widgets.parts import STRETCH, button, column, label, row, scrolling, set_role, timer

_SIZE, _READINGS_WIDTH = QSize(780, 480), 400
_ABOUT = (
    "The board sends a tiny current through one electrode at a time. The lower its impedance, "
    "the better that electrode touches the skin."
)


class ImpedanceDialog(QDialog):
    """Disconnects `source` while it is open, and connects it again when it is closed."""

    def __init__(
        self, parent: QWidget, session: Session, source: BrainFlowSource, names: tuple[str, ...]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Impedance")
        self._session, self._source = session, source
        self._arrived: deque[tuple[str, float]] = deque()
        self._is_closed = threading.Event()
        self._contacts: dict[str, Contact | None] = dict.fromkeys(names)
        self.map, self.status = HeadMap(), label(role="muted")
        self.map.setMinimumSize(300, 300)
        self.readings = {name: label(wrap=False) for name in names}
        table = QGridLayout()
        table.setHorizontalSpacing(16)
        table.setVerticalSpacing(4)
        table.setColumnStretch(1, 1)
        for at, (name, reading) in enumerate(self.readings.items()):
            table.addWidget(label(name, "muted", wrap=False), at, 0)
            table.addWidget(reading, at, 1)
        readings = scrolling(column(STRETCH, table, STRETCH))
        readings.setMinimumWidth(_READINGS_WIDTH)
        self.again_button = button("Measure again", self._measure)
        self.done_button = button("Done", self.accept, "primary")
        layout = column(
            label(_ABOUT),
            row(self.map, readings, spacing=20, grow=self.map),
            row(self.status, self.again_button, self.done_button, grow=self.status),
            spacing=14,
        )
        layout.setContentsMargins(20, 18, 20, 16)
        self.setLayout(layout)
        self.resize(_SIZE)
        timer(self, 100, self._show_arrived).start()
        session.disconnect_source()
        session.stop_writing.connect(self._is_closed.set)  # muball is closing
        self.finished.connect(self._reconnect)
        self._measure()

    def _measure(self) -> None:
        self._contacts = dict.fromkeys(self._contacts)
        self.map.show_contacts(self._contacts)
        for reading in self.readings.values():
            reading.setText("…")
        self.again_button.setEnabled(False)
        self._say("Measuring, which takes up to 3 s an electrode. Sit still.", "muted")
        self._session.background.run(self._collect, self._measured, self._failed)

    def _collect(self) -> None:
        self._session.background.wait()  # for the connection to let go of the board
        with closing(self._source.impedances()) as readings:
            for reading in readings:
                self._arrived.append(reading)
                if self._is_closed.is_set():
                    break

    def _show_arrived(self) -> None:
        grades = self._source.family.impedance_grades
        while self._arrived:
            name, kilohms = self._arrived.popleft()
            self._contacts[name], words = judge_impedance(kilohms, grades)
            self.readings[name].setText(f"{kilohms:,.0f} kΩ · {words}")
            self.map.show_contacts(self._contacts)

    def _measured(self, _: None) -> None:
        self._ended("Done brings the signal back.", "muted")

    def _failed(self, error: Exception) -> None:
        self._ended(explain(error), "warning")

    def _ended(self, text: str, role: str) -> None:
        if not self._is_closed.is_set():
            self._show_arrived()
            self._say(text, role)
            self.again_button.setEnabled(True)

    def _say(self, text: str, role: str) -> None:
        self.status.setText(text)
        set_role(self.status, role)

    def _reconnect(self) -> None:
        self._session.stop_writing.disconnect(self._is_closed.set)
        if not self._is_closed.is_set():
            self._is_closed.set()
            self._session.connect_to(lambda: self._source, lambda: None)
        self.deleteLater()
