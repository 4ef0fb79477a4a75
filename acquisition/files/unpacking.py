"""Opening gzipped files, without letting a small one fill the disk."""

import gzip
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from acquisition.files.in_use import scratch_folder
from acquisition.files.kinds import is_gzipped
from acquisition.limits import require_modest_unpacking

_PIECE_BYTES = 2**20


@contextmanager
def unpacked(path: Path) -> Iterator[tuple[Path, bool]]:
    """Yield the file, or an unpacked copy of the same name, and whether its end is missing."""
    if not is_gzipped(path):
        yield path, False
        return
    with scratch_folder() as folder:
        copy, is_cut_short = folder / path.name, False
        with gzip.open(path) as packed, copy.open("wb") as file:
            try:
                while piece := packed.read1(_PIECE_BYTES):
                    require_modest_unpacking(path.name, path.stat().st_size, file.tell())
                    file.write(piece)
            except EOFError:
                is_cut_short = True
        yield copy, is_cut_short
