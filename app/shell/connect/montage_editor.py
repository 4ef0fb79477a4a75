"""Saying what each channel of a headset is wired to."""

from collections.abc import Sequence

from PyQt6.QtWidgets import QComboBox, QGridLayout, QLayout, QWidget

from acquisition.channels import Layout, standard_name
from acquisition.devices.headsets import placement_advice, suggested_montage
from acquisition.montage import EMG, UNUSED
from app.shell.connect.placement_map import PlacementMap
from app.shell.widgets.parts import STRETCH, button, column, elastic, frame, label, row, set_role

_UNUSED_TITLE = "Unused"
_OFFERED = (
    *("C3", "C4", "Cz", "FC3", "FC4", "CP3", "CP4", "FCz", "CPz", "C1", "C2", "C5", "C6"),
    *("F3", "F4", "Fz", "P3", "P4", "Pz", "Fp1", "Fp2", "O1", "O2", "T7", "T8", "P7", "P8"),
)
_COLUMNS = 4
_MAP_HEIGHT, _MAP_LEAST_WIDTH = 280, 140


class MontageEditor(QWidget):
    """One box a channel. Any name may be typed; the list offers the usual ones."""

    def __init__(self) -> None:
        super().__init__()
        self.boxes: list[QComboBox] = []
        self.advice = label()
        self._movable = False
        self._own_names: tuple[str, ...] = ()
        self._grid = frame(QGridLayout())
        self.map = PlacementMap()
        self.map.setFixedHeight(_MAP_HEIGHT)
        self.map.setMinimumWidth(_MAP_LEAST_WIDTH)
        self.suggest_button = button("Use the best places for steering", self._suggest)
        self._column = column(
            label("Electrodes", "heading"),
            self.advice,
            self._grid,
            row(self.suggest_button, STRETCH),
            spacing=8,
        )
        self.setLayout(self._column)

    def laid_out(self, above: Sequence[QWidget | QLayout], link: QWidget) -> QLayout:
        """Return a tab's content: this editor under `above`, and on the right its picture."""
        left = column(*above, self, STRETCH, spacing=12)
        right = column(self.map, row(STRETCH, link, STRETCH), STRETCH)
        both = row(left, right, spacing=18)
        both.setStretch(0, 2)
        both.setStretch(1, 1)
        return both

    def setVisible(self, visible: bool) -> None:
        super().setVisible(visible)
        self.map.setVisible(visible)

    def show_channels(self, layout: Layout, montage: Sequence[str], movable: bool) -> None:
        """Show the remembered `montage`, or the headset's own names if it no longer fits."""
        names = montage if len(montage) == len(layout.channels) else layout.channels
        grid, self.boxes, self._movable = QGridLayout(), [], movable
        self._own_names = layout.channels
        grid.setHorizontalSpacing(12)
        for at, (name, own_name) in enumerate(zip(names, layout.channels, strict=True)):
            box = QComboBox()
            box.setEditable(True)
            box.setCompleter(None)
            box.addItems(list(dict.fromkeys([own_name, EMG, _UNUSED_TITLE, *_OFFERED])))
            box.setCurrentText(_UNUSED_TITLE if name == UNUSED else name)
            box.setAccessibleName(f"Channel {at + 1}")
            box.currentTextChanged.connect(self._advise)
            self.boxes.append(elastic(box, characters=3))
            number = label(str(at + 1), "small", wrap=False)
            number.setFixedWidth(22 if len(names) > 99 else 16)
            grid.addLayout(row(number, box, spacing=4, grow=box), *divmod(at, _COLUMNS))
        for at in range(_COLUMNS):
            grid.setColumnStretch(at, 1)
        old, self._grid = self._grid, frame(grid)
        self._column.replaceWidget(old, self._grid)
        old.hide()
        old.deleteLater()
        self.suggest_button.setVisible(bool(self._suggestion()))
        self._advise()

    def montage(self) -> tuple[str, ...]:
        """Return the entries, or none if all are unchanged, so that a stream may rename them."""
        return () if self._entries() == self._own_names else self._entries()

    def _entries(self) -> tuple[str, ...]:
        texts = (standard_name(box.currentText()) for box in self.boxes)
        return tuple(
            UNUSED if text.casefold() in ("", _UNUSED_TITLE.casefold()) else text for text in texts
        )

    def _suggestion(self) -> tuple[str, ...]:
        return suggested_montage(len(self.boxes)) if self._movable else ()

    def _suggest(self) -> None:
        """Fill in the advised places, the most useful first, around any muscle channel."""
        muscles = Layout(self._entries(), rate=1).emg
        entries = zip(self.boxes, self._entries(), strict=True)
        free = [box for box, name in entries if name not in muscles]
        for box, place in zip(free, self._suggestion(), strict=False):
            box.setCurrentText(place)

    def _advise(self) -> None:
        self.map.show_places(self._entries(), self._suggestion())
        worn = Layout(tuple(name for name in self._entries() if name != UNUSED), rate=1).eeg
        advice, is_warning = placement_advice(worn, self._movable)
        self.advice.setText(advice)
        set_role(self.advice, "warning" if is_warning else "muted")
