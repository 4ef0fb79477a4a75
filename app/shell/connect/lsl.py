"""A stream that another program publishes over LSL, as EmotivPRO does."""

from PyQt6.QtGui import QShowEvent

from acquisition.channels import Layout, is_site
from acquisition.devices.lsl_inlet import search
from acquisition.devices.lsl_kinds import is_marker_stream
from acquisition.errors import MuballError
from acquisition.sources.lsl_markers import NO_MARKERS
from acquisition.sources.lsl_stream import LslSource, eeg_layouts
from acquisition.sources.remembered import DeviceSetup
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
    row,
    set_options,
)
from app.shell.widgets.read_as import RateAndUnit
from app.shell.wording import READ_AS

_HOW = (
    "For an Emotiv, switch on the LSL outlet for EEG in EmotivPRO’s settings. "
    "Any other program’s EEG stream on this computer works too."
)
_MARKER_CHOICES = {"Every marker stream from the EEG’s computer": "", "None": NO_MARKERS}


class LslTab(SourceTab):
    """Lists the EEG streams on offer, and searches when it is first shown."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._layouts: dict[str, Layout] = {}
        self._marker_names: list[str] = []
        self.streams, self.markers = elastic(choice({})), elastic(choice(_MARKER_CHOICES))
        self.streams.setAccessibleName("LSL stream")
        self.streams.activated.connect(self._recall)
        self.search_button = button("Search", self._search)
        self.read_as, self.montage = RateAndUnit(), MontageEditor()
        stream_row = frame(row(self.streams, self.search_button, grow=self.streams))
        choices = form({"EEG stream": stream_row, "Markers": self.markers, READ_AS: self.read_as})
        self._set_content(
            self.montage.laid_out([label(_HOW, "muted"), choices], report_link(session))
        )
        self.montage.hide()

    def connect_source(self) -> None:
        if (name := self.streams.currentData()) is None:
            raise MuballError("No LSL stream is chosen; start its program and press Search.")
        montage, markers = self.montage.montage(), self.markers.currentData()
        hints = self.read_as.hints()
        setup = DeviceSetup(montage=montage, markers=markers, rate=hints.rate, unit=hints.unit)
        with self.session.reporting():
            remember_device(self.session.library, f"lsl:{name}", setup)
        self._open(lambda: LslSource(name, montage, markers, hints))

    def showEvent(self, event: QShowEvent | None) -> None:
        if not self._layouts and self.search_button.isEnabled():
            self._search()

    def _search(self) -> None:
        self.search_button.setEnabled(False)
        set_options(self.streams, {"Searching…": None})
        self.session.background.run(_streams_on_offer, self._found, self._failed)

    def _failed(self, error: Exception) -> None:
        self._found(({}, []))
        self.session.report(error)

    def _found(self, streams: tuple[dict[str, Layout], list[str]]) -> None:
        self._layouts, self._marker_names = streams
        self.search_button.setEnabled(True)
        titles = {
            f"{name} · {len(at.channels)} channels, {at.rate:g} Hz": name
            for name, at in self._layouts.items()
        }
        last = self.session.library.setting("device", "").removeprefix("lsl:")
        set_options(self.streams, titles or {"No stream found": None}, last)
        self._recall()

    def _recall(self) -> None:
        name = self.streams.currentData()
        self.montage.setVisible(name is not None)
        if name is not None:
            kept = recall_device(self.session.library, f"lsl:{name}")
            layout = self._layouts[name]
            is_unlabelled = not any(map(is_site, layout.channels))
            self.montage.show_channels(layout, kept.montage, movable=is_unlabelled)
            named = {*self._marker_names, kept.markers} - set(_MARKER_CHOICES.values())
            choices = _MARKER_CHOICES | {f"Only {each}": each for each in sorted(named)}
            set_options(self.markers, choices, kept.markers)
            self.read_as.show_hints(kept.hints)


def _streams_on_offer() -> tuple[dict[str, Layout], list[str]]:
    """Return the EEG streams, and the names of the marker streams."""
    offers = search()
    markers = [offer.header.name for offer in offers if is_marker_stream(offer.header)]
    return eeg_layouts(offers), markers
