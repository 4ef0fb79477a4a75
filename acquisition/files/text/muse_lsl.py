"""The CSV files of muse-lsl."""

from acquisition.channels import Layout, standard_names
from acquisition.files.hints import Hints
from acquisition.files.text.inference import known_rate
from acquisition.files.text.table import Table
from acquisition.files.timing import gaps_in
from acquisition.recording import Recording

_SENSOR = "TP9|AF7|AF8|TP10"
_RATE = 256.0


def matches(table: Table) -> bool:
    """Whether muse-lsl wrote this table."""
    others = table.columns(r"timestamps|(right|left) aux|marker\d*|")
    return bool(table.columns("timestamps")) and len(table.columns(_SENSOR)) == 4 == len(
        table.header
    ) - len(others)


def read(table: Table, hints: Hints) -> Recording:
    """The table's EEG in µV, with its markers as events."""
    channels, markers = table.columns(_SENSOR), table.columns(r"marker\d*")
    time = table.columns("timestamps")[0]
    columns = table.read(channels, [time, *markers])
    events = table.markers(columns, markers)
    times = table.times(columns.texts[time])
    rate = known_rate(table, hints, evident=_RATE, stamps=times)
    layout = Layout(standard_names(table.header[at] for at in channels), rate)
    return Recording(table.name, layout, columns.numbers, events, gaps=gaps_in(times), stamps=times)
