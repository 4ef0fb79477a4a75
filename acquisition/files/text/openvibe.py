"""The CSV files of OpenViBE."""

from collections.abc import Iterator
from itertools import zip_longest

from acquisition.channel_choice import Channel
from acquisition.files.contents import Contents, recording_of
from acquisition.files.hints import Hints
from acquisition.files.text import cells
from acquisition.files.text.table import Columns, Table
from acquisition.limits import LOWEST_RATE
from acquisition.recording import Event, Recording

_TIME = r"time:\s*[\d.,]+\s*hz"
_FURTHEST_DATE_S = 1.0
_LONGEST_EVENT_S = 86_400


def matches(table: Table) -> bool:
    """Whether OpenViBE wrote this table."""
    return bool(table.columns(_TIME))


def read(table: Table, hints: Hints) -> Recording:
    """The table's EEG in µV, with its markers as events."""
    # A spreadsheet often mangles the time column, so only the header is trusted for the rate.
    rate = table.stated(r"time:\s*") or hints.rate or LOWEST_RATE
    others = table.columns(f"{_TIME}|epoch|event (id|date|duration)|")
    channels = [
        at for at in range(len(table.header)) if at not in others and table.holds_numbers(at)
    ]
    event_columns = [table.columns(f"event {part}")[:1] for part in ("id", "date", "duration")]
    columns = table.read(channels, [at for found in event_columns for at in found])
    events = list(_events(table, columns, event_columns, rate))
    described = [Channel(table.header[at]) for at in channels]
    contents = Contents(
        table.name, "", columns.numbers, described, table.stated(r"time:\s*"), events
    )
    return recording_of(contents, hints)


def _events(
    table: Table, columns: Columns, event_columns: list[list[int]], rate: float
) -> Iterator[Event]:
    parts = (columns.texts[found[0]] if found else [] for found in event_columns)
    start = table.times(table.sampled(table.columns(_TIME)[0])[:1]).sum()
    for row, joined in enumerate(zip_longest(*parts, fillvalue="")):
        if not joined[0]:
            continue
        for code, date, duration in zip_longest(
            *(cell.split(":") for cell in joined), fillvalue=""
        ):
            # The date is finer than the row, unless it was mangled too.
            dated = (cells.seconds(date, table.decimal) - start) * rate
            sample = round(dated) if abs(dated - row) <= _FURTHEST_DATE_S * rate else row
            lasts = cells.seconds(duration, table.decimal)
            if label := table.labels([code])[0]:
                yield Event(
                    sample, round(lasts * rate) if 0 < lasts < _LONGEST_EVENT_S else 0, label
                )
