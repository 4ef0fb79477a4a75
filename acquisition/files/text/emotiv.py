"""The CSV export of EmotivPRO."""

from acquisition.channels import Layout, is_site, standard_names
from acquisition.files.hints import Hints
from acquisition.files.text.inference import known_rate
from acquisition.files.text.table import Table
from acquisition.files.timing import certain_rate, gaps_in
from acquisition.recording import Recording


def matches(table: Table) -> bool:
    """Whether EmotivPRO wrote this table."""
    return bool(table.columns(r"eeg\.(counter|interpolated)") and table.columns("timestamp"))


def read(table: Table, hints: Hints) -> Recording:
    """The table's EEG in µV, with its markers as events."""
    channels = [at for at in table.columns(r"eeg\..*") if is_site(table.header[at])]
    markers = table.columns(r"markervalueint|eeg\.markerhardware")
    time = table.columns("timestamp")[0]
    columns = table.read(channels, [time, *markers])
    times = table.times(columns.texts[time])
    stated = table.stated(r"sampling rate:(?:[^\n]*?eeg_|\s*)")
    rate = known_rate(table, hints, stated=stated, evident=certain_rate(times), stamps=times)
    events = table.markers(columns, markers)
    layout = Layout(standard_names(table.header[at] for at in channels), rate)
    return Recording(table.name, layout, columns.numbers, events, gaps=gaps_in(times), stamps=times)
