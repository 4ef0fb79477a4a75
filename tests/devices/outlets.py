"""Any program's LSL stream, on loopback."""

import threading
import time

import numpy as np
import pytest

from acquisition.devices.lsl import load_lsl

# By default a source hears every marker stream on this computer, another test's too.
takes_turns_with_markers = pytest.mark.xdist_group("lsl markers")


class Outlet:
    """Publishes `values(indices)`, which is (samples, channels), in real time."""

    def __init__(
        self, name, kind, rate, values, labels=(), source_id="", lump=4, declared_rate=None
    ):
        declared_rate = rate if declared_rate is None else declared_rate
        lsl, width = load_lsl(), values(np.arange(2)).shape[1]
        info = lsl.StreamInfo(name, kind, width, declared_rate, "float32", source_id or name)
        if labels:
            info.set_channel_names(list(labels))
        self.rate, self.began, self._on = rate, lsl.local_clock(), True
        arguments = lsl.StreamOutlet(info), values, lump
        self._thread = threading.Thread(target=self._publish, args=arguments)
        self._thread.start()

    def close(self):
        self._on = False
        self._thread.join()

    def _publish(self, outlet, values, lump):
        sent = 0
        while self._on:
            time.sleep(0.01)
            while (load_lsl().local_clock() - self.began) * self.rate >= sent + lump:
                indices = np.arange(sent, sent := sent + lump)
                stamps = self.began + indices / self.rate
                outlet.push_chunk(values(indices).astype(np.float32), timestamp=stamps)


def noise(width, level=0.0):
    return lambda indices: level + np.random.default_rng(0).normal(0, 10, (len(indices), width))


def counting(indices):
    return np.column_stack([indices, -indices])
