"""A comparison as one HTML file that needs nothing beside it."""

from importlib.resources import files
from pathlib import Path

import jinja2

from acquisition.files.atomic import replacing
from assets import palette
from classifiers.lab.comparison import Comparison
from classifiers.lab.paired import findings, paired_tests
from classifiers.lab.summary import notes_on, rows_of, table_of
from classifiers.tasks import TASKS

_SERIES = ("ACCENT", "ORANGE", "BLUE", "VIOLET", "BAD", "GOOD", "WARNING", "GREY")


def write_report(comparison: Comparison, path: Path) -> None:
    """Write the comparison's tables, charts and tests to `path`."""
    rows, colours = rows_of(comparison), palette.THEMES["light"]
    tests = paired_tests(rows)
    template = jinja2.Template(
        (files("assets") / "report.html").read_text(encoding="utf-8"), autoescape=True
    )
    page = template.render(
        task=comparison.task,
        score_name=TASKS[comparison.task].score_name,
        people=comparison.people,
        rows=rows,
        table=table_of(comparison, intervals=True),
        tests=tests,
        findings=findings(tests),
        notes=notes_on(comparison),
        colours=colours,
        series=[colours[name] for name in _SERIES],
    )
    with replacing(path) as temporary:
        temporary.write_text(page, encoding="utf-8")
