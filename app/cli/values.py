"""Reading option values."""

import argparse
import re
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from acquisition.errors import MuballError, writing_to

Number = TypeVar("Number", int, float)


def between(kind: type[Number], low: Number, high: Number) -> Callable[[str], Number]:
    """An argparse type for a number from `low` to `high`."""

    def read(text: str) -> Number:
        try:
            if low <= (value := kind(text)) <= high:
                return value
        except ValueError:
            pass
        noun = "a whole number" if kind is int else "a number"
        raise argparse.ArgumentTypeError(f"'{text}' is not {noun} from {low:.10g} to {high:.10g}")

    return read


def names(text: str) -> tuple[str, ...]:
    """An argparse type for names separated by commas."""
    return tuple(name.strip() for name in text.split(",") if name.strip())


def require_safe_output(out: Path, own_start: bytes) -> None:
    """An output may replace an older one of its kind, whose start matches `own_start`.

    Anything else may be a recording, and a slip of `--out` must not cost one.
    """
    if out.is_dir():
        raise MuballError(f"{out} is a folder; give the name of a file.")
    with writing_to(out):
        if out.is_file() and out.stat().st_size:
            with out.open("rb") as file:
                if not re.match(own_start, file.read(128), re.DOTALL):
                    raise MuballError(
                        f"{out} holds something else, which would be lost; choose another name."
                    )


SECONDS = between(float, 0.1, 86_400)
SEED = between(int, 0, 2**32 - 1)
