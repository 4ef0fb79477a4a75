"""The CSV files of Mind Monitor, the Muse's phone app."""

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channels import Layout, standard_names
from acquisition.errors import MuballError
from acquisition.files.hints import Hints
from acquisition.files.text.inference import known_rate
from acquisition.files.text.table import Table
from acquisition.files.timing import gaps_in, mean_rate
from acquisition.recording import Event, Recording

_RAW = r"raw[_ ](TP9|AF7|AF8|TP10)"
_MUSE_RATES = (256.0, 220.0)  # the second is the 2014 model's
_FEWEST_ROWS_A_SECOND = 50
_RATE_ERROR = 0.07


def matches(table: Table) -> bool:
    """Whether Mind Monitor wrote this table."""
    return bool(table.columns("timestamp") and table.columns(_RAW))


def muse_rate(times: FloatArray) -> float | None:
    """The rate of the model of Muse that these stamps fit, if they fit one."""
    measured = mean_rate(times) or np.inf
    return next((rate for rate in _MUSE_RATES if abs(measured / rate - 1) < _RATE_ERROR), None)


def read(table: Table, hints: Hints) -> Recording:
    """The table's EEG in µV, with its markers as events."""
    channels, elements = table.columns(_RAW), table.columns("elements")
    time = table.columns("timestamp")[0]
    columns = table.read(channels, [time, channels[0], *elements], ragged=True)
    notes = columns.texts[elements[0]] if elements else [""] * columns.numbers.shape[1]
    # An event has a row of its own, with no signal. A sample that was lost says NaN.
    is_written = np.array([*map(bool, columns.texts[channels[0]])], bool)
    is_plain = np.array([not note for note in notes], bool)
    is_sample = ~np.isnan(columns.numbers).all(axis=0) | (is_written & is_plain)
    samples_before = np.searchsorted(np.flatnonzero(is_sample), np.arange(len(is_sample)))
    events = tuple(
        Event(int(at), 0, note) for at, note in zip(samples_before, notes, strict=True) if note
    )

    times = table.times(columns.texts[time])[is_sample]
    measured = mean_rate(times) or np.inf
    if measured < _FEWEST_ROWS_A_SECOND:
        raise MuballError(
            f"{table.name} has a row only every {1 / measured:.2g} s, which is not raw EEG; in "
            "Mind Monitor's settings set Recording Interval to Constant, and record again."
        )
    names = standard_names(table.header[at][len("raw_") :] for at in channels)
    layout = Layout(names, known_rate(table, hints, evident=muse_rate(times), stamps=times))
    signal = columns.numbers[:, is_sample]
    return Recording(table.name, layout, signal, events, gaps=gaps_in(times), stamps=times)
