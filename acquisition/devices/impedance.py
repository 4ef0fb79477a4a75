"""What an electrode's impedance, its resistance to a small alternating current, says of it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from acquisition.quality import Contact


class Grade(NamedTuple):
    """The verdict on an impedance of up to `most_kohm`."""

    most_kohm: float
    contact: Contact
    words: str


GOOD_WITH_GEL_KOHM = 20.0
# The limits at which OpenBCI's own program turns a Cyton's dry electrode yellow, and then red.
GOOD_DRY_KOHM, USABLE_KOHM = 750.0, 2500.0

CYTON_GRADES = (
    Grade(GOOD_WITH_GEL_KOHM, Contact.GOOD, "very good"),
    Grade(GOOD_DRY_KOHM, Contact.GOOD, "good if dry; with gel, add more"),
    Grade(USABLE_KOHM, Contact.NOISY, "high: part the hair and press it down"),
    Grade(math.inf, Contact.RAILED, "not touching the skin"),
)
# The five colours that the same program gives a Ganglion's.
GANGLION_GRADES = (
    Grade(10.0, Contact.GOOD, "very good"),
    Grade(50.0, Contact.GOOD, "good"),
    Grade(100.0, Contact.GOOD, "acceptable; gel would lower it"),
    Grade(150.0, Contact.NOISY, "high: part the hair and press it down"),
    Grade(math.inf, Contact.RAILED, "bad: seat it again, or add gel"),
)


def judge_impedance(kilohms: float, grades: Sequence[Grade] = CYTON_GRADES) -> tuple[Contact, str]:
    """Return the nearest verdict of the signal check, and a few words, by a family's `grades`."""
    grade = next((grade for grade in grades if kilohms <= grade.most_kohm), grades[-1])
    return grade.contact, grade.words
