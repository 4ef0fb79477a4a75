"""Bluetooth LE headsets for BrainFlow's real drivers, over the stand-in in simpleble.c."""

import itertools
import select
import shutil
import socket
import subprocess
import threading
import time
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from tests.devices.packets import ganglion_packets, muse_packet


def copy_brainflow(folder):
    """A copy of the package whose native libraries are links, so that one can be replaced."""
    installed = Path(find_spec("brainflow").origin).parent
    shutil.copytree(installed, folder / "brainflow", ignore=shutil.ignore_patterns("lib"))
    (libraries := folder / "brainflow" / "lib").mkdir()
    for library in (installed / "lib").glob("*.so"):
        if library.name == "libBoardController.so":  # it looks for the others beside its real self
            shutil.copy(library, libraries)
        elif library.name != "libsimpleble-c.so":
            (libraries / library.name).symlink_to(library)
    return libraries


def build_stand_in(folder):
    library, source = copy_brainflow(folder) / "libsimpleble-c.so", Path(__file__).parent
    command = ["cc", "-shared", "-fPIC", "-pthread", "-o", library, source / "simpleble.c"]
    subprocess.run(command, check=True)


class Air:
    def __init__(self, folder):
        self.folder, self.headsets = folder, []
        for name in ("adapter", "on", "in-range"):
            (folder / name).touch()

    def bring(self, headset):
        """The one that was brought last is found first."""
        self.headsets.insert(0, headset)
        headset.switch_on(self.folder / headset.address)
        self._advertise()
        return headset

    def take_away(self, headset):
        self.headsets.remove(headset)
        headset.switch_off()
        self._advertise()

    def _advertise(self):
        lines = (
            " ".join([each.address, each.name, f"{each.firmware}.0.0", *each.characteristics])
            for each in self.headsets
        )
        (self.folder / "in-range").write_text("".join(f"{line}\n" for line in lines))


class Headset:
    """Sample `i` is measured `i / rate` seconds after `epoch`, which is when it was started."""

    firmware = 1

    def __init__(self, name, address):
        self.name, self.address = name, address
        self.is_lost = lambda number: False
        self.connections = self.samples_sent = self.samples_lost = 0
        self._packets = None

    def index_now(self):
        return (time.perf_counter() - self.epoch) * self.rate

    def switch_on(self, path):
        self._path, self._on = path, True
        self._server = socket.socket(socket.AF_UNIX)
        self._server.bind(str(path))
        self._server.listen()
        self._thread = threading.Thread(target=self._serve)
        self._thread.start()

    def switch_off(self):
        self._on = False
        self._thread.join()
        self._server.close()
        self._path.unlink()

    def start(self, packets):
        """`packets` yields the index after a packet's last sample, and its notifications."""
        self.epoch, self._packets, self._sent_to = time.perf_counter(), enumerate(packets), 0
        self._next = next(self._packets)

    def stop(self):
        self._packets = None

    def _serve(self):
        while self._on:
            if select.select([self._server], [], [], 0.02)[0]:
                self.connections += 1
                with self._server.accept()[0] as link, suppress(ConnectionError):
                    self._talk(link)
                self.stop()

    def _talk(self, link):
        while self._on:
            if select.select([link], [], [], 0.002)[0]:
                if not (command := link.recv(64)):
                    return
                self.obey(command)
            while self._packets and self.index_now() >= self._next[1][0]:
                number, (stop, notifications) = self._next
                if self.is_lost(number):
                    self.samples_lost += stop - self._sent_to
                else:
                    self.samples_sent += stop - self._sent_to
                    for characteristic, data in notifications:
                        link.sendall(characteristic.encode() + bytes([len(data)]) + data)
                self._sent_to, self._next = stop, next(self._packets)


def _muse_characteristic(number):
    return f"273e{number:04x}-4c4d-454d-96be-f03bac821358"


class Muse(Headset):
    """TP9 counts the samples, in thousands on AF7. AF8 holds `signature`."""

    rate, first_number, signature = 256, 2**16 - 20, 0
    characteristics = tuple(map(_muse_characteristic, (1, 3, 4, 5, 6)))

    def obey(self, command):
        if b"\x02d\n" in command:
            self.start(map(self._packet, itertools.count()))
        elif b"\x02h\n" in command:
            self.stop()

    def _packet(self, number):
        samples = range(12 * number, 12 * number + 12)
        rows = ([at % 1000 for at in samples], [at // 1000 for at in samples])
        rows += ([self.signature] * 12, [0] * 12)
        packets = (muse_packet(self.first_number + number, row) for row in rows)
        return samples.stop, list(zip(self.characteristics[1:], packets, strict=True))


class Athena(Headset):
    """Each message is a 14-byte header and one EEG block, then three more with 5-byte headers."""

    rate = 256
    characteristics = tuple(map(_muse_characteristic, (1, 0x13)))

    def obey(self, command):
        if b"dc001" in command and not self._packets:
            self.start(map(self._packet, itertools.count()))
        elif b"\x02h\n" in command:
            self.stop()

    def _packet(self, number):
        blocks = [(4 * number + at) % 256 for at in range(4)]
        body = bytes([0x12, blocks[0], 0, 0, 0]) + bytes(28)
        body += b"".join(bytes([0x12, block, 0, 0, 0]) + bytes(28) for block in blocks[1:])
        header = bytes([9 + len(body)]) + (number % 2**16).to_bytes(2, "little") + bytes(6)
        return 8 * (number + 1), [(self.characteristics[1], header + body)]


class Ganglion(Headset):
    rate, kilohms = 200, (10, 24, 60, 300, 8)
    characteristics = (
        "00002a28-0000-1000-8000-00805f9b34fb",
        "2d30c082-f39f-4ce6-923f-3484ea480596",
        "2d30c083-f39f-4ce6-923f-3484ea480596",
    )

    def obey(self, command):
        if command.endswith(b"b"):
            self._send_all(ganglion_packets(self.firmware))
        elif command.endswith(b"z"):
            readings = (
                bytes([201 + at]) + f"{value}Z".encode() for at, value in enumerate(self.kilohms)
            )
            self._send_all(zip(itertools.count(10, 10), itertools.cycle(readings)))
        else:
            self.stop()

    def _send_all(self, packets):
        self.start((stop, [(self.characteristics[1], data)]) for stop, data in packets)
