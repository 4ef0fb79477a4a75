"""Finding the encoding of text that does not name it."""

import re
from collections.abc import Iterable
from contextlib import suppress

from acquisition.label_words import class_by_words

UTF_8, WESTERN = "utf-8", "cp1252"

# The code pages that Windows saves in around the world.
_CODE_PAGES = ("gb18030", "cp932", "cp949", "big5", "cp1251", "cp1253", "cp1250", "cp1254")
_TITLES = {"gb18030": "GBK", "cp932": "Shift JIS", "cp949": "EUC-KR", "big5": "Big5"}
_FOREIGN_CELL = re.compile(rb"[^\x00-\x2f;]+")
_SYMBOLS = "µ°²±".encode(WESTERN)  # in units, and the same in nearly every code page
_MOST_CELLS = 200


def foreign_cells(text: bytes) -> list[bytes]:
    """The distinct words of `text` that are not plain ASCII."""
    if text.isascii():
        return []
    lines = (line for line in text.splitlines() if not line.isascii())
    cells = dict.fromkeys(cell for line in lines for cell in _FOREIGN_CELL.findall(line))
    return [cell[:200] for cell in cells if not cell.isascii()][:_MOST_CELLS]


def encoding_of(cells: Iterable[bytes]) -> str:
    """The likeliest encoding of these words. A few words cannot prove one: see `encoding_note`."""
    cells = list(cells)
    sample = b" ".join(cells)
    # One stray byte must not turn every µ of a UTF-8 file into two other letters.
    if 2 * sum(_decoded(cell, UTF_8) is not None for cell in cells) >= len(cells):
        return UTF_8
    for page in (WESTERN, *_CODE_PAGES):
        words = (_decoded(cell, page) for cell in cells)
        if any(word and not word.isascii() and class_by_words(word) for word in words):
            return page
    # Western words have an accent here and there. In other scripts whole words are not ASCII.
    if not re.search(rb"[\x80-\xff]{3}|(?<![a-zA-Z])[\x80-\xff]{2}(?![a-zA-Z])|\x83\xca", sample):
        return WESTERN
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=list(_CODE_PAGES)).best()
    return best.encoding if best else WESTERN


def encoding_note(name: str, encoding: str, cells: Iterable[bytes]) -> list[str]:
    """A sentence that names the assumed encoding, unless nothing but units depends on it."""
    if encoding.startswith("utf") or all(c.translate(None, _SYMBOLS).isascii() for c in cells):
        return []
    title = _TITLES.get(encoding, encoding.replace("cp", "Windows-"))
    return [
        f"{name} does not name its text encoding, so {title} was assumed; if its labels look "
        "garbled, name the right one with --encoding."
    ]


def _decoded(cell: bytes, encoding: str) -> str | None:
    with suppress(UnicodeDecodeError):
        return cell.decode(encoding)
    return None
