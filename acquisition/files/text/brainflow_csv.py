"""BrainFlow's own files: no header, and columns as in the board's description."""

import numpy as np

from acquisition.channels import Layout, standard_names
from acquisition.devices.boards import Board, eeg_boards, find_board
from acquisition.errors import MuballError
from acquisition.files.hints import HintNeeded, Hints
from acquisition.files.text.inference import gaps_by, known_rate
from acquisition.files.text.table import Table
from acquisition.files.timing import certain_rate, mean_rate, unix_seconds
from acquisition.recording import Recording

_UNIX_SECONDS = (1.2e9, 4e9)
_BURSTY_RATE_ERROR = 1.3


def matches(table: Table) -> bool:
    """Whether BrainFlow wrote this table."""
    counter = table.times(table.sampled(0))
    numbered_by_pandas = tuple(map(str, range(table.width)))
    if table.header not in ((), numbered_by_pandas) or not counter.size:
        return False
    # Asking BrainFlow costs a moment, so first see whether there is a Unix time near the end.
    near_end = range(max(1, table.width - 3), table.width)
    if not any(_holds_unix_time(table, column) for column in near_end):
        return False
    return any(board.counter_row or not np.any(counter % 1 > 0) for board in _fitting_boards(table))


def read(table: Table, hints: Hints) -> Recording:
    """The table's EEG in µV, with its markers as events."""
    boards = _fitting_boards(table)
    if hints.board:
        if (named := find_board(hints.board)) not in boards:
            raise MuballError(
                f"{table.name} does not have the columns of {named.key}; name another board."
            )
        boards = [named]
    notes = list(table.warnings)
    stamps = table.read([boards[0].time_row]).numbers[0] if len(boards) > 1 else np.empty(0)
    table.warnings[:] = notes  # the second reading repeats those of the first
    stamps = unix_seconds(stamps)
    boards = _by_rate(boards, hints.rate or certain_rate(stamps), hints.rate or mean_rate(stamps))
    if len({(board.rows, hints.rate or board.layout.rate) for board in boards}) > 1:
        keys = tuple(board.key for board in boards)
        raise HintNeeded(
            f"Several boards write files like {table.name}, so muball needs its board",
            "board",
            "NAME",
            keys,
        )

    board = boards[0]
    # In 2020 there was no marker column yet.
    markers = [board.marker_row] if board.marker_row < table.width else []
    columns = table.read([*board.rows, board.counter_row], [*markers, board.time_row])
    stamps = table.times(columns.texts[board.time_row])
    namings = {other.layout.channels for other in boards if other.names_sites}
    names = namings.pop() if len(namings) == 1 else standard_names([""] * len(board.rows))
    events = table.markers(columns, markers)
    gaps = gaps_by(columns.numbers[-1], board.counter_step, stamps)
    layout = Layout(names, known_rate(table, hints, evident=board.layout.rate, stamps=stamps))
    simulated = board.key == "synthetic"
    return Recording(
        table.name, layout, columns.numbers[:-1], events, simulated, gaps=gaps, stamps=stamps
    )


def _holds_unix_time(table: Table, column: int) -> bool:
    times = table.times(table.sampled(column)[:3])
    return bool(times.size and np.all((times > _UNIX_SECONDS[0]) & (times < _UNIX_SECONDS[1])))


def _fitting_boards(table: Table) -> list[Board]:
    ends_in_delimiter = not table.sampled(table.width - 1)
    width = table.width - 1 if ends_in_delimiter else table.width
    return [
        board
        for board in eeg_boards().values()
        if width in (board.n_columns, board.n_columns - 1)
        and _holds_unix_time(table, board.time_row)
    ]


def _by_rate(boards: list[Board], certain: float | None, rough: float | None) -> list[Board]:
    """The stamps only choose among boards: bursts can make 250 Hz look like 272."""
    exact = [board for board in boards if board.layout.rate == certain]
    near = [
        b
        for b in boards
        if rough and 1 / _BURSTY_RATE_ERROR < rough / b.layout.rate < _BURSTY_RATE_ERROR
    ]
    return exact or near or boards
