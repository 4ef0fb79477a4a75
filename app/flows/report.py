"""A comparison to keep: one HTML file that needs nothing beside it, and its tables and plots."""

from importlib.resources import files
from pathlib import Path

import jinja2
from matplotlib.figure import Figure

from acquisition.errors import writing_to
from acquisition.files.atomic import replacing
from acquisition.files.in_use import scratch_folder
from acquisition.files.tables import write_rows
from app.library.archives import write_archive
from assets import palette
from classifiers.lab import plots
from classifiers.lab.comparison import Comparison
from classifiers.lab.paired import findings, paired_tests
from classifiers.lab.summary import notes_on, rows_of, table_of
from classifiers.lab.tables import tables_of
from classifiers.tasks import TASKS


def write_report(comparison: Comparison, path: Path) -> None:
    """Write the comparison's tables, plots and tests to `path`, and all that they came from."""
    page = _page(comparison, _plots_of(comparison))
    with replacing(path) as temporary:
        temporary.write_text(page, encoding="utf-8")


def write_export(comparison: Comparison, path: Path) -> None:
    """Write a zip of the report, each table as CSV, and each plot as SVG and as PNG."""
    figures = _plots_of(comparison)
    with writing_to(path), scratch_folder() as folder:
        report = folder / "muball-report.html"
        report.write_text(_page(comparison, figures), encoding="utf-8")
        for title, table in tables_of(comparison).items():
            write_rows(folder / f"{title}.csv", table)
        for title, figure in figures.items():
            for suffix in (".svg", ".png"):
                plots.save_plot(figure, folder / f"{title}{suffix}")
        # The report comes first, since an export is known by how it begins.
        members = [report, *sorted(folder.iterdir())]
        write_archive(path, {member: Path(member.name) for member in members})


def _plots_of(comparison: Comparison) -> dict[str, Figure]:
    rows = rows_of(comparison)
    figures = {
        "scores": plots.score_plot(rows, TASKS[comparison.task].score_name),
        "roc": plots.roc_plot({row.title: row.roc for row in rows}),
    }
    for row in rows:
        name = "confusion-" + row.title.replace(" ", "").replace(":", "to")
        figures[name] = plots.confusion_plot(row.title, row.classes, row.confusion)
    return figures


def _page(comparison: Comparison, figures: dict[str, Figure]) -> str:
    rows, template = rows_of(comparison), (files("assets") / "report.html").read_text("utf-8")
    tests = paired_tests(rows)
    return jinja2.Template(template, autoescape=True).render(
        comparison=comparison,
        options=next(iter(comparison.contenders.values())),
        score_name=TASKS[comparison.task].score_name,
        rows=rows,
        table=table_of(comparison, intervals=True),
        tables=tables_of(comparison),
        plots={name: plots.for_html(figure) for name, figure in figures.items()},
        tests=tests,
        findings=findings(tests),
        notes=notes_on(comparison),
        colours=palette.THEMES["light"],
    )
