"""A NeuroPawn Knight, which streams from the start, with zeros for the channels that are off."""

import re

from tests.devices.terminal import SerialDevice


class Knight(SerialDevice):
    rate = 125

    def plug_in(self):
        super().plug_in()
        self.next_index = int(self.index_now())

    def hear(self, content):
        pass

    def stream(self):
        switched_on = {int(number) for number in re.findall(rb"chon_(\d)_12", self.heard)}
        due = range(self.next_index, int(self.index_now()))
        self.next_index = due.stop
        for index in due:
            counts = (1 + index % 100 if number in switched_on else 0 for number in range(1, 9))
            values = b"".join(count.to_bytes(2, "big") for count in counts)
            self.send(bytes([0xA0, index % 256]) + values + b"\0\0\xc0")
