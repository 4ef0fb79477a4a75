"""A BLED112 dongle with a Ganglion in range, speaking Bluegiga's BGAPI."""

import struct
import uuid

from tests.devices.packets import ganglion_packets
from tests.devices.terminal import SerialDevice

_ADDRESS = bytes.fromhex("0a0b0c0d0e0f")
_RECEIVE, _NOTIFY_SWITCH, _SEND = 25, 26, 28
_CHARACTERISTICS = {
    _RECEIVE: uuid.UUID("2d30c082-f39f-4ce6-923f-3484ea480596").bytes[::-1],
    _NOTIFY_SWITCH: b"\x02\x29",
    _SEND: uuid.UUID("2d30c083-f39f-4ce6-923f-3484ea480596").bytes[::-1],
}


class GanglionDongle(SerialDevice):
    rate = 200

    def __init__(self, port, firmware=3):
        self.firmware = firmware
        self.in_range = True
        self.on_reset = lambda: None
        self.searches = 0
        self._unread = b""
        super().__init__(port)

    def hear(self, content):
        self._unread += content
        while len(self._unread) >= 4 and len(self._unread) >= 4 + self._unread[1]:
            end = 4 + self._unread[1]
            command, self._unread = self._unread[:end], self._unread[end:]
            self._obey((command[2], command[3]), command[4:])

    def _obey(self, command, payload):
        if command == (0, 0):
            self.next_index = None
            self.on_reset()
        elif command == (6, 2):  # search
            self.searches += 1
            # The driver knows firmware 3 by a name of this length, with a "3" at this place.
            name = b"Ganglion-1a2b" if self.firmware == 2 else b"Ganglion 1.3 (1a2b)"
            advert = bytes([len(name) + 1, 9]) + name
            if self.in_range:
                self._event(6, 0, b"\xc0\0" + _ADDRESS + bytes([1, 255, len(advert)]) + advert)
        elif command == (6, 3) and self.in_range:  # connect
            self._event(3, 0, b"\0\x05" + _ADDRESS + bytes(8))
        elif command == (4, 1):  # list the services
            self._event(4, 2, struct.pack("<BHHBH", 0, 23, 30, 2, 0xFE84))
            self._completed()
        elif command == (4, 3):  # list their characteristics
            for handle, name in _CHARACTERISTICS.items():
                self._event(4, 4, struct.pack("<BHB", 0, handle, len(name)) + name)
        elif command == (4, 5):  # write
            self._written(payload[1], payload[4:])
            self._completed()

    def _written(self, handle, value):
        if (handle, value) == (_SEND, b"b"):
            self._began, self._packets = self.index_now(), ganglion_packets(self.firmware)
            self.next_index, self._packet = next(self._packets)
        elif (handle, value) == (_SEND, b"s"):
            self.next_index = None

    def stream(self):
        while self.in_range and self.index_now() - self._began >= self.next_index:
            self._event(4, 5, struct.pack("<BHBB", 0, _RECEIVE, 1, 20) + self._packet)
            self.next_index, self._packet = next(self._packets)

    def _completed(self):
        self._event(4, 1, bytes(5))

    def _event(self, group, number, payload):
        self.send(bytes([0x80, len(payload), group, number]) + payload)
