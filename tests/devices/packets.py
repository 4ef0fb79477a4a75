"""What a Muse and a Ganglion send over Bluetooth LE, as BrainFlow's decoders expect it."""

import math

MUSE_MICROVOLTS_A_COUNT = 125 / 256
GANGLION_MICROVOLTS_A_COUNT = 1.2e6 / (2**23 - 1) / 1.5 / 51


def muse_packet(number, counts):
    """One electrode's twelve 12-bit samples, after the packet's 16-bit number."""
    bits = "".join(f"{0x800 + count:012b}" for count in counts)
    return (number % 2**16).to_bytes(2, "big") + int(bits, 2).to_bytes(18, "big")


def ganglion_counts(index):
    """A 10 Hz sine of 10 µV."""
    return round(10 * math.sin(2 * math.pi * index / 20) / GANGLION_MICROVOLTS_A_COUNT)


def ganglion_packets(firmware, first_packet=0):
    """Yields (the index after its last sample, the packet), for ever."""
    index, number = 0, first_packet
    while True:
        if firmware == 2 and number % 101 == 0:  # one whole sample, to start the differences from
            packet = b"\0" + ganglion_counts(index).to_bytes(3, "big", signed=True) * 4 + bytes(7)
            index += 1
        else:
            pair = [ganglion_counts(at) for at in (index, index + 1)]
            if firmware == 2:
                name, values = 100 + number % 101, [ganglion_counts(index - 1) - pair[0]]
                values.append(pair[0] - pair[1])
            else:
                name, values = 100 + number % 100, [count >> 5 for count in pair]
            bits = "".join(_with_sign_in_last_bit(value) * 4 for value in values)
            packet = bytes([name]) + int(bits, 2).to_bytes(19, "big")
            index += 2
        number += 1
        yield index, packet


def _with_sign_in_last_bit(value):
    return f"{(value & ~1 | (value < 0)) % 2**19:019b}"
