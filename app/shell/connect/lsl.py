"""A stream that another program publishes over LSL, as EmotivPRO does."""

from PyQt6.QtGui import QShowEvent

from acquisition.channels import Layout
from acquisition.errors import MuballError
from acquisition.sources.lsl_stream import LslSource, discover_streams
from app.library.devices import DeviceSetup, recall_device, remember_device
from app.shell.connect.montage_editor import MontageEditor
from app.shell.connect.tab import SourceTab
from app.shell.session import Session
from app.shell.widgets.parts import button, choice, elastic, label, row, set_options

_HOW = (
    "For an Emotiv, switch on the LSL outlet for EEG in EmotivPRO’s settings. "
    "Any other program’s EEG stream on this computer works too."
)


class LslTab(SourceTab):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._layouts: dict[str, Layout] = {}
        self.streams = elastic(choice({}))
        self.streams.setAccessibleName("LSL stream")
        self.streams.activated.connect(self._recall)
        self.search_button = button("Search", self._search)
        self.montage = MontageEditor()
        self._set_content(
            label(_HOW, "muted"),
            row(self.streams, self.search_button, grow=self.streams),
            self.montage,
        )
        self.montage.hide()

    def connect_source(self) -> None:
        if (name := self.streams.currentData()) is None:
            raise MuballError("No LSL stream is chosen; start its program and press Search.")
        montage = self.montage.montage()
        with self.session.reporting():
            remember_device(self.session.library, f"lsl:{name}", DeviceSetup(montage=montage))
        self._open(lambda: LslSource(name, montage))

    def showEvent(self, event: QShowEvent | None) -> None:
        if not self._layouts and self.search_button.isEnabled():
            self._search()

    def _search(self) -> None:
        self.search_button.setEnabled(False)
        set_options(self.streams, {"Searching…": None})
        self.session.background.run(discover_streams, self._found, self._failed)

    def _failed(self, error: Exception) -> None:
        self._found({})
        self.session.report(error)

    def _found(self, layouts: dict[str, Layout]) -> None:
        self._layouts = layouts
        self.search_button.setEnabled(True)
        titles = {
            f"{name} · {len(at.channels)} channels, {at.rate:g} Hz": name
            for name, at in layouts.items()
        }
        last = self.session.library.setting("device", "").removeprefix("lsl:")
        set_options(self.streams, titles or {"No stream found": None}, last)
        self._recall()

    def _recall(self) -> None:
        name = self.streams.currentData()
        self.montage.setVisible(name is not None)
        if name is not None:
            kept = recall_device(self.session.library, f"lsl:{name}")
            self.montage.show_channels(self._layouts[name], kept.montage, movable=False)
