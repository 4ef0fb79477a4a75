"""The search for repeated signal: how its time grows, and what it misses.

    python benchmarks/repeats.py

Beside it runs the plain way, which slides every piece along all that came before. The signal is
noise, which is the search's usual case: nothing repeats. To count misses, a minute of it is then
copied to another place, with more noise added to the copy.
"""

import time
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.signal import fftconvolve

from acquisition.arrays import FloatArray
from acquisition.channels import Layout
from acquisition.recording import Recording
from classifiers.features.fingerprints import find_repeats, fingerprint

LAYOUT = Layout(("C3", "Cz", "C4", "FC3", "FC4"), 128.0)
USUAL_MINUTES = 4
MINUTE = round(60 * LAYOUT.rate)
PIECE, AGREEMENT = 200, 0.7  # the search's own, for a fingerprint of five channels
TRIES = 40


def noise(minutes: int, seed: int) -> FloatArray:
    return np.random.default_rng(seed).normal(0, 10, (len(LAYOUT.channels), minutes * MINUTE))


def fingerprint_of(signal: FloatArray) -> FloatArray:
    return fingerprint(Recording("noise", LAYOUT, signal), LAYOUT.channels)


def repeats_at_any_shift(signs: FloatArray) -> bool:
    best = 0.0
    for start in range(PIECE, len(signs) - PIECE + 1, PIECE // 2):
        piece = signs[start : start + PIECE]
        alike = fftconvolve(signs[:start], piece[::-1], mode="valid", axes=0).sum(axis=1)
        best = max(best, alike.max() / piece.size)
    return best >= AGREEMENT


def cpu_ms(work: Callable[[], object]) -> float:
    """The least of three."""
    times = []
    for _ in range(3):
        began = time.process_time()
        work()
        times.append(1000 * (time.process_time() - began))
    return min(times)


def growth() -> None:
    print("CPU ms    fingerprint  search  search as 4-minute files  every shift")
    for times in (1, 2, 5, 10, 30):
        signal = noise(times * USUAL_MINUTES, seed=times)
        signs = fingerprint_of(signal)
        making = cpu_ms(partial(fingerprint_of, signal))
        whole = cpu_ms(partial(find_repeats, [signs]))
        in_files = cpu_ms(partial(find_repeats, np.array_split(signs, times)))
        plain = cpu_ms(partial(repeats_at_any_shift, signs))
        minutes = times * USUAL_MINUTES
        print(f"{minutes:4} min {making:12.0f} {whole:7.0f} {in_files:25.0f} {plain:12.0f}")


def misses() -> None:
    print(f"\nadded noise  found by the search  by every shift  (of {TRIES})")
    for added in (0.0, 0.1, 0.2, 0.3, 0.35, 0.4):
        found, found_plainly = [], []
        for seed in range(TRIES):
            signal = noise(USUAL_MINUTES, seed)
            copy = signal[:, 1000 : 1000 + MINUTE] + added * noise(1, TRIES + seed)
            signal[:, 2 * MINUTE + seed : 3 * MINUTE + seed] = copy
            signs = fingerprint_of(signal)
            found.append(bool(find_repeats([signs])))
            found_plainly.append(repeats_at_any_shift(signs))
        print(f"{added:11.0%} {found.count(True):20} {found_plainly.count(True):15}")


if __name__ == "__main__":
    growth()
    misses()
