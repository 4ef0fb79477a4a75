"""Splitting the names that people give to channels, labels and files into words."""

import re
import unicodedata

_BETWEEN_WORDS = re.compile(r"[\W_]+|(?<=[a-z])(?=[A-Z])|(?<=\d)(?=\D)|(?<=\D)(?=\d)")


def words_in(name: str) -> list[str]:
    """The lower-case words and numbers of a name: "leftHand_2" has "left", "hand" and "2"."""
    parts = _BETWEEN_WORDS.split(unicodedata.normalize("NFKC", name))
    return [part.casefold() for part in parts if part]
