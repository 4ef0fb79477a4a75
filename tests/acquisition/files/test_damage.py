"""Damaged and explosive files give a recording or a sentence, quickly and in little memory."""

import gzip
import os
import pickle
import re
import struct
import time
import tracemalloc
import zipfile
import zlib
from contextlib import contextmanager

import h5py
import numpy as np
import pytest

from acquisition.errors import MuballError
from acquisition.files.hints import Hints
from acquisition.files.reading import read_recording
from tests.acquisition.files.writers import Session, noise, save_mat73, sd_card_bytes, write

SESSION = Session(noise(2, 64), 64, cues=((10, 1), (70, 2), (100, 1)), pauses={1: 3.0})
FORMATS = (
    "a.edf",
    "a.bdf",
    "a.xdf",
    "a.xdfz",
    "a.dat",
    "a.mat",
    "z.mat",
    "v73.mat",
    "a.npy",
    "a.npz",
    "a.xlsx",
)
MUTATIONS = int(os.environ.get("MUBALL_MUTATIONS", "24"))  # raise it for a longer search
MOST_CPU_S, MOST_BYTES = 5, 200 * 10**6
NASTY = (
    b"\xff\xff\xff\x7f",
    b"\xff" * 8,
    b"\0" * 8,
    b"99999999",
    b"-1",
    b"nan",
    b"1e308",
    b"0",
    b"\n",
)


@contextmanager
def capped():
    tracemalloc.start()
    began = time.process_time()
    try:
        yield
        assert tracemalloc.get_traced_memory()[1] < MOST_BYTES
    finally:
        tracemalloc.stop()
    assert time.process_time() - began < MOST_CPU_S


def damaged(content, seed):
    """Cut short, or with a few bytes changed: mostly near the start, where the headers are."""
    random, content = np.random.default_rng(seed), bytearray(content)
    if seed % 4 == 0:
        return content[: int(len(content) * random.random() ** 2)]
    for _ in range(random.integers(1, 4)):
        at = int(len(content) * random.random() ** 3)
        patch = NASTY[random.integers(len(NASTY))] if seed % 2 else random.bytes(1)
        content[at : at + len(patch)] = patch
    return content


def survives_damage(path, read):
    content, opened = path.read_bytes(), 0
    assert read().n_samples  # which also loads the libraries, outside the caps
    for seed in range(MUTATIONS):
        path.write_bytes(damaged(content, seed))
        with capped():
            try:
                recording = read()
            except MuballError as error:
                assert re.fullmatch(r"(?s).+; .+\.", str(error)), seed  # noqa: PT017
            else:
                assert recording.signal.shape == (
                    len(recording.layout.channels),
                    recording.n_samples,
                )
                opened += 1
    return opened


@pytest.mark.parametrize("name", FORMATS)
def test_a_damaged_recording(tmp_path, name):
    path, hints = write(tmp_path, name, SESSION)
    assert survives_damage(path, lambda: read_recording(path, hints)) < MUTATIONS


def test_a_damaged_sd_card(tmp_path):
    (path := tmp_path / "OBCI_01.TXT").write_bytes(sd_card_bytes(noise(1, 64, 8)))
    assert survives_damage(path, lambda: read_recording(path)) > MUTATIONS / 2


@pytest.mark.parametrize(
    "content",
    [
        b"onset\tduration\ttrial_type\n0.1\t0.5\tleft\n1.0\tn/a\tright\n",
        b"10 0 1\n70 0 2\n100 0 1\n",
        b"Brain Vision Data Exchange Marker File, Version 1.0\nMk1=Stimulus,S  1,11,1,0\n",
    ],
    ids=["bids", "mne", "vmrk"],
)
def test_a_damaged_file_of_events(tmp_path, content):
    path, _ = write(tmp_path, "a.edf", SESSION)
    (events := tmp_path / "cues").write_bytes(content)
    assert survives_damage(events, lambda: read_recording(path, Hints(events=events))) < MUTATIONS


def deflated_zeros(start, gigabytes):
    """A raw deflate stream. A flushed block can be repeated, so this takes no time to make."""
    packer = zlib.compressobj(wbits=-15)
    first = packer.compress(start) + packer.flush(zlib.Z_FULL_FLUSH)
    block = packer.compress(bytes(10**7)) + packer.flush(zlib.Z_FULL_FLUSH)
    return first + block * (100 * gigabytes)


def gzip_bomb(path):
    path.write_bytes(gzip.compress(b"")[:10] + deflated_zeros(b"XDF:", 3))


def zip_bomb(member):
    def make(path):
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr(member, deflated_zeros(b"", 3))
            archive.filelist[0].compress_type = zipfile.ZIP_DEFLATED
            archive.filelist[0].file_size = 3 * 10**9

    return make


def matlab_bomb(path):
    packed = b"\x78\x9c" + deflated_zeros(struct.pack("<II", 14, 3 * 10**9), 3)
    header = b"MATLAB 5.0 MAT-file".ljust(124) + b"\x00\x01IM"
    path.write_bytes(header + struct.pack("<II", 15, len(packed)) + packed)


def hdf5_bomb(path):
    save_mat73(path, {"fs": 250})
    with h5py.File(path, "r+") as file:
        file.create_dataset("eeg", (8, 10**8), "f8", chunks=True)


@pytest.mark.parametrize(
    ("name", "make"),
    [
        ("a.xdfz", gzip_bomb),
        ("a.npz", zip_bomb("eeg.npy")),
        ("a.xlsx", zip_bomb("xl/workbook.xml")),
        ("a.mat", matlab_bomb),
        ("a.set", matlab_bomb),
        ("v73.mat", hdf5_bomb),
    ],
)
def test_a_small_file_that_unpacks_to_gigabytes_is_refused_at_once(tmp_path, name, make):
    make(tmp_path / name)
    assert (tmp_path / name).stat().st_size < 4 * 10**6
    with capped(), pytest.raises(MuballError, match="unpacks to over"):
        read_recording(tmp_path / name)


class Tripwire:
    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return self.path.touch, ()


def test_nothing_is_ever_unpickled(tmp_path):
    objects = np.array([Tripwire(tmp_path / "ran")], object)
    np.save(tmp_path / "a.npy", objects)
    (tmp_path / "a.pkl").write_bytes(pickle.dumps(objects))
    for name in ("a.npy", "a.pkl"):
        with pytest.raises(MuballError, match="can run code"):
            read_recording(tmp_path / name)
    np.savez(tmp_path / "a.npz", eeg=SESSION.signal, fs=64, notes=objects)
    assert read_recording(tmp_path / "a.npz").n_samples == 128
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:12\nsize 9\n", "git lfs pull"),
        (b"<!DOCTYPE html><html>404</html>", "web page"),
        (b"Dear Anna,\nthe files follow tomorrow.\n", "not in EDF format"),
        (b"", "is empty"),
    ],
)
def test_a_file_that_is_something_else_is_not_called_damaged(tmp_path, content, words):
    (tmp_path / "a.edf").write_bytes(content)
    with pytest.raises(MuballError, match=words) as refusal:
        read_recording(tmp_path / "a.edf")
    assert "damaged" not in str(refusal.value).removeprefix(str(tmp_path))
