"""`compare`."""

from argparse import Namespace
from dataclasses import asdict, replace

from acquisition.files.atomic import require_safe_output
from app.cli.console import Console
from app.cli.inputs import files_by_person, training_in
from app.flows.compare import CompareMethods, quick_methods
from classifiers.training.options import TrainingOptions

_REPORT_START = rb"<!doctype html>.*<title>muball"
_EXPORT_START = rb"PK.{28}muball-report\.html"


def compare(options: Namespace, console: Console) -> None:
    """Compare methods on the same folds, for one person or many."""
    if options.report:
        require_safe_output(options.report, _REPORT_START)
    if options.export:
        require_safe_output(options.export, _EXPORT_START)
    contenders = _contenders(options)
    comparing = CompareMethods(
        files_by_person(options), contenders, options.jobs, options.scheduler
    )
    comparison = comparing(console.step)

    from classifiers.lab.paired import findings, paired_tests  # these take a second to load
    from classifiers.lab.summary import notes_on, rows_of, table_of

    if options.report or options.export:
        from app.flows.report import write_export, write_report

        for path, write in ((options.report, write_report), (options.export, write_export)):
            if path:
                write(comparison, path)
    rows, notes = rows_of(comparison), notes_on(comparison)
    tests = paired_tests(rows)
    console.result(
        {
            "task": comparison.task,
            "people": comparison.people,
            "results": [asdict(row) for row in rows],
            "tests": tests and asdict(tests),
            "warnings": notes,
            **(asdict(comparison.origin) if comparison.origin else {}),
        },
        *_aligned(table_of(comparison)),
        "",
        *findings(tests),
        *notes,
    )


def _contenders(options: Namespace) -> list[TrainingOptions]:
    """Each method with every augmenter, unless it names its own, as "lda+smote" does."""
    shared = training_in(options)
    asked = [name for names in options.methods or [] for name in names]
    contenders = []
    for name in asked or quick_methods(shared.task):
        method, _, own_augmenter = name.partition("+")
        augmenters = [own_augmenter] if own_augmenter else options.augment or ["none"]
        contenders += [replace(shared, method=method, augment=each) for each in augmenters]
    return contenders


def _aligned(table: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return [
        "  ".join([cells[0].ljust(widths[0]), *map(str.rjust, cells[1:], widths[1:])])
        for cells in table
    ]
