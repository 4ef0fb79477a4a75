"""InteraXon's Muse headbands."""

from collections.abc import Sequence

from acquisition.devices.counters import PacketCounter
from acquisition.devices.families.family import Family, Identity, Link, advertised_identity


class Muse(Family):
    """The Muse 2016, 2 and S over the computer's own Bluetooth."""

    link = Link.BLUETOOTH_LE
    named_by = "serial_number"  # the name on the headband, such as Muse-1A2B
    preparation = (
        "Switch it on, close the Muse app on your phone, and do not pair it in the system’s "
        "settings. Wipe your forehead and the skin behind your ears with a damp cloth."
    )
    no_answer = (
        "was not found; switch it on, close the Muse app on your phone, and check its name if "
        "you gave one"
    )
    # Packets of 12 samples carry a 16-bit number.
    packet_counter = PacketCounter(12 * 2**16, lambda values: 12 * values)
    _name_begins = "Muse"

    def identify(self, log: Sequence[str]) -> Identity:
        return advertised_identity(log, (self._name_begins,))


class MuseDongle(Muse):
    """The same over a BLED112 dongle, whose driver does not tell which Muse it found."""

    link = Link.BLED112
    preparation = f"Plug the dongle in. {Muse.preparation}"


class MuseAthena(Muse):
    """The Muse S Athena, which packs all of its sensors into one stream."""

    # The lowest byte counts EEG blocks, which hold two samples in the driver's own preset.
    packet_counter = PacketCounter(2 * 256, lambda values: 2 * (values % 256))
    _name_begins = "MuseS"
