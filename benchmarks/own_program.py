"""What a program that imports muball waits for: the import, and each live decision.

Another process sends the simulated player over LSL on loopback, four samples at a time, and notes
when it sent each. The peer is a bare LSL inlet, which decodes nothing.
"""

import logging
import multiprocessing
import os
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from real_eeg import header, line

import muball
from acquisition.devices.lsl import load_lsl
from acquisition.simulation.player import LAYOUT, SimulatedPlayer

_SECONDS, _SETTLING_S, _LUMP = 60, 3, 4
_NAME = f"muball-benchmark-{os.getpid()}"


def import_ms(module: str) -> float:
    """The median of five, each in a new interpreter."""
    script = (
        f"import time; t = time.perf_counter(); import {module}; print(time.perf_counter() - t)"
    )
    run = [subprocess.check_output([sys.executable, "-c", script]) for _ in range(5)]
    return 1000 * float(np.median([float(printed) for printed in run]))


def send(name: str, sent_at: Any) -> None:
    """From the first listener on, so that its samples have the same numbers as ours."""
    lsl = load_lsl()
    info = lsl.StreamInfo(name, "EEG", len(LAYOUT.channels), LAYOUT.rate, "float32", name)
    info.set_channel_names(list(LAYOUT.channels))
    outlet = lsl.StreamOutlet(info)
    signal = SimulatedPlayer(seed=1).produce(len(sent_at) * _LUMP).T.astype(np.float32, order="C")
    outlet.wait_for_consumers(60)
    time.sleep(0.3)
    began = time.perf_counter()
    for lump in range(len(sent_at)):
        time.sleep(max(0, began + lump * _LUMP / LAYOUT.rate - time.perf_counter()))
        sent_at[lump] = time.perf_counter()  # this clock is the same in every process
        outlet.push_chunk(signal[lump * _LUMP : (lump + 1) * _LUMP])


@contextmanager
def headset() -> Iterator[Any]:
    """Yields the time at which each lump was sent."""
    context = multiprocessing.get_context("spawn")
    sent_at = context.RawArray("d", round((_SECONDS + 10) * LAYOUT.rate / _LUMP))
    sender = context.Process(target=send, args=(_NAME, sent_at))
    sender.start()
    try:
        load_lsl().resolve_streams(30, name=_NAME)
        yield sent_at
    finally:
        sender.kill()
        sender.join()


def waiting(decisions: muball.Live) -> Iterator[muball.Decision]:
    return decisions


def computing(decisions: muball.Live) -> Iterator[muball.Decision]:
    """A caller that never lets go of Python, and asks between two sums."""
    while True:
        sum(range(2000))
        yield from decisions.new()


def live_ms(model: muball.Model, caller: Any) -> tuple[list[float], list[float]]:
    """For each decision: since its last sample reached muball, and since that was sent."""
    since_arrival, since_sending = [], []
    with headset() as sent_at, muball.live(model, f"lsl:{_NAME}", markers="none") as decisions:
        for decision in caller(decisions):
            now = time.perf_counter()
            if decision.time > _SETTLING_S:
                since_arrival.append(1000 * (now - decision.arrived_at))
                since_sending.append(1000 * (now - sent_at[decision.sample // _LUMP]))
            if decision.time > _SECONDS:
                break
    return since_arrival, since_sending


def bare_inlet_ms() -> list[float]:
    """For each lump, since it was sent."""
    lsl, since_sending = load_lsl(), []
    with headset() as sent_at:
        inlet = lsl.StreamInlet(lsl.resolve_streams(5, name=_NAME)[0])
        inlet.open_stream(5)
        for lump in range(round(_SECONDS * LAYOUT.rate / _LUMP)):
            inlet.pull_chunk(5, _LUMP)
            since_sending.append(1000 * (time.perf_counter() - sent_at[lump]))
    return since_sending


def spread(milliseconds: list[float]) -> str:
    return "{:.1f}; {:.1f}".format(*np.percentile(milliseconds, [50, 99]))


if __name__ == "__main__":
    logging.getLogger("muball").setLevel(logging.ERROR)  # it would call the model simulated
    header("import", "ms")
    for module in ("muball", "mne", "pyriemann"):
        line(module, import_ms(module))
    header("caller", "since arrival, ms: median; 99th percentile", "since sending")
    trained = muball.train(muball.simulate(seed=1))
    for each in (waiting, computing):
        line(each.__name__, *map(spread, live_ms(trained, each)))
    line("a bare inlet", "", spread(bare_inlet_ms()))
