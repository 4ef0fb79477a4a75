"""Working through long tables of windows in bounded memory."""

from typing import Any

from numpy.typing import NDArray

_AT_ONCE, _ENOUGH_FOR_A_MEAN = 250, 2000


def in_parts(rows: NDArray[Any]) -> list[NDArray[Any]]:
    """Views of the rows in their order, a few hundred at a time."""
    return [rows[start : start + _AT_ONCE] for start in range(0, max(1, len(rows)), _AT_ONCE)]


def spread_over(rows: NDArray[Any]) -> NDArray[Any]:
    """Enough of the rows to judge their mean by, from the first to the last."""
    return rows[:: 1 + len(rows) // _ENOUGH_FOR_A_MEAN]
