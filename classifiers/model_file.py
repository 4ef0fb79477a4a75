"""Model files: a zip of a JSON manifest and plain arrays. Loading one runs no code."""

import io
import json
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from acquisition.errors import MuballError
from acquisition.files.atomic import replacing
from acquisition.labels import CLASSES, NOT_A_CUE, REST, in_class_order
from acquisition.limits import MOST_CHANNELS
from classifiers.features.spec import MEASURES, FeatureSpec
from classifiers.methods import MOST_VOTES, make_estimator
from classifiers.model import Model, ModelInfo, Scores

FORMAT_VERSION = 1
SUFFIX = ".muball"

_MANIFEST = "manifest.json"
_LARGEST_UNPACKED_BYTES = 256 * 2**20


def save_model(model: Model, path: Path) -> None:
    manifest = {
        "format_version": FORMAT_VERSION,
        **asdict(model.info),
        "settings": model.estimator.get_params(),
    }
    members = {_MANIFEST: json.dumps(manifest, indent=1).encode()}
    for name, array in model.estimator.to_arrays().items():
        np.save(buffer := io.BytesIO(), array, allow_pickle=False)
        members[f"{name}.npy"] = buffer.getvalue()
    with replacing(path) as temporary, zipfile.ZipFile(temporary, "w") as archive:
        for name, content in members.items():
            # A bare ZipInfo has a fixed date, so the same training gives the same bytes.
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)


def read_model_info(path: Path) -> ModelInfo:
    """The manifest alone, which is quick."""
    with _opened(path) as (_, manifest):
        return _info(manifest)


def load_model(path: Path) -> Model:
    with _opened(path) as (archive, manifest):
        info = _info(manifest)
        arrays = {
            name.removesuffix(".npy"): np.load(io.BytesIO(archive.read(name)), allow_pickle=False)
            for name in archive.namelist()
            if name.endswith(".npy")
        }
        model = Model(info, make_estimator(info.estimator, manifest["settings"]).restore(arrays))
        _require_working(model)
        return model


@contextmanager
def _opened(path: Path) -> Iterator[tuple[zipfile.ZipFile, dict[str, Any]]]:
    if not path.is_file():
        raise MuballError(f"There is no model at {path}; check the path, or train one first.")
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > _LARGEST_UNPACKED_BYTES:
                raise MuballError(
                    f"{path} unpacks to over the limit of {_LARGEST_UNPACKED_BYTES >> 20} MB, far "
                    "more than any muball model; train a new one."
                )
            manifest = json.loads(archive.read(_MANIFEST))
            if manifest["format_version"] > FORMAT_VERSION:
                raise MuballError(f"{path} was made by a newer muball; update muball to use it.")
            yield archive, manifest
    except MuballError:
        raise
    except Exception as error:  # whatever a damaged file makes zipfile, json or NumPy raise
        raise MuballError(
            f"{path} is damaged or is not a muball model; give a file that `muball train` made."
        ) from error


def _info(manifest: dict[str, Any]) -> ModelInfo:
    features, scores = manifest["features"], manifest["scores"]
    low, high = map(float, scores["interval"])
    info = ModelInfo(
        task=str(manifest["task"]),
        method=str(manifest["method"]),
        augment=str(manifest["augment"]),
        estimator=str(manifest["estimator"]),
        classes=tuple(map(str, manifest["classes"])),
        channels=tuple(map(str, manifest["channels"])),
        recordings=tuple(map(str, manifest["recordings"])),
        warnings=tuple(map(str, manifest["warnings"])),
        features=FeatureSpec(
            features["measure"],
            tuple((float(start), float(stop)) for start, stop in features["bands"]),
            float(features["window_s"]),
            float(features["step_s"]),
            bool(features["average_reference"]),
        ),
        votes=int(manifest["votes"]),
        rate=float(manifest["rate"]),
        labels=dict(manifest["labels"]),
        simulated=bool(manifest["simulated"]),
        scores=Scores(
            float(scores["score"]),
            float(scores["chance"]),
            (low, high),
            float(scores["p_value"]),
            tuple(tuple(map(float, row)) for row in scores["confusion"]),
            tuple(map(int, scores["trials"])),
            bool(scores["fair_test"]),
        ),
    )
    count = len(info.classes)
    if not (
        count > 1
        and info.classes == in_class_order([REST, *info.classes])
        and np.shape(info.scores.confusion) == (count, count)
        and len(info.scores.trials) == count
        and set(info.labels.values()) <= {*CLASSES, NOT_A_CUE}
        and 1 <= info.votes <= MOST_VOTES
        and 1 <= len(info.channels) <= MOST_CHANNELS
    ):
        raise ValueError("the manifest contradicts itself")
    return info


def _require_working(model: Model) -> None:
    """Decide once on noise, so that arrays which do not fit fail here and not in mid-game."""
    info = model.info
    noise = np.random.default_rng(0).normal(
        size=(1, len(info.features.bands), len(info.channels), 64)
    )
    with np.errstate(divide="raise", over="raise", invalid="raise"):
        probabilities = model.estimator.predict_proba(MEASURES[info.features.measure](noise))
    if not (
        sorted(model.estimator.classes_) == sorted(info.classes)
        and probabilities.shape == (1, len(info.classes))
        and np.isclose(probabilities.sum(), 1)
    ):
        raise ValueError("the arrays do not fit the manifest")
