"""Several methods on the same folds."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QCheckBox, QStackedWidget

from acquisition.errors import MuballError, listing
from app.flows.compare import CompareMethods, everyone_else, files_to_compare, guessed_people
from app.library.players import Player
from app.library.recordings import assign
from app.shell.screen import Screen
from app.shell.session import Session, Step
from app.shell.tools.comparison_view import ComparisonView
from app.shell.tools.people_dialog import PeopleDialog
from app.shell.widgets.file_choice import ask_where_to_save
from app.shell.widgets.job_panel import JobPanel
from app.shell.widgets.one_line import OneLine
from app.shell.widgets.parts import Card, button, choice, column, elastic, form, frame, label, row
from app.shell.widgets.recording_list import RecordingList
from app.shell.widgets.tick_list import TickList
from classifiers.methods import METHODS
from classifiers.tasks import TASKS
from classifiers.training.options import TrainingOptions

if TYPE_CHECKING:
    from classifiers.lab.comparison import Comparison

_TICKED_AT_FIRST = 3


class CompareScreen(Screen):
    step = Step.COMPARE

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._comparisons: dict[Player, Comparison] = {}
        self._shown: Comparison | None = None
        self._form_is_set_for: Player | None = None  # by pressing Compare
        self.recordings = RecordingList()
        self.recordings.itemChanged.connect(self._show_people)
        self.people = OneLine("MUTED")
        self.people_button = button("People…", self._ask_for_people, "link")
        self.everyone = QCheckBox("With every other player too")
        self.task = elastic(choice({task.title: name for name, task in TASKS.items()}))
        self.task.currentIndexChanged.connect(self._offer)
        self.methods: TickList[str] = TickList("Methods")
        self.augmenters: TickList[str] = TickList("Augmenters")
        self.run_button = button("Compare", lambda: session.attempt(self._compare), "primary")
        self.report_button = button("Report…", self._ask_for_report)
        self.export_button = button("Export…", self._ask_for_export)
        self.export_button.setToolTip("Every table as CSV, and every plot as SVG and PNG")
        left, right = (
            column(label(each.accessibleName(), "small"), each, spacing=2)
            for each in (self.methods, self.augmenters)
        )
        lists = row(left, right, spacing=6, grow=left)
        self.augmenters.setFixedWidth(116)
        whose = row(self.people, self.people_button, grow=self.people)
        choices = (self.recordings, whose, self.everyone, form({"Goal": self.task}), lists)
        buttons = row(self.run_button, self.report_button, self.export_button, spacing=6)
        layout = column(*choices, buttons, spacing=8, grow=lists)
        layout.setStretch(0, 1)
        inputs = Card(layout)
        inputs.setFixedWidth(360)

        self.busy, self.view = JobPanel(session), ComparisonView()
        empty = label("Tick recordings and methods, and press Compare.", "muted")
        empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._results = QStackedWidget()
        self._empty_page = Card(column(empty))
        for page in (self._empty_page, self.busy, self.view):
            self._results.addWidget(page)
        self.set_body(frame(row(inputs, self._results, spacing=14, grow=self._results)))
        self._offer()

    @property
    def comparison(self) -> "Comparison | None":
        """The chosen player's last one."""
        return self._comparisons.get(self.session.player)

    def refresh(self) -> None:
        self.lead.setText(
            f"muball is still comparing for {self.busy.other_player}."
            if self.busy.other_player
            else "Every method is tested on the same unseen trials. Cancel keeps what is done."
        )
        recordings, busy = self.session.player.recordings(), self.busy.job is not None
        # Once it has been used, the form says what the results beside it are of.
        keeps_ticks = self._form_is_set_for == self.session.player
        if self.recordings.offer(recordings, keeps_ticks) and (ticked := self.recordings.ticked()):
            self.task.setCurrentIndex(self.task.findData(ticked[0].task))
        if recordings:
            self.unblock()
        else:
            self.block(
                "There is no recording to compare on yet.", "Go to Calibrate", Step.CALIBRATE
            )
        self.everyone.setVisible(len(self.session.library.players()) > 1)
        self.run_button.setEnabled(not busy)
        self._show_people()
        for each in (self.report_button, self.export_button):
            each.setEnabled(self.comparison is not None and not busy)
        if busy:
            self._results.setCurrentWidget(self.busy)
        else:
            self._results.setCurrentWidget(self.view if self.comparison else self._empty_page)
        if self.comparison and self.comparison is not self._shown:
            self._shown = self.comparison
            self.view.show_comparison(self.comparison)

    def _offer(self) -> None:
        task = self.task.currentData()
        methods, augmenters = list(METHODS[task]), TASKS[task].augmenters
        self.methods.fill(methods, methods, methods[:_TICKED_AT_FIRST])
        self.augmenters.fill(augmenters, augmenters, ["none"])

    def _compare(self) -> None:
        session, shared = self.session, TrainingOptions(task=self.task.currentData())
        contenders = [
            replace(shared, method=method, augment=augment)
            for method in self.methods.ticked()
            for augment in self.augmenters.ticked() or ["none"]
        ]
        files = files_to_compare(self.recordings.ticked(), session.player.name)
        if self.everyone.isChecked():
            files += everyone_else(session.library, session.player, shared.task)
        if not (contenders and files):
            raise MuballError("There is nothing to compare; tick a recording and a method.")
        self.busy.run(CompareMethods(files, contenders, player=session.player.name), self._compared)
        self._form_is_set_for = session.player
        self.go_to(self.step)

    def _compared(self, comparison: "Comparison") -> None:
        self._comparisons[self.busy.player] = comparison
        if self.busy.other_player or not self.isVisible():
            self.session.notice.emit(f"The comparison of {self.busy.player.name} is ready.")

    def _guessed_people(self) -> list[str]:
        return guessed_people(self.recordings.ticked(), self.session.player.name)

    def _show_people(self) -> None:
        people = dict.fromkeys(self._guessed_people())
        count = "One person" if len(people) == 1 else f"{len(people)} people"
        self.people.show_text(f"{count}: {listing(people)}" if people else "")
        self.people_button.setEnabled(bool(people))

    def _ask_for_people(self) -> None:
        def keep() -> None:
            with self.session.reporting():
                for stored, person in dialog.people():
                    assign(stored, person)
            self.session.changed.emit()

        guesses = list(zip(self.recordings.ticked(), self._guessed_people(), strict=True))
        dialog = PeopleDialog(self, guesses)
        dialog.accepted.connect(keep)
        dialog.open()

    def _ask_for_report(self) -> None:
        save = partial(self._save, is_export=False)
        ask_where_to_save(self, "Save the report", "muball-comparison.html", save)

    def _ask_for_export(self) -> None:
        save = partial(self._save, is_export=True)
        ask_where_to_save(self, "Export the tables and plots", "muball-comparison.zip", save)

    def _save(self, path: Path, *, is_export: bool) -> None:
        def write(comparison: "Comparison") -> None:
            from app.flows.report import write_export, write_report  # they take a second to load

            (write_export if is_export else write_report)(comparison, path)

        session, what = self.session, "tables and plots" if is_export else "report"
        if self.comparison:
            done = partial(session.notice.emit, f"Saved the {what} as {path}.")
            session.background.run(
                partial(write, self.comparison), lambda _: done(), session.report
            )
