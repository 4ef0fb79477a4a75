"""Files that other programs wrote, against the values that independent readers got from them."""

import json
import shutil
from collections import Counter

import pytest

from acquisition.channels import standard_name

FILES = (
    "bdf/3ch-status.bdf",
    "brainvision/test.vhdr",
    "gdf/openvibe-neurofeedback.gdf",
    "muse-lsl/muse-lsl-2018.csv",
    "openbci-gui-v4/cyton-v4.txt",
    "openbci-gui-v4/ganglion-v3.txt",
    "openbci-gui-v5/daisy-v5.txt",
    "openbci-gui-v6/cyton-v6-vendor-sample.txt",
    "xdf/clock_resets.xdf",
    "xdf/gusbamp-switch-real.xdf",
    "xdf/minimal.xdf",
)
EEG_IN_BRAINVISION_FILE = 26  # its last six channels are not in volts


def shortened(events):
    return Counter({label[:50]: count for label, count in events.items()})


@pytest.mark.parametrize("name", FILES)
def test_info_agrees_with_independent_readers(muball, data, name):
    expected = json.loads((data / "formats/expected.json").read_text(encoding="utf-8"))[name]
    streams = expected.get("streams", [expected])
    eeg = next(stream for stream in streams if "channel_mean" in stream)
    count = EEG_IN_BRAINVISION_FILE if "vhdr" in name else len(eeg["channel_mean"])

    facts = muball("info", data / "formats" / name, "--json").json
    assert (facts["sampling_rate"], facts["n_samples"]) == (eeg["sfreq"], eeg["n_samples"])
    assert facts["mean_uv"] == pytest.approx(eeg["channel_mean"][:count], rel=1e-6, abs=1e-4)
    assert shortened(facts["events"]) == sum(
        (shortened(s.get("events", {})) for s in streams), Counter()
    )
    if eeg["channels"] and all(eeg["channels"]):
        assert facts["channels"] == [standard_name(channel) for channel in eeg["channels"][:count]]


@pytest.mark.parametrize("name", [FILES[at] for at in (0, 2, 3, -1)])
def test_the_format_is_told_by_content_not_by_name(muball, data, tmp_path, name):
    shutil.copy(data / "formats" / name, tmp_path / "misnamed.edf")
    facts = [
        muball("info", path, "--json").json
        for path in (tmp_path / "misnamed.edf", data / "formats" / name)
    ]
    assert facts[0] | {"warnings": []} == facts[1] | {"warnings": []}


def test_the_eye_state_table_asks_for_its_rate(muball, data):
    path = data / "eye-state/eye_state.csv"
    assert "--rate" in muball("info", path).refusal
    facts = muball("info", path, "--rate", 128, "--json").json
    assert (facts["n_samples"], len(facts["channels"]), facts["events"]) == (
        14_980,
        14,
        {"0": 12, "1": 12},
    )
