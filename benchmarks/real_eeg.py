"""The PhysioNet runs that the benchmarks share. Point MUBALL_DATA at the folder holding them."""

import os
from collections.abc import Iterator
from pathlib import Path

from acquisition.files.reading import read_recording
from classifiers.training.trials import Run

DATA = Path(os.environ.get("MUBALL_DATA", Path(__file__).parents[2] / "shared" / "data"))
LEFT_RIGHT = {"T0": "rest", "T1": "left", "T2": "right"}


def sessions() -> Iterator[list[Run]]:
    """Three runs of rest, left and right: for each person, once moved and once imagined."""
    people = sorted({path.name[:4] for path in DATA.glob("physionet/S*.edf")})
    if not people:
        raise SystemExit(f"There are no PhysioNet runs in {DATA / 'physionet'}; set MUBALL_DATA.")
    for person in people:
        for numbers in ((3, 7, 11), (4, 8, 12)):
            paths = (DATA / "physionet" / f"{person}R{number:02}.edf" for number in numbers)
            yield [Run(read_recording(path), LEFT_RIGHT) for path in paths]
