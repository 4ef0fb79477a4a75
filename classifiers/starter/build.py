"""Learn the starter model from PhysioNet's EEG Motor Movement/Imagery Dataset.

    python -m classifiers.starter.build FOLDER

FOLDER holds the EDF files of runs 4, 8 and 12 (imagined left and right fist), at any depth.
"""

from argparse import ArgumentParser
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.errors import MuballError
from acquisition.files.reading import read_recording
from classifiers.electrodes import mirror_of
from classifiers.features import geometry
from classifiers.features.extractor import FeatureExtractor, failed_in
from classifiers.features.measures import swap_bands
from classifiers.features.whitening import means_over, mirrored_order, whitened_vectors, whitener_of
from classifiers.starter.prior import CREDIT, ELECTRODES, FEATURES, PATH

# The people of the benchmarks. Every fourth is kept for testing, and lends nothing to the starter.
COHORT = tuple(
    f"S{number:03}"
    for number in (
        *(7, 8, 10, 11, 13, 14, 16, 17, 19, 20, 22, 23, 25, 26, 28, 29, 31, 32, 34, 35),
        *(37, 38, 40, 41, 43, 44, 46, 47, 49, 50, 52, 53, 55, 56, 58, 59, 61, 62, 64, 65),
        *(67, 68, 70, 71, 73, 74, 76, 77, 79, 80, 82, 83, 85, 86, 89, 91, 94, 95, 97, 98),
    )
)
TESTED = COHORT[::4]
LENDERS = tuple(person for person in COHORT if person not in TESTED)
IMAGINED_RUNS = (4, 8, 12)

_LABELS = ("T0", "T1", "T2")  # rest, left and right
_REACTION_S = 1.0  # after a cue, before which the player may still be doing the last thing


def build_starter(folder: Path, out: Path, people: Sequence[str] = LENDERS) -> None:
    """Average the class patterns and the noise of these people, and of their mirror images."""
    paths = [_find(folder, f"{person}R{run:02}.edf") for person in people for run in IMAGINED_RUNS]
    means, residuals = zip(*map(_class_moments, paths), strict=True)
    rest, left, right = np.mean(means, axis=0)
    spread = np.concatenate(residuals)
    noise = spread.T @ spread / len(spread)

    mirror = mirrored_order(mirror_of(ELECTRODES), len(FEATURES.bands))
    left_pattern = ((left - rest) + (right - rest)[mirror]) / 2
    noise = (noise + noise[np.ix_(mirror, mirror)]) / 2
    np.savez_compressed(
        out,
        left=left_pattern,
        right=left_pattern[mirror],
        noise=noise[np.triu_indices(len(noise))].astype(np.float16),
        people=people,
        credit=CREDIT,
    )


def _find(folder: Path, name: str) -> Path:
    for path in folder.rglob(name):
        return path
    raise MuballError(f"There is no {name} in {folder}; download runs 4, 8 and 12 into it.")


def _class_moments(path: Path) -> tuple[FloatArray, FloatArray]:
    """One run's class means, (3, numbers), and how each second differs from its class's mean."""
    recording = read_recording(path)
    rate, signal = recording.layout.rate, recording.signal[recording.layout.rows(ELECTRODES)]
    features = FeatureExtractor(FEATURES, len(ELECTRODES), rate).push(signal)
    kept = np.flatnonzero(~failed_in(features.values).any(axis=1))[::2]  # as training takes them
    covariances, samples = swap_bands(features.values[kept]), features.samples[kept]
    vectors = whitened_vectors(covariances, whitener_of(geometry.robust_mean(covariances)))

    means, residuals = [], []
    for label in _LABELS:
        trial = np.full(len(samples), -1)
        for number, cue in enumerate(recording.events):
            if cue.label == label:
                trial[(samples >= cue.sample + _REACTION_S * rate) & (samples < cue.stop)] = number
        seconds = means_over(vectors[trial >= 0], trial[trial >= 0])
        means.append(seconds.mean(axis=0))
        residuals.append(seconds - means[-1])
    return np.array(means), np.concatenate(residuals)


if __name__ == "__main__":
    parser = ArgumentParser(description="Learn muball's starter model from PhysioNet's EDF files.")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--out", type=Path, default=PATH)
    arguments = parser.parse_args()
    try:
        build_starter(arguments.folder, arguments.out)
    except MuballError as error:
        raise SystemExit(str(error)) from error
