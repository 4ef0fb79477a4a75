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
    others = table.columns(r"timestamps|(right|left) aux|marker\d*|")
    return bool(table.columns("timestamps")) and len(table.columns(_SENSOR)) == 4 == len(
        table.header
    ) - len(others)


def read(table: Table, hints: Hints) -> Recording:
    channels, markers = table.columns(_SENSOR), table.columns(r"marker\d*")
    time = table.columns("timestamps")[0]
    columns = table.read(channels, [time, *markers])
    events = table.markers(columns, markers)
    layout = Layout(
        standard_names(table.header[at] for at in channels), known_rate(table, hints, evident=_RATE)
    )
    gaps = gaps_in(table.times(columns.texts[time]))
    return Recording(table.name, layout, columns.numbers, events, gaps=gaps)
