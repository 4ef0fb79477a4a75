"""Whether a headset sits well enough to play, in one sentence."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from acquisition.errors import listing
from acquisition.live.connection import Connection
from acquisition.quality import REMEDIES, Contact
from app.flows.monitor import quality_of


@dataclass(frozen=True)
class Fit:
    """Each electrode's verdict, or None while there is none. The `poor` ones would spoil a game."""

    contacts: Mapping[str, Contact | None]
    poor: tuple[str, ...] = ()

    @property
    def is_known(self) -> bool:
        return all(self.contacts.values())

    @property
    def is_good(self) -> bool:
        return self.is_known and not self.poor

    @property
    def sentence(self) -> str:
        """The worst fault with its remedy, or that there is none."""
        if not self.is_known:
            return "Listening to the electrodes…"
        for fault, remedy in REMEDIES.items():
            if names := [name for name in self.poor if self.contacts[name] is fault]:
                return f"{fault.value.capitalize()}: {listing(names, most=4)}. {remedy}"
        is_perfect = set(self.contacts.values()) == {Contact.GOOD}
        return "Every electrode is good." if is_perfect else "The electrodes are good enough."


def fit_of(connection: Connection, needed: Sequence[str] = ()) -> Fit:
    """Judged on the last seconds. If some electrodes are `needed`, only those can be poor.

    Hum that all of them share is let pass, since every decoder filters it out.
    """
    layout = connection.stream.layout
    quality = quality_of(connection.stream, connection.source.rail_uv)
    if quality is None or connection.stream.silent:
        return Fit(dict.fromkeys(layout.eeg))
    wanted = {layout.channels[row] for row in layout.rows(needed or layout.eeg)}
    verdicts = zip(layout.eeg, quality.contacts, quality.unfit, strict=True)
    poor = [name for name, contact, is_unfit in verdicts if is_unfit or contact is Contact.NOISY]
    contacts = dict(zip(layout.eeg, quality.contacts, strict=True))
    return Fit(contacts, tuple(name for name in poor if name in wanted))
