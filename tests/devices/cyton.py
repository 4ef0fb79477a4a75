"""An OpenBCI Cyton that answers as its firmware, version 3, does."""

import math
import re
import time

import numpy as np

from tests.devices.terminal import SerialDevice

RATE = 250
MICROVOLTS_A_COUNT = 4.5 / 24 / (2**23 - 1) * 1e6
KEYS = "12345678QWERTYUI"
AT_START = "060110"  # on, gain 24, normal input, in the bias, on SRB2, off SRB1
_GAINS = (1, 2, 4, 6, 8, 12, 24)


def numbered(index):
    """Counts that name their sample: channel 1 is its index, and the rest span the 24 bits."""
    return [index, *((index * 7919 + channel * 1_000_003) % 2**24 - 2**23 for channel in range(7))]


def indices(signal):
    return np.round(signal[0] / MICROVOLTS_A_COUNT).astype(int)


class Cyton(SerialDevice):
    rate = RATE

    def __init__(self, port):
        self.counts = numbered
        self.daisy_counts = lambda index: [-index] * 8
        self.is_lost = lambda index: False
        self.burst_s = 0.004
        self.has_daisy = self.uses_daisy = False
        self.switched_on = True
        self.kilohms = {}  # of the electrodes, by channel from 0
        self.channels, self.tested = [AT_START] * 16, set()
        self._next_burst = 0.0
        super().__init__(port)

    def hear(self, content):
        for command in re.findall(r"x.{7}X|z.{3}Z|.", content.decode()):
            if self.switched_on:
                self._obey(command)
            else:
                self.send(b"Failure: Communications timeout - Device failed to poll Host$$$")

    def _obey(self, command):
        match command[0]:
            case "v":
                self.uses_daisy = self.has_daisy
                self._reply("OpenBCI V3 8-16 channel$$$")
            case "d":
                self.channels = [AT_START] * 16
                self._reply("updating channel settings to default$$$")
            case "c":
                self._reply("daisy removed$$$" if self.uses_daisy else "")
                self.uses_daisy = False
            case "C":
                self.uses_daisy = self.has_daisy
                self._reply("16$$$" if self.has_daisy else "no daisy to attach!8$$$")
            case "x":
                self.channels[KEYS.index(command[1])] = command[2:8]
                self._reply(f"Success: Channel set for {command[1]}$$$")
            case "z":
                change = self.tested.add if command[3] == "1" else self.tested.discard
                change(KEYS.index(command[1]))
                self._reply(f"Success: Lead off set for {command[1]}$$$")
            case "b":
                self.next_index = int(self.index_now())
            case "s":
                self.next_index = None

    def _reply(self, text):
        if self.next_index is None:
            self.send(text.encode())

    def stream(self):
        if time.perf_counter() >= self._next_burst:
            due = range(self.next_index, int(self.index_now()))
            self.next_index, self._next_burst = due.stop, time.perf_counter() + self.burst_s
            self.send(b"".join(self._packet(index) for index in due if not self.is_lost(index)))

    def _packet(self, index):
        from_daisy = self.uses_daisy and index % 2 == 0
        counts = list(self.daisy_counts(index) if from_daisy else self.counts(index))
        for channel in self.tested:
            if (channel >= 8) == from_daisy:
                counts[channel % 8] = self._under_test_current(channel, index)
        values = b"".join(int(count).to_bytes(3, "big", signed=True) for count in counts)
        return bytes([0xA0, index % 256]) + values + bytes(6) + b"\xc0"

    def _under_test_current(self, channel, index):
        """6 nA at 31.25 Hz through the electrode and 2.2 kΩ, over an offset and mains hum."""
        seconds = index / RATE
        microvolts = 6 * (self.kilohms[channel] + 2.2) * math.sin(2 * math.pi * 31.25 * seconds)
        microvolts += 20_000 + 40 * math.sin(2 * math.pi * 50 * seconds)
        return microvolts / MICROVOLTS_A_COUNT * _GAINS[int(self.channels[channel][1])] / 24
