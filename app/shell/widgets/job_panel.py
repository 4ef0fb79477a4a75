"""Work going on in another process: how far it is, its losses, and a way to cancel it."""

from collections.abc import Callable
from typing import Any

from acquisition.errors import MuballError
from app.flows.describe import with_titles
from app.flows.jobs import Job, Work
from app.library.players import Player
from app.shell.session import Session
from app.shell.widgets.parts import (
    PROGRESS_STEPS,
    STRETCH,
    Card,
    button,
    column,
    frame,
    label,
    progress_bar,
    row,
    timer,
)
from app.shell.widgets.plot import Plot

_LOSSES = "A network is learning to make up signal like yours. It starts afresh for each test."


class JobPanel(Card):
    """Tells the session that something changed whenever a job ends, however it does.

    A job goes on for the `player` who began it, whoever is chosen meanwhile.
    """

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.job: Job[Any] | None = None
        self.player = session.player
        self._session = session
        self._done: Callable[[Any], None] = lambda result: None
        self._timer = timer(self, 100, self._poll)
        self._plotted = 0
        self.doing, self.progress = label(role="heading"), progress_bar("Progress")
        self.losses = Plot("Losses", "pass", "loss", legend=True)
        self._plot = frame(column(self.losses, label(_LOSSES, "small"), grow=self.losses))
        self.cancel_button = button("Cancel", self._end)
        actions = row(self.cancel_button, STRETCH)
        layout = column(
            STRETCH, self.doing, self.progress, self._plot, actions, STRETCH, spacing=16
        )
        self.fill(layout)
        session.stop_writing.connect(self.stop)
        session.about_to_delete.connect(self._stop_if_for)

    @property
    def other_player(self) -> str:
        """The name of the player whose job is under way, if that is not the chosen one."""
        return self.player.name if self.job and self.player != self._session.player else ""

    def run(self, work: Work[Any], done: Callable[[Any], None]) -> None:
        self.stop()
        self.job, self._done, self.player = Job(work), done, self._session.player
        self._session.jobs.add(self.job)
        self._plot.hide()
        self._timer.start()
        self._poll()

    def stop(self) -> None:
        job, self.job = self.job, None
        if job:
            self._timer.stop()
            self._session.jobs.discard(job)
            job.close()

    def _stop_if_for(self, player: Player) -> None:
        if player == self.player:
            self.stop()

    def _end(self) -> None:
        self.stop()
        self._session.changed.emit()

    def _poll(self) -> None:
        if (job := self.job) is None:
            return
        try:
            if (result := job.poll()) is None:
                self._show(job)
                return
            self._done(result)
        except MuballError as error:
            whose = f"For {self.other_player}: " if self.other_player else ""
            self._session.problem.emit(whose + with_titles(str(error), self.player.recordings()))
        self._end()

    def _show(self, job: Job[Any]) -> None:
        self.doing.setText(f"{job.doing}…")
        self.progress.setValue(round(PROGRESS_STEPS * job.done))
        count = sum(map(len, job.losses.values()))
        if count > len(job.losses) and count != self._plotted and self.isVisible():
            self._plotted = count
            self.losses.show_lines({n: (range(1, len(y) + 1), y) for n, y in job.losses.items()})
            self._plot.show()
