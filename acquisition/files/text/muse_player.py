"""The CSV files of MusePlayer and Muse Direct: a row for each message, of many kinds."""

import re
from collections.abc import Sequence
from dataclasses import replace

from acquisition.channels import Layout
from acquisition.errors import MuballError
from acquisition.files.hints import Hints
from acquisition.files.text.inference import known_rate
from acquisition.files.text.mind_monitor import muse_rate
from acquisition.files.text.table import Table
from acquisition.files.timing import gaps_in
from acquisition.recording import Event, Recording

_TIME, _ADDRESS, _FIRST_VALUE = 0, 1, 2
_SENSORS = ("TP9", "AF7", "AF8", "TP10")
_ANY_ADDRESS = re.compile(r"(person\d+|/\w+)(/\w+)+/?", re.IGNORECASE)
_EEG = re.compile(r".*/eeg/?", re.IGNORECASE)
_MARKER = re.compile(r".*/(annotation|marker)\b.*", re.IGNORECASE)


def matches(table: Table) -> bool:
    """Whether this table lists messages, with their addresses in its second column."""
    addresses = list(filter(_ANY_ADDRESS.fullmatch, table.sampled(_ADDRESS)))
    is_muse = any(re.match(r"/muse|person", address, re.IGNORECASE) for address in addresses)
    return is_muse and 2 * len(addresses) > len(table.sample)


def read(table: Table, hints: Hints) -> Recording:
    """The rows of EEG in µV, with the annotations between them as events."""
    eeg_rows = [row for row in table.sample if _EEG.fullmatch(_address(row))]
    if not eeg_rows:
        raise MuballError(
            f"{table.name} is from MusePlayer, and begins with no /muse/eeg rows; export it again "
            "with the raw EEG."
        )
    events, n_samples = [], 0

    def is_sample(row: list[str]) -> bool:
        nonlocal n_samples
        if _MARKER.fullmatch(_address(row)):
            text = "".join(row[_FIRST_VALUE : _FIRST_VALUE + 1]).strip(" '\"")
            events.append(Event(n_samples, 0, text or _address(row)))
        is_eeg = bool(_EEG.fullmatch(_address(row)))
        n_samples += 1 if is_eeg else 0
        return is_eeg

    eeg = replace(table, header=(), first_line=1, width=len(eeg_rows[0]), sample=eeg_rows)
    columns = eeg.read(range(_FIRST_VALUE, _FIRST_VALUE + len(_SENSORS)), [_TIME], only=is_sample)
    times = eeg.times(columns.texts[_TIME])
    rate = known_rate(eeg, hints, evident=muse_rate(times), stamps=times)
    layout, gaps = Layout(_SENSORS, rate), gaps_in(times)
    return Recording(table.name, layout, columns.numbers, tuple(events), gaps=gaps, stamps=times)


def _address(row: Sequence[str]) -> str:
    return row[_ADDRESS].strip() if len(row) > _ADDRESS else ""
