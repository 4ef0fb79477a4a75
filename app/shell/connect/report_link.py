"""The link that saves a problem report."""

from functools import partial
from pathlib import Path

from PyQt6.QtWidgets import QPushButton

from app.shell.session import Session
from app.shell.widgets.file_choice import ask_where_to_save
from app.shell.widgets.parts import button


def report_link(session: Session) -> QPushButton:
    """Return a link that asks where to save a report, and then writes it in the background."""
    last_problem = ""

    def note_problem(text: str) -> None:
        nonlocal last_problem
        last_problem = text

    def write(path: Path) -> None:
        from app.flows.problem_report import write_problem_report  # which loads the filters

        session.notice.emit("Checking this computer for the report, which takes a few seconds.")
        saved = f"Saved {path}. It holds versions, logs and link statistics, and no EEG."
        session.run_while_disabled(
            [link],
            partial(write_problem_report, path, session.library, session.connection, last_problem),
            lambda _: session.notice.emit(saved),
        )

    link = button(
        "Report a problem…",
        lambda: ask_where_to_save(link, "Save a problem report", "muball-report.zip", write),
        "link",
    )
    session.problem.connect(note_problem)
    return link
