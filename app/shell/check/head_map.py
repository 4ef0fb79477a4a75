"""A verdict on each electrode."""

from collections.abc import Mapping

from PyQt6.QtGui import QColor

from acquisition.quality import Contact
from app.shell.widgets.head import Head
from assets import palette

# A sign as well as a colour, for those who cannot tell the colours apart.
SIGNS = {
    Contact.GOOD: "✓",
    Contact.FLAT: "–",
    Contact.RAILED: "▲",
    Contact.HUM: "~",
    Contact.NOISY: "✕",
}
_NAME = "The electrodes"


class HeadMap(Head):
    def __init__(self) -> None:
        super().__init__()
        self.contacts: Mapping[str, Contact | None] = {}
        self.setAccessibleName(_NAME)

    def show_contacts(self, contacts: Mapping[str, Contact | None]) -> None:
        """Colour each electrode by its verdict; None stands for one that has none yet."""
        self.contacts = contacts
        self.place(list(contacts))
        verdicts = ", ".join(f"{name} {each.value}" for name, each in contacts.items() if each)
        self.setAccessibleName(verdicts or _NAME)
        self.update()

    def look_of(self, name: str) -> tuple[QColor, str, str]:
        contact = self.contacts[name]
        colours = {
            Contact.GOOD: palette.GOOD,
            Contact.FLAT: palette.BAD,
            Contact.RAILED: palette.BAD,
        }
        colour = colours.get(contact, palette.WARNING) if contact else palette.MUTED
        return QColor(colour), palette.BACKGROUND, SIGNS[contact] if contact else ""
