"""Model files: a zip of a JSON manifest and plain arrays. Loading one runs no code."""

import io
import json
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Any

import msgspec
import numpy as np

from acquisition.errors import MuballError
from acquisition.files.atomic import replacing
from acquisition.labels import NOT_A_CUE, in_class_order, is_class
from acquisition.lights import frequencies_of
from acquisition.limits import MOST_CHANNELS
from classifiers.decoding.chain import Chain
from classifiers.decoding.rules import RULES
from classifiers.methods import make_estimator
from classifiers.model import Model, ModelInfo
from classifiers.tasks import TASKS

# Version 3 lists the stages as a `chain`. Before it, they were fields of the manifest itself, with
# no reference and no smoother. Every other new field has a default.
FORMAT_VERSION = 3
SUFFIX = ".muball"
MODEL_START = rb"PK.{28}manifest\.json"  # how every model file begins

_MANIFEST = "manifest.json"
_FINGERPRINT = "fingerprint_"
_LARGEST_UNPACKED_BYTES = 256 * 2**20


def save_model(model: Model, path: Path | str) -> None:
    """Write the model to `path`. A failure leaves any file that was there as it was."""
    facts = msgspec.to_builtins(asdict(model.info), enc_hook=_plain)
    chain = [
        {"features": facts.pop("features")},
        {"reference": facts.pop("reference")},
        {"estimator": facts.pop("estimator"), "settings": model.estimator.get_params()},
        {"smoother": facts.pop("smoother")},
        {"rule": facts.pop("rule"), "setting": facts.pop("setting")},
    ]
    manifest = {"format_version": FORMAT_VERSION, "chain": chain, **facts}
    arrays = model.estimator.to_arrays() | {"rest": model.rest}
    if model.todays_rest is not None:
        arrays["todays_rest"] = model.todays_rest
    arrays |= {f"{_FINGERPRINT}{at}": f.astype(np.int8) for at, f in enumerate(model.fingerprints)}
    members = {_MANIFEST: json.dumps(manifest, default=_plain).encode()}
    for name, array in arrays.items():
        np.save(buffer := io.BytesIO(), array, allow_pickle=False)
        members[f"{name}.npy"] = buffer.getvalue()
    with replacing(Path(path)) as temporary, zipfile.ZipFile(temporary, "w") as archive:
        for name, content in members.items():
            # A bare ZipInfo has a fixed date, so the same training gives the same bytes.
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, 1)


def read_model_info(path: Path) -> ModelInfo:
    """What a model file says of itself, without loading its arrays."""
    with _opened(path) as (_, manifest):
        return _info(manifest)


def load_model(path: Path | str) -> Model:
    """Read a model, and check that it can decide. A damaged file raises `MuballError`."""
    with _opened(Path(path)) as (archive, manifest):
        info = _info(manifest)
        arrays = {
            name.removesuffix(".npy"): np.load(io.BytesIO(archive.read(name)), allow_pickle=False)
            for name in archive.namelist()
            if name.endswith(".npy")
        }
        estimator = make_estimator(info.estimator, manifest["settings"]).restore(arrays)
        known = tuple(a.astype(float) for n, a in arrays.items() if n.startswith(_FINGERPRINT))
        model = Model(info, estimator, arrays["rest"], arrays.get("todays_rest"), known)
        _require_working(model)
        return model


def _plain(number: np.generic) -> object:
    """A sweep over a NumPy range leaves its numbers in the settings."""
    return number.item()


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
            manifest = msgspec.json.decode(archive.read(_MANIFEST))
            if manifest["format_version"] > FORMAT_VERSION:
                raise MuballError(f"{path} was made by a newer muball; update muball to use it.")
            for stage in manifest.pop("chain", ()):
                manifest |= stage
            yield archive, manifest
    except MuballError:
        raise
    except Exception as error:  # whatever a damaged file makes zipfile, JSON or NumPy raise
        raise MuballError(
            f"{path} is damaged or is not a muball model; give a file that `muball train` made."
        ) from error


def _info(manifest: dict[str, Any]) -> ModelInfo:
    info = msgspec.convert(manifest, ModelInfo)
    task, count = TASKS[info.task], len(info.classes)
    if not (
        count > 1
        and info.classes == in_class_order(info.classes)
        and task.can_tell_apart(info.classes)
        and all(task.class_taught_by(name) == name for name in info.classes)
        and info.features.lights == frequencies_of(info.classes)
        and RULES[info.rule].settings == RULES[task.rule].settings  # a rule of the task's kind
        and info.setting in RULES[info.rule].settings
        and (info.features.step_s is None) == task.stimulus.opens_windows == bool(info.picture_s)
        and len(info.scores.levels) == len(task.tuned_settings)
        and np.shape(info.scores.confusion) == (count, count)
        and len(info.scores.trials) == count
        and all(is_class(name) or name == NOT_A_CUE for name in info.labels.values())
        and 1 <= len(info.channels) <= MOST_CHANNELS
    ):
        raise ValueError("the manifest contradicts itself")
    return info


def _require_working(model: Model) -> None:
    """Decide once on noise, so that arrays which do not fit fail here and not in mid-game."""
    info, spec, rate = model.info, model.info.features, 128
    size = (1, len(spec.bands), len(info.channels), round(rate * spec.window_s))
    values = spec.kind.of(np.random.default_rng(0).normal(size=size), rate, spec.window_s)
    with np.errstate(divide="raise", over="raise", invalid="raise"):
        today = model.rest if model.todays_rest is None else model.todays_rest
        spec.kind.relevelling(today, model.rest)(values)
        chain = Chain(model)
        probabilities = model.estimator.follower()(chain.referenced(values))
    if not (
        sorted(model.estimator.classes_) == sorted(info.classes)
        and probabilities.shape == (1, len(info.classes))
        and np.isclose(probabilities.sum(), 1)
        and all(each.ndim == 2 for each in model.fingerprints)
    ):
        raise ValueError("the arrays do not fit the manifest")
