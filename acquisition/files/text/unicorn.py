"""The CSV files of g.tec's Unicorn Recorder."""

from acquisition.channels import Layout
from acquisition.files.hints import Hints
from acquisition.files.text.inference import counter_gaps, known_rate
from acquisition.files.text.table import Table
from acquisition.recording import Recording

_CHANNEL = r"eeg ?[1-8]"
_CAP = ("Fz", "C3", "Cz", "C4", "Pz", "PO7", "Oz", "PO8")
_RATE = 250.0


def matches(table: Table) -> bool:
    """Whether Unicorn Recorder wrote this table."""
    return len(table.columns(_CHANNEL)) == len(_CAP) and bool(table.columns("(validation|gyro).*"))


def read(table: Table, hints: Hints) -> Recording:
    """The table's EEG in µV, with its markers as events."""
    counters, triggers = table.columns("counter"), table.columns("trig.*")
    in_cap_order = sorted(table.columns(_CHANNEL), key=lambda at: table.header[at][-1])
    columns = table.read([*in_cap_order, *counters], triggers)
    events = table.markers(columns, triggers)
    gaps = counter_gaps(columns.numbers[-1], step=1) if counters else ()
    layout = Layout(_CAP, known_rate(table, hints, evident=_RATE))
    return Recording(table.name, layout, columns.numbers[: len(_CAP)], events, gaps=gaps)
