"""Reading option values."""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from acquisition.errors import MuballError
from acquisition.files.reading import FORMATS

Number = TypeVar("Number", int, float)

_RECORDING_SUFFIXES = (*FORMATS, ".vmrk", ".eeg")


def between(kind: type[Number], low: Number, high: Number) -> Callable[[str], Number]:
    def read(text: str) -> Number:
        try:
            if low <= (value := kind(text)) <= high:
                return value
        except ValueError:
            pass
        noun = "a whole number" if kind is int else "a number"
        raise argparse.ArgumentTypeError(f"'{text}' is not {noun} from {low:g} to {high:g}")

    return read


def names(text: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in text.split(",") if name.strip())


def require_safe_output(out: Path, *inputs: Path) -> None:
    """Models and tables replace older ones, but a slip of `--out` must not cost a recording."""
    if out.is_dir():
        raise MuballError(f"{out} is a folder; give --out the name of a file.")
    is_input = out.exists() and any(path.exists() and out.samefile(path) for path in inputs)
    if is_input or out.name.casefold().endswith(_RECORDING_SUFFIXES):
        raise MuballError(f"{out} names an input or a recording; give --out another name.")
