"""An OpenBCI Cyton on a pseudo-terminal, for the real BrainFlow driver to talk to."""

import os
import pty
import select
import threading
import time
import tty

import numpy as np

RATE = 250
MICROVOLTS_A_COUNT = 4.5 / 24 / (2**23 - 1) * 1e6


def numbered(index):
    """Counts that name their sample: channel 1 is its index, and the rest span the 24 bits."""
    return [index, *((index * 7919 + channel * 1_000_003) % 2**24 - 2**23 for channel in range(7))]


def indices(signal):
    return np.round(signal[0] / MICROVOLTS_A_COUNT).astype(int)


class Cyton:
    """Sample `i` is measured `i / RATE` seconds after `epoch`, whether or not anyone listens."""

    def __init__(self, port):
        self.port = port
        self.counts = numbered
        self.is_lost = lambda index: False
        self.burst_s = 0.004
        self.muted = False
        self.epoch = time.perf_counter()
        self._thread = None
        self.plug_in()

    def index_now(self):
        return (time.perf_counter() - self.epoch) * RATE

    def plug_in(self):
        self._ours, self._theirs = pty.openpty()
        tty.setraw(self._theirs)
        os.set_blocking(self._ours, False)
        self.port.symlink_to(os.ttyname(self._theirs))
        self._plugged = True
        self._thread = threading.Thread(target=self._serve)
        self._thread.start()

    def unplug(self):
        if self._plugged:
            self._plugged = False
            self._thread.join()
            self.port.unlink()
            os.close(self._ours)
            os.close(self._theirs)

    def _serve(self):
        next_index, next_burst = None, 0.0
        while self._plugged:
            if select.select([self._ours], [], [], 0.002)[0]:
                for command in os.read(self._ours, 64).decode():
                    if command in "vd":
                        self._send(b"OpenBCI V3 8-16 channel$$$")
                    elif command in "bs":
                        next_index = int(self.index_now()) if command == "b" else None
            if next_index is not None and time.perf_counter() >= next_burst:
                due = range(next_index, int(self.index_now()))
                kept = [index for index in due if not (self.muted or self.is_lost(index))]
                self._send(b"".join(map(self._packet, kept)))
                next_index, next_burst = due.stop, time.perf_counter() + self.burst_s

    def _packet(self, index):
        values = b"".join(
            int(count).to_bytes(3, "big", signed=True) for count in self.counts(index)
        )
        return bytes([0xA0, index % 256]) + values + bytes(6) + b"\xc0"

    def _send(self, content):
        while content and self._plugged:
            if select.select([], [self._ours], [], 0.05)[1]:
                content = content[os.write(self._ours, content) :]
