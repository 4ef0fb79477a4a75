"""Simulated players under headsets that can be knocked about."""

from dataclasses import replace

import numpy as np

from acquisition.channels import Layout
from acquisition.simulation.artefacts import clenched_jaw
from acquisition.simulation.player import LAYOUT
from acquisition.sources.simulator import SimulatorSource
from acquisition.sources.source import Chunk


class Headband(SimulatorSource):
    """Four electrodes, and none over the motor cortex or at the back."""

    def open(self):
        return Layout(("TP9", "AF7", "AF8", "TP10"), super().open().rate)

    def read(self):
        chunk = super().read()
        return replace(chunk, signal=chunk.signal[[14, 0, 1, 15]])


class Fickle(SimulatorSource):
    """Set `flat` to some electrodes' names, or make it silent, or clench its jaw."""

    flat, is_silent, is_clenched = (), False, False

    def read(self):
        signal = super().read().signal
        if self.is_clenched and signal.size:
            signal = signal + clenched_jaw(LAYOUT, signal.shape[1], 150)
        signal[LAYOUT.rows(self.flat)] = 0
        return Chunk(np.empty((len(signal), 0)) if self.is_silent else signal)
