"""The one kind of error that is shown to people."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

_SHARING_VIOLATION = 32  # Windows's error code


class MuballError(Exception):
    """A problem the user can fix. The message is one sentence: the cause, then the remedy."""


def listing(items: Iterable[str], most: int = 12) -> str:
    """Items as they read in a sentence: "a, b and c"."""
    names = list(items)
    if len(names) > most:
        names = [*names[:most], f"{len(names) - most} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def counted(count: int, thing: str) -> str:
    """A number with its noun: "1 trial" or "2 trials"."""
    return f"{count} {thing}{'' if count == 1 else 's'}"


@contextmanager
def writing_to(path: Path, kept: str = "") -> Iterator[None]:
    """Turn the system's complaints about writing `path` into a sentence.

    `kept` adds what is safe all the same.
    """
    try:
        yield
    except OSError as error:
        if file := _file_in_use(error):
            raise MuballError(
                f"{file} is open in another program, or is read-only{kept}; "
                "close it there, and try again."
            ) from error
        raise MuballError(
            f"{path} cannot be written ({error.strerror or error}){kept}; "
            "use a folder that you may write to, on a disk with free space."
        ) from error


def _file_in_use(error: OSError) -> str | None:
    """Of a file that is in use, Windows often says only that access to it is denied."""
    if sys.platform != "win32" or not isinstance(error, PermissionError):
        return None
    named = (str(name) for name in (error.filename2, error.filename) if name)
    is_surely_in_use = error.winerror == _SHARING_VIOLATION  # which a folder can be too
    return next(filter(os.path.exists if is_surely_in_use else os.path.isfile, named), None)
