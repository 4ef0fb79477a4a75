"""Memory over a long recording, and how importing grows with a file's size."""

import tempfile
import time
import tracemalloc
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import edfio
import numpy as np
import psutil

from acquisition.channels import Layout
from acquisition.files.reading import read_recording
from acquisition.live.connection import Connection
from acquisition.live.recorder import Recorder
from acquisition.recording import Event
from acquisition.sources.source import Chunk, Source

RATE = 250
HOURS = 2
USUAL_MINUTES = 6


class NoiseAtSpeed(Source):
    """64 channels, a second of them at every read, with a cue in each."""

    name = "noise"

    def open(self) -> Layout:
        self._second = np.random.default_rng(0).normal(size=(64, RATE))
        return Layout(tuple(f"Ch{number}" for number in range(64)), RATE)

    def read(self) -> Chunk:
        return Chunk(self._second, (Event(0, RATE, "left"),))


def resident_mb() -> float:
    return psutil.Process().memory_info().rss / 1e6


def long_recording(folder: Path) -> None:
    source = NoiseAtSpeed()
    connection = Connection(source, clock=lambda: 100 * time.perf_counter())
    recorder = Recorder(connection.stream, folder / "long.vhdr", seconds=HOURS * 3600)
    print("| minutes recorded | muball, MB | the samples themselves, MB |\n|---|---|---|")
    for minutes in (5, 30, 60, 90, 120):
        while recorder.running and recorder.n_samples < minutes * 60 * RATE:
            time.sleep(0.01)
        samples_mb = recorder.n_samples * 64 * 4 / 1e6
        print(f"| {minutes} | {resident_mb():.0f} | {samples_mb:.0f} |", flush=True)
    recorder.stop()
    connection.stop()
    recorder.raise_error()


def write_files(folder: Path, minutes: int) -> tuple[Path, Path]:
    signal = np.random.default_rng(0).normal(0, 30, (16, minutes * 60 * RATE))
    text, edf = folder / f"{minutes}.txt", folder / f"{minutes}.edf"
    table = np.vstack([np.arange(signal.shape[1]) * 2 % 256, signal]).T
    header = "OpenBCI Raw EEG Data\nNumber of channels = 16\nSample Rate = 250 Hz"
    np.savetxt(text, table, "%.2f", ", ", header=header, comments="%")
    signals = [
        edfio.EdfSignal(row, RATE, label=f"Ch{at}", physical_dimension="uV")
        for at, row in enumerate(signal)
    ]
    edfio.Edf(signals).write(edf)
    return text, edf


def with_numpy(path: Path) -> object:
    return np.loadtxt(path, delimiter=",", comments="%")


def with_mne(path: Path) -> object:
    import mne

    return mne.io.read_raw_edf(path, preload=True, verbose="error").get_data()


def cost(read: Callable[[Path], object], path: Path, warm_up: Path) -> tuple[float, float]:
    """Seconds, and the peak of MB allocated. They are taken apart, as tracing is slow."""
    read(warm_up)
    began = time.perf_counter()
    read(path)
    seconds = time.perf_counter() - began
    tracemalloc.start()
    read(path)
    return seconds, tracemalloc.get_traced_memory()[1] / 1e6


def apart(work: Callable[..., Any], *arguments: object) -> Any:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        apart(long_recording, folder)
        lengths = [USUAL_MINUTES * times for times in (1, 3, 10)]
        warm_up, files = write_files(folder, 1), [write_files(folder, length) for length in lengths]
        print(f"\n| reading 16 channels | {' | '.join(f'{length} min' for length in lengths)} |")
        print("|---|---|---|---|")
        for title, read, kind in (
            ("OpenBCI text: muball", read_recording, 0),
            ("OpenBCI text: `numpy.loadtxt`", with_numpy, 0),
            ("EDF: muball", read_recording, 1),
            ("EDF: MNE", with_mne, 1),
        ):
            costs = (apart(cost, read, pair[kind], warm_up[kind]) for pair in files)
            print(
                f"| {title} | {' | '.join(f'{s:.2f} s, {mb:.0f} MB' for s, mb in costs)} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
