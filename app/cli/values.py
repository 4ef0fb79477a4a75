"""Reading option values."""

import argparse
from collections.abc import Callable
from typing import TypeVar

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


SECONDS = between(float, 0.1, 86_400)
SEED = between(int, 0, 2**32 - 1)
