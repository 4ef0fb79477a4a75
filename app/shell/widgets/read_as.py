"""Saying how to read a signal, where its file or stream is wrong or silent."""

from collections.abc import Sequence
from dataclasses import replace

from PyQt6.QtWidgets import QDialog, QDoubleSpinBox, QLineEdit, QWidget

from acquisition.files.hints import Hints
from acquisition.limits import HIGHEST_RATE, LOWEST_RATE
from app.shell.widgets.parts import STRETCH, button, choice, column, form, label, row, set_options
from app.shell.wording import READ_AS

_UNITS = {"Its own unit": None, "µV": "uV", "mV": "mV", "V": "V", "nV": "nV"}


class RateAndUnit(QWidget):
    """The true rate and unit. Each begins as the signal's own."""

    def __init__(self) -> None:
        super().__init__()
        self.rate, self.unit = QDoubleSpinBox(), choice(_UNITS)
        self.rate.setRange(0, HIGHEST_RATE)
        self.rate.setSuffix(" Hz")
        self.rate.setSpecialValueText("Its own rate")
        self.rate.setAccessibleName("True rate")
        self.unit.setAccessibleName("True unit")
        self.setLayout(row(self.rate, self.unit, STRETCH))

    def show_hints(self, hints: Hints) -> None:
        """Set both to those of `hints`."""
        self.rate.setValue(hints.rate or 0)
        set_options(self.unit, _UNITS, hints.unit)

    def hints(self) -> Hints:
        """What is set, with None for the signal's own."""
        rate = max(self.rate.value(), LOWEST_RATE) if self.rate.value() else None
        return Hints(rate=rate, unit=self.unit.currentData())


class ReadAsDialog(QDialog):
    """For one recording. Of another program's file, `columns` are those that look like cues."""

    def __init__(self, parent: QWidget, hints: Hints, columns: Sequence[str] | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(READ_AS)
        self._hints = hints
        self.signal = RateAndUnit()
        self.signal.show_hints(hints)
        options = {"Where muball finds them": ""} | {f"Column {at}": at for at in columns or ()}
        self.cues = choice(options, hints.cues)
        self.stream, self.encoding = QLineEdit(hints.stream or ""), QLineEdit(hints.encoding or "")
        self.stream.setPlaceholderText("The one that is most like EEG")
        self.encoding.setPlaceholderText("Such as utf-8, gbk or cp1251")
        fields: dict[str, QWidget] = {"Signal": self.signal}
        if columns:
            fields["Cues"] = self.cues
        if columns is not None:
            fields |= {"Stream or sheet": self.stream, "Text encoding": self.encoding}
        read = button("Read again", self.accept, "primary")
        about = label("Change only what muball has got wrong.", "muted")
        body = column(about, form(fields), row(STRETCH, button("Cancel", self.reject), read))
        body.setContentsMargins(20, 18, 20, 18)
        self.setLayout(body)
        read.setDefault(True)
        self.setMinimumWidth(440)
        self.finished.connect(self.deleteLater)

    def hints(self) -> Hints:
        """Those that it began with, as they have been changed."""
        signal = self.signal.hints()
        return replace(
            self._hints,
            rate=signal.rate,
            unit=signal.unit,
            cues=self.cues.currentData(),
            stream=self.stream.text().strip() or None,
            encoding=self.encoding.text().strip() or None,
        )
