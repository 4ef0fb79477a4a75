"""What every source tab does."""

from collections.abc import Callable

from PyQt6.QtWidgets import QLayout, QWidget

from acquisition.sources.simulator import SimulatorSource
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
            whose = self._leave_simulated_player()
            self.session.step_requested.emit(Step.CHECK)
            if whose or remark:
                self.session.notice.emit(f"{whose} {remark}".strip())

        self.session.connect_to(make_source, opened)

    def _leave_simulated_player(self) -> str:
        """So that a real head is not filed under that name. Returns what to tell the user."""
        session, source = self.session, self.session.connection and self.session.connection.source
        is_a_head = source and source.is_device and not source.simulated
        if not is_a_head or session.player.name != SimulatorSource.name:
            return ""
        others = [player for player in session.library.players() if player != session.player]
        if len(others) != 1:
            return "The simulated player is still chosen; choose or add your own in the sidebar."
        session.choose_player(others[0])
        return f"You are now {others[0].name}, not the simulated player."
