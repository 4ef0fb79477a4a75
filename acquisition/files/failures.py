"""Turning the many ways in which reading a file can fail into one sentence."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from acquisition.errors import MuballError
from acquisition.files.kinds import TEXT

_FAULTS_OF_THE_SYSTEM = (errno.EIO, errno.ENOSPC, errno.EMFILE, errno.ENAMETOOLONG)


@dataclass
class Attempt:
    """`kind` is the file's format, once that is known."""

    kind: str = ""


@contextmanager
def explaining_failures(path: Path) -> Iterator[Attempt]:
    """Raise a `MuballError` for whatever goes wrong in reading `path` within the block."""
    attempt = Attempt()
    try:
        with np.errstate(all="ignore"):  # damaged values overflow, and are reported as missing
            yield attempt
    except (MuballError, MemoryError):
        raise
    except FileNotFoundError as error:
        missing = Path(error.filename).name if error.filename else "its data file"
        raise MuballError(f"{path} needs {missing} beside it; copy them together.") from error
    except PermissionError as error:
        raise MuballError(f"{path} may not be read by you; change its permissions.") from error
    except NotImplementedError as error:
        raise MuballError(
            f"{path} uses a part of its format that muball cannot read; export it as EDF."
        ) from error
    except Exception as error:
        if isinstance(error, OSError) and error.errno in _FAULTS_OF_THE_SYSTEM:
            raise MuballError(f"{path} cannot be read ({error.strerror}); try a copy.") from error
        if attempt.kind == TEXT:
            raise  # the text parsers explain themselves, so this is a fault to report
        # Other people's parsers fail in any way at all on a damaged file.
        what = f"{attempt.kind} file".strip()
        raise MuballError(f"{path} is a damaged {what}; export or copy it again.") from error


def not_in_format(path: Path, kind: str) -> MuballError:
    """For a file whose name promises a format that its content is not in."""
    what = f"is not in {kind} format, despite its name" if path.stat().st_size else "is empty"
    return MuballError(f"{path} {what}; export or copy it again.")
