import io
import json
import zipfile
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquisition.errors import MuballError
from classifiers.model_file import FORMAT_VERSION, load_model, save_model
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run


def altered(source, target, arrays=None, **manifest):
    with zipfile.ZipFile(source) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    facts = json.loads(members["manifest.json"])
    for key, value in manifest.items():
        next((stage for stage in facts["chain"] if key in stage), facts)[key] = value
    members["manifest.json"] = json.dumps(facts)
    for name, array in (arrays or {}).items():
        np.save(buffer := io.BytesIO(), array)
        members[f"{name}.npy"] = buffer.getvalue()
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return target


def test_saving_twice_gives_the_same_bytes_and_leaves_no_temporary(trained, model_path, tmp_path):
    save_model(trained(), tmp_path / "again.muball")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [model_path.read_bytes()]


def test_numpy_numbers_are_saved_as_numbers(calibration, tmp_path):
    options = TrainingOptions(
        method="random-forest", votes=np.int64(3), seed=np.int64(7), ratio=np.float32(1)
    )
    save_model(train([Run(calibration)], options), tmp_path / "swept.muball")
    model = load_model(tmp_path / "swept.muball")
    assert (model.info.setting, model.estimator.get_params()["random_state"]) == (3, 7)


@given(st.floats(0, 0.999))
def test_a_model_cut_short_is_refused(model_path, tmp_path_factory, share):
    content = model_path.read_bytes()
    (path := tmp_path_factory.mktemp("cut") / "m").write_bytes(content[: int(share * len(content))])
    with pytest.raises(MuballError, match="damaged"):
        load_model(path)


@pytest.mark.parametrize(
    "change",
    [
        {"estimator": "os:system"},
        {"channels": ["C3"]},
        {"classes": ["rest", "left"]},
        {"setting": 0},
        {"task": "spot"},
        {"rule": "trigger"},
        {"reference": {"name": "sharpened-mean", "memory_s": 60}},
        {"reference": {"name": "running-mean", "memory_s": 0}},
        {"smoother": {"name": "median"}},
        {"arrays": {"todays_rest": np.zeros((3, 2, 2))}},
        {"settings": {"shrinkage": "much"}},
        {"features": {"measure": "covariances", "bands": [[8, 30]], "window_s": 1, "step_s": 0}},
        {"arrays": {"weights_": np.zeros((3, 2))}},
        {"arrays": {"offsets_": np.full(3, np.nan)}},
    ],
)
def test_a_model_that_contradicts_itself_is_refused(model_path, tmp_path, change):
    with pytest.raises(MuballError, match="damaged"):
        load_model(altered(model_path, tmp_path / "m", **change))


def test_a_pickle_in_a_model_is_never_run(model_path, tmp_path):
    class Trap:
        def __reduce__(self):
            return Path.touch, (tmp_path / "sprung",)

    with pytest.raises(MuballError, match="damaged"):
        load_model(altered(model_path, tmp_path / "m", {"weights_": np.array([Trap()])}))
    assert not (tmp_path / "sprung").exists()


def test_a_tree_that_loops_is_refused(trained, tmp_path):
    model = trained("clustering-ensemble")
    save_model(model, tmp_path / "sound")
    nodes = model.estimator.nodes_.copy()
    nodes["left"][0] = 0
    with pytest.raises(MuballError, match="damaged"):
        load_model(altered(tmp_path / "sound", tmp_path / "m", {"nodes_": nodes}))


def test_a_newer_model_asks_for_an_update(model_path, tmp_path):
    with pytest.raises(MuballError, match="update muball"):
        load_model(altered(model_path, tmp_path / "m", format_version=FORMAT_VERSION + 1))


def test_a_model_that_unpacks_past_the_limit_is_refused_unread(model_path, tmp_path):
    path = altered(model_path, tmp_path / "m", {"padding": np.zeros(257 * 2**20, np.uint8)})
    with pytest.raises(MuballError, match="over the limit of 256 MB"):
        load_model(path)
