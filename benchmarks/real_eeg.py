"""The recordings that the benchmarks share. Point MUBALL_DATA at the folder holding them."""

import hashlib
import json
import os
import sys
import tempfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from importlib.metadata import distributions
from pathlib import Path
from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

from acquisition.arrays import IntArray
from acquisition.files.reading import read_recording
from acquisition.recording import Recording
from classifiers.training.dataset import Dataset
from classifiers.training.trials import Run

ROOT = Path(__file__).resolve().parents[1]
DATA = Path(os.environ.get("MUBALL_DATA", ROOT.parent / "shared" / "data"))
KEPT = Path(os.environ.get("MUBALL_KEPT", Path(tempfile.gettempdir(), "muball-benchmarks")))

_CODE = (
    "acquisition",
    "app",
    "assets",
    "benchmarks",
    "calibration",
    "classifiers",
    "game",
    "muball",
)
_LEFT_RIGHT = {"T0": "rest", "T1": "left", "T2": "right"}


@cache
def sessions() -> dict[str, list[Run]]:
    """Three runs of rest, left and right: for each person, once moved and once imagined."""
    people = sorted({path.name[:4] for path in _found("physionet/S*.edf")})
    return {
        f"{person} {kind}": [_physionet(person, number) for number in numbers]
        for person in people
        for kind, numbers in (("moved", (3, 7, 11)), ("imagined", (4, 8, 12)))
    }


@cache
def idle_minute(session: str) -> Run:
    return _physionet(session[:4], 1)


@cache
def muse_sessions() -> dict[str, list[Run]]:
    labels = {"1": "nontarget", "2": "target"}
    return {
        folder.name: [Run(read_recording(path), labels) for path in sorted(folder.glob("*.csv"))]
        for folder in _found("muse-p300/subject*")
    }


def on_day(recording: Recording, new_day: bool, seed: int) -> Recording:
    """A made-up new day: each electrode's gain changes, and a fifth of its neighbour leaks in."""
    count = len(recording.signal)
    change = np.diag(np.random.default_rng(seed).lognormal(0, 0.2, count)) + np.eye(count, k=1) / 5
    return replace(recording, signal=change @ recording.signal) if new_day else recording


def half_minute_of_rest(session: str) -> Recording:
    idle = idle_minute(session).recording
    return replace(idle, signal=idle.signal[:, : round(30 * idle.layout.rate)], events=())


def trials_of(data: Dataset, runs: Iterable[int]) -> IntArray:
    return np.flatnonzero(np.isin([trial.run for trial in data.trials], list(runs)))


@cache
def fingerprint() -> str:
    """A name that changes with the code, the installed libraries or the recordings."""
    code = [
        (path.relative_to(ROOT), hashlib.sha256(path.read_bytes()).digest())
        for package in _CODE
        for path in _files_in(ROOT / package)
    ]
    libraries = sorted(f"{each.name} {each.version}" for each in distributions())
    recordings = [(path, path.stat().st_size, path.stat().st_mtime_ns) for path in _files_in(DATA)]
    return hashlib.sha256(repr((code, libraries, recordings)).encode()).hexdigest()[:16]


def kept(name: str, work: Callable[[], Any]) -> Any:
    """What `work` gives, from `KEPT` if a run with the same `fingerprint` got that far."""
    path = KEPT / fingerprint() / f"{name.replace(':', '-')}.json"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.with_suffix(".part").write_text(json.dumps(work()))
        path.with_suffix(".part").replace(path)
    return json.loads(path.read_text())


def print_tables(tables: Mapping[str, Callable[[], None]]) -> None:
    """Those that the command line names, or else all of them."""
    with threadpool_limits(1):
        for name in sys.argv[1:] or tables:
            tables[name]()


def header(*titles: str) -> None:
    print(f"\n| {' | '.join(titles)} |\n|{'---|' * len(titles)}")


def line(*cells: str | float) -> None:
    shown = (cell if isinstance(cell, str) else f"{cell:.1f}" for cell in cells)
    print(f"| {' | '.join(shown)} |", flush=True)


def _files_in(folder: Path) -> list[Path]:
    walk = os.walk(folder, followlinks=True)  # large recordings are often linked from elsewhere
    paths = (Path(parent, name) for parent, _, names in walk for name in names)
    return sorted(path for path in paths if path.is_file() and "__pycache__" not in path.parts)


def _found(pattern: str) -> Sequence[Path]:
    if not (paths := sorted(DATA.glob(pattern))):
        raise SystemExit(f"There is no {pattern} in {DATA}; set MUBALL_DATA.")
    return paths


def _physionet(person: str, number: int) -> Run:
    return Run(read_recording(DATA / "physionet" / f"{person}R{number:02}.edf"), _LEFT_RIGHT)
