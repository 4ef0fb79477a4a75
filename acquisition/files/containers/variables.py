"""Looking for variables by what they are called and what shape they have."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.markers import code_label, whole_codes

_DEEPEST = 8


class Variables:
    """A file's arrays and texts, each under its dotted path, such as "nfo.fs"."""

    def __init__(self, nested: Mapping[str, Any]) -> None:
        self.by_path = dict(_flattened(nested, "", 0))

    def named(self, pattern: str) -> Iterator[tuple[str, Any]]:
        """Those whose own name matches, in any case and with or without underscores."""
        for path, value in self.by_path.items():
            if re.fullmatch(pattern, own_name(path).replace("_", ""), re.IGNORECASE):
                yield path, value

    def number(self, pattern: str) -> float | None:
        """The first positive single number of such a name."""
        found = (value for _, value in self.named(pattern) if is_numeric(value) and value.size == 1)
        return next((float(value.item()) for value in found if value.item() > 0), None)

    def texts(self, pattern: str) -> Iterator[list[str]]:
        """The lists of text of such a name."""
        for _, value in self.named(pattern):
            if value.dtype.kind == "U" and value.ndim <= 1:
                yield [text.strip() for text in np.atleast_1d(value).tolist()]

    def vectors(self, pattern: str, length: int | None = None) -> Iterator[tuple[str, Any]]:
        """The one-dimensional arrays of such a name, of numbers or of text."""
        for path, value in self.named(pattern):
            if value.ndim == 1 and length in (None, len(value)):
                yield path, value


def own_name(path: str) -> str:
    """The last part of a dotted path."""
    return path.rpartition(".")[2]


def is_numeric(value: Any) -> bool:
    """Whether an array holds real numbers or truth values."""
    return value.dtype.kind in "biuf"


def as_floats(value: Any) -> FloatArray:
    """A copy that may be overwritten."""
    return np.array(value, np.float64, order="C")


def as_labels(vector: Any) -> list[str]:
    """Numbers or text as labels. A missing number gives an empty one."""
    if not is_numeric(vector):
        return [text.strip() for text in vector.tolist()]
    codes = whole_codes(as_floats(vector))
    return [code_label(code) if np.isfinite(code) else "" for code in codes]


def _flattened(value: Any, path: str, depth: int) -> Iterator[tuple[str, Any]]:
    if depth > _DEEPEST:
        return
    if isinstance(value, np.ndarray) and value.dtype.hasobject:
        value = value.ravel().tolist()
    if isinstance(value, Mapping):
        for name in sorted(value):  # version 7.3 gives them in no fixed order
            yield from _flattened(value[name], f"{path}.{name}".removeprefix("."), depth + 1)
    elif isinstance(value, list) and not _stack_into_one(value):
        for number, item in enumerate(value, start=1):
            if isinstance(item, Mapping):
                yield from _flattened(item, f"{path}.{number}", depth + 1)
            else:  # the same field of several structs keeps its name last
                parent, _, name = path.rpartition(".")
                yield from _flattened(item, f"{parent}.{number}.{name}".lstrip("."), depth + 1)
    elif isinstance(value, np.ndarray | np.generic | list | str | int | float):
        array = np.squeeze(np.asarray(value))
        if array.dtype.kind == "S":
            array = np.char.decode(array, "utf-8", "replace")
        if array.size and array.dtype.kind in "biufU":
            yield path, array


def _stack_into_one(items: list[Any]) -> bool:
    """Whether a list is all text or all single numbers."""
    kinds = (str, int | float | np.number)
    return any(all(isinstance(item, kind) for item in items) for kind in kinds)
