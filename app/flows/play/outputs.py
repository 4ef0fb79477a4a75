"""Telling other programs what the decoder decides. Nothing is sent unless it is asked for."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Protocol

import numpy as np

from acquisition.devices.lsl import load_lsl
from acquisition.devices.lsl_relay import QueryRelay
from acquisition.errors import MuballError
from classifiers.decoding.decoder import Decision

DEFAULT_LSL_NAME, DEFAULT_OSC_PORT = "muball", 9100

_THIS_COMPUTER = "127.0.0.1"


class Output(Protocol):
    def send(self, decision: Decision) -> None:
        """Pass one decision on. Called in the decoder's thread."""

    def close(self) -> None:
        """Stop sending, and let go of the network."""


def open_outputs(classes: Sequence[str], lsl: str, osc: str) -> list[Output]:
    """`lsl` is a stream's name and `osc` is PORT or HOST:PORT. Either may be empty."""
    outputs: list[Output] = [OscOutput(osc)] if osc else []
    return [*outputs, LslOutput(lsl, classes)] if lsl else outputs


class LslOutput(Output):
    """Two streams: NAME has each class's probability, and NAME-commands the command as text."""

    def __init__(self, name: str, classes: Sequence[str]) -> None:
        lsl = load_lsl()
        numbers = lsl.StreamInfo(name, "Probabilities", len(classes), 0, "float32", name)
        numbers.set_channel_names([f"p_{each}" for each in classes])
        words = lsl.StreamInfo(f"{name}-commands", "Markers", 1, 0, "string", f"{name}-commands")
        self._outlets = [lsl.StreamOutlet(numbers), lsl.StreamOutlet(words)]
        self._relay = QueryRelay()  # lets a client with stock settings find both

    def send(self, decision: Decision) -> None:
        numbers, words = self._outlets
        numbers.push_sample(np.array(list(decision.probabilities.values()), np.float32))
        words.push_sample([decision.command])

    def close(self) -> None:
        self._relay.stop()
        self._outlets = []  # an outlet closes when it is let go of


class OscOutput(Output):
    """/muball/command with the command, and /muball/p/CLASS with each probability."""

    def __init__(self, address: str) -> None:
        from pythonosc.udp_client import SimpleUDPClient

        host, _, port = address.strip().rpartition(":")
        if not (port.isascii() and port.isdigit() and 0 < int(port) < 2**16):
            raise MuballError(f"'{address}' is no OSC address; give a port, or HOST:PORT.")
        try:
            self._client = SimpleUDPClient(host.strip("[]") or _THIS_COMPUTER, int(port))
        except (OSError, UnicodeError) as error:
            raise MuballError(f"The OSC host {host} cannot be found; check its name.") from error

    def send(self, decision: Decision) -> None:
        with suppress(OSError):  # a listener that is not there yet must not stop the game
            for name, probability in decision.probabilities.items():
                self._client.send_message(f"/muball/p/{name}", probability)
            self._client.send_message("/muball/command", decision.command)

    def close(self) -> None:
        self._client.close()
