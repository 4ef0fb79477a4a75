"""What every source tab does."""

from collections.abc import Callable

from PyQt6.QtWidgets import QLayout, QWidget

from acquisition.sources.device import Device
from acquisition.sources.source import Source
from app.shell.session import Session, Step
from app.shell.widgets.parts import STRETCH, column, scrolling


class SourceTab(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session

    def connect_source(self) -> None:
        """Connect to what the tab describes, or raise what is missing."""
        raise NotImplementedError

    def _set_content(self, *items: QWidget | QLayout) -> None:
        layout = column(scrolling(column(*items, STRETCH, spacing=16), "panel"))
        layout.setContentsMargins(18, 18, 18, 14)
        self.setLayout(layout)

    def _open(self, make_source: Callable[[], Source], remark: str = "") -> None:
        def opened() -> None:
            source = self.session.connection and self.session.connection.source
            is_a_head = source and source.is_device and not source.simulated
            whose = self.session.leave_simulated_player() if is_a_head else ""
            which = ""
            if isinstance(source, Device) and source.own_name:
                which = f"Connected to {source.own_name}; check that your headset has that name."
            self.session.step_requested.emit(Step.CHECK)
            if notice := " ".join(filter(None, [which, whose, remark])):
                self.session.notice.emit(notice)

        self.session.connect_to(make_source, opened)
