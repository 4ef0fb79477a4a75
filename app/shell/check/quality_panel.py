"""The verdict on the electrodes and on the link, with what to do about each fault."""

from PyQt6.QtWidgets import QWidget

from acquisition.errors import listing
from acquisition.live.connection import Connection
from acquisition.live.link import delivery_problems
from acquisition.quality import REMEDIES, Contact, Quality
from app.shell.check.head_map import SIGNS, HeadMap
from app.shell.widgets.parts import STRETCH, Card, column, label, row, scrolling
from app.shell.wording import in_window_words


class QualityPanel(Card):
    """`link` stands at its foot."""

    def __init__(self, link: QWidget) -> None:
        super().__init__()
        self.map = HeadMap()
        self.map.setMinimumHeight(120)
        self.map.setMaximumHeight(290)
        self.summary, self.faults = label(role="heading"), label(role="warning")
        self.facts = label(role="small")
        layout = column(
            self.summary,
            self.map,
            scrolling(column(self.faults, STRETCH), "panel"),
            self.facts,
            row(link, STRETCH),
            spacing=6,
            grow=self.map,
        )
        self.fill(layout, margin=13)

    def show_quality(self, connection: Connection, quality: Quality | None) -> None:
        """Show the verdicts, or why there are none, and how well samples arrive."""
        layout, delivery = connection.stream.layout, connection.stream.delivery()
        names = layout.eeg
        contacts = dict(zip(names, quality.contacts, strict=True)) if quality else {}
        self.map.show_contacts({name: contacts.get(name) for name in names})
        good = list(contacts.values()).count(Contact.GOOD)
        waiting = "No signal to judge" if connection.stream.silent else "Listening…"
        waiting = "The recording has ended" if connection.stream.ended else waiting
        self.summary.setText(f"{good} of {len(names)} electrodes good" if quality else waiting)

        # A wrong unit makes every electrode look flat or noisy, so it is said first.
        faults = list(filter(None, [connection.stream.findings.get("unit")]))
        for contact, remedy in REMEDIES.items():
            if affected := [name for name in contacts if contacts[name] is contact]:
                fault = f"{SIGNS[contact]} {contact.value.capitalize()}"
                faults.append(f"{fault}: {listing(affected, most=5)}. {remedy}")
        if quality and quality.unfit.any():
            unfit = (name for name, is_unfit in zip(names, quality.unfit, strict=True) if is_unfit)
            faults.append(f"Unless mended, training will leave out {listing(unfit, most=5)}.")
        faults += [each for each in delivery_problems(connection) if each not in faults]
        self.faults.setText(in_window_words("\n\n".join(faults)))

        measured = f"{delivery.measured_rate:.1f}" if delivery.measured_rate else "…"
        mains = f"{quality.mains_hz:g} Hz" if quality and quality.mains_hz else "none seen"
        self.facts.setText(
            f"Rate {measured} of {layout.rate:g} Hz · lost {delivery.lost_share:.1%}\n"
            f"Bursts of {1000 * delivery.burst_s:.0f} ms · mains {mains}"
        )
