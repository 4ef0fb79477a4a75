"""A headset that BrainFlow drives, chosen by its product name."""

from typing import Any

from PyQt6.QtGui import QPaintEvent
from PyQt6.QtWidgets import QComboBox, QLineEdit, QWidget

from acquisition.devices.boards import eeg_boards
from acquisition.devices.headsets import BoardSettings, Headset, headsets
from acquisition.devices.ports import serial_ports
from acquisition.errors import MuballError
from acquisition.sources.brainflow_board import BrainFlowSource
from acquisition.sources.remembered import DeviceSetup
from app.flows.crash_log import explain
from app.library.devices import recall_device, remember_device
from app.shell.connect.montage_editor import MontageEditor
from app.shell.connect.report_link import report_link
from app.shell.connect.tab import SourceTab
from app.shell.session import Session
from app.shell.widgets.parts import (
    button,
    choice,
    elastic,
    form,
    frame,
    label,
    number,
    row,
    set_options,
    set_role,
)

_TEXT_SETTINGS = {
    "serial_number": ("Name or number", "As written on it. Needed only when others are in range"),
    "mac_address": ("MAC address", "Needed only when others are in range"),
    "ip_address": ("IP address", "As the headset’s manual says"),
    "other_info": ("Other info", "As BrainFlow’s manual says for this board"),
}


class HeadsetTab(SourceTab):
    """Shows only the settings that the chosen headset needs, as they were last given."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.product = elastic(choice({}))
        self.product.setPlaceholderText("Loading the drivers…")
        self.port = QComboBox()
        self.port.setEditable(True)
        self.port.setAccessibleName("Serial port")
        self.port.setCompleter(None)
        if typed := self.port.lineEdit():
            typed.setPlaceholderText("Plug the dongle in and press Refresh")
        self.texts = {name: QLineEdit() for name in _TEXT_SETTINGS}
        self.numbers = {"ip_port": number(0, 65535, 0), "timeout": number(0, 600, 0, " s")}
        self.montage = MontageEditor()

        port_row = frame(row(self.port, button("Refresh", self._list_ports), grow=self.port))
        self.fields: dict[str, QWidget] = {"port": port_row, **self.texts, **self.numbers}
        titles = {"port": "Serial port", "ip_port": "IP port", "timeout": "Timeout"}
        for name, (title, hint) in _TEXT_SETTINGS.items():
            titles[name] = title
            self.texts[name].setPlaceholderText(hint)
        self._form = form(
            {"Headset": self.product} | {titles[n]: f for n, f in self.fields.items()}
        )
        self.preparation, self.report_link = label(role="muted"), report_link(session)
        self._set_content(self.montage.laid_out([self._form, self.preparation], self.report_link))
        self.product.currentIndexChanged.connect(self._recall)
        self._show_fields(())
        self.montage.hide()

    def paintEvent(self, event: QPaintEvent | None) -> None:
        # BrainFlow takes half a second to load, which the first window need not wait for.
        if self.product.isEnabled() and not self.product.count():
            self.product.setEnabled(False)
            self.session.background.run(headsets, self._offer, self._cannot_offer)

    def connect_source(self) -> None:
        if (key := self.product.currentData()) is None:
            waiting = "The headsets’ drivers have not loaded yet; try again in a moment."
            raise MuballError(self.preparation.text() or waiting)
        values: dict[str, Any] = {"port": self.port.currentText().strip()}
        values |= {name: field.text().strip() for name, field in self.texts.items()}
        values |= {name: field.value() for name, field in self.numbers.items()}
        settings = BoardSettings(**{name: values[name] for name in headsets()[key].settings})
        setup = DeviceSetup(settings, self.montage.montage())
        source = BrainFlowSource(eeg_boards()[key], setup.settings, setup.montage)
        if source.uses_serial_port and not settings.port:
            raise MuballError("No serial port is chosen; plug the dongle in and press Refresh.")
        with self.session.reporting():
            remember_device(self.session.library, f"brainflow:{key}", setup)
        self._open(lambda: source)

    def _offer(self, known: dict[str, Headset]) -> None:
        last = self.session.library.setting("device", "").removeprefix("brainflow:")
        set_options(self.product, {headset.product: key for key, headset in known.items()}, last)
        self.product.setEnabled(True)
        self.montage.show()
        self._recall()

    def _cannot_offer(self, error: Exception) -> None:
        """Said here and not in the banner, since the other kinds of source still work."""
        self.product.setPlaceholderText("No drivers")
        self.preparation.setText(explain(error))
        set_role(self.preparation, "warning")

    def _show_fields(self, names: tuple[str, ...]) -> None:
        for name, field in self.fields.items():
            self._form.setRowVisible(field, name in names)

    def _list_ports(self) -> None:
        typed, ports = self.port.currentText(), list(serial_ports())
        self.port.clear()
        self.port.addItems(ports)
        self.port.setCurrentText(typed or "".join(ports[:1]))

    def _recall(self) -> None:
        key = self.product.currentData()
        headset, kept = headsets()[key], recall_device(self.session.library, f"brainflow:{key}")
        self._show_fields(headset.settings)
        self.preparation.setText(headset.family.preparation)
        self.preparation.setVisible(bool(headset.family.preparation))
        for name, text in self.texts.items():
            text.setText(getattr(kept.settings, name))
        for name, spinner in self.numbers.items():
            spinner.setValue(getattr(kept.settings, name))
        self.port.setCurrentText(kept.settings.port)
        if headset.settings[:1] == ("port",):
            self._list_ports()
        self.montage.show_channels(eeg_boards()[key].layout, kept.montage, headset.movable)
