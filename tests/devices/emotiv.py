"""EmotivPRO's LSL stream on loopback, with a simulated player under the headset."""

import os
import threading
import time

import numpy as np

from acquisition.clocks import real_time
from acquisition.devices.lsl import load_lsl
from acquisition.simulation.player import LAYOUT, SimulatedPlayer

RATE = 128
SENSORS = ("AF3", "F7", "F3", "FC5", "T7", "P7", "O1", "O2", "P8", "T8", "FC6", "F4", "F8", "AF4")
LABELS = ("Timestamp", "Counter", "Interpolate", *SENSORS, "HardwareMarker", "Markers")
# The simulated electrode that stands in for each sensor.
_WIRED_TO = (
    "Fp1",
    "F3",
    "FC3",
    "C3",
    "CP3",
    "Pz",
    "O1",
    "O2",
    "CPz",
    "CP4",
    "C4",
    "FC4",
    "F4",
    "Fp2",
)


class Emotiv:
    def __init__(self):
        # Named for this process, so that two test runs on one machine do not meet.
        self.name = f"EmotivDataStream-EEG-{os.getpid()}"
        self.clock, self.intent, self.marker, self.scale = real_time, "rest", 0, 1.0
        self.samples_to_lose = 0
        self._thread = None
        self.start_afresh()

    def start_afresh(self):
        """The same signal from here on, however long connecting took."""
        self._player = SimulatedPlayer(skill=1, seed=5)

    def switch_on(self):
        lsl = load_lsl()
        info = lsl.StreamInfo(self.name, "EEG", len(LABELS), RATE, "float64", self.name)
        info.set_channel_names(list(LABELS))
        info.set_channel_types("EEG")
        self._on = True
        self._thread = threading.Thread(target=self._publish, args=(lsl.StreamOutlet(info),))
        self._thread.start()

    def switch_off(self):
        if self._thread:
            self._on = False
            self._thread.join()
            self._thread = None

    def _publish(self, outlet):
        began, sent, rows = self.clock(), 0, LAYOUT.rows(_WIRED_TO)
        while self._on:
            time.sleep(0.008)
            count = int((self.clock() - began) * RATE) - sent
            if count < 2:
                continue
            # Every other sample of the 250 Hz player: its rhythms come out 2% fast, no more.
            eeg = self._player.produce(2 * count, self.intent)[rows, ::2]
            table = np.zeros((count, len(LABELS)))
            table[:, 0], table[:, 1] = time.time(), (sent + np.arange(count)) % RATE
            table[:, 3:17] = (4200 + eeg.T) * self.scale
            table[0, -1], self.marker = self.marker, 0
            sent += count
            if self.samples_to_lose > 0:
                self.samples_to_lose -= count
            else:
                outlet.push_chunk(table, timestamp=time.time())  # Unix time, not LSL's
