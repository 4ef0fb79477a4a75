"""Settling a file's sampling rate, when its header, its time stamps and the user may disagree."""

from acquisition.arrays import FloatArray
from acquisition.files.hints import HintNeeded, Hints
from acquisition.files.timing import stamped_rate

SLOWEST_STAMPED_RATE = 20  # longer steps may be sample numbers or milliseconds


def settle_rate(
    name: str,
    hints: Hints,
    *,
    stated: float | None = None,
    evident: float | None = None,
    stamps: FloatArray | None = None,
) -> tuple[float, list[str]]:
    """The rate to read at, and a sentence with the figures if they disagree.

    The user's rate comes first, then the one `stated` in the header, then the one that is
    `evident` from the kind of file or from its stamps. With none of them, the user is asked.
    """
    measured = None if stamps is None else stamped_rate(stamps)
    if measured and measured[0] < SLOWEST_STAMPED_RATE:
        measured = None
    rate = hints.rate or stated or evident
    if not rate:
        cause = f"The sampling rate of {name} cannot be told from the file"
        if measured:
            cause += f", though its uneven time stamps suggest about {measured[0]:.0f} Hz"
        raise HintNeeded(cause, "rate", "HZ")

    claims = []
    if stated and stated != rate:
        claims.append(f"says {stated:g} Hz in its header")
    if measured and abs(measured[0] / rate - 1) > measured[1]:
        claims.append(f"looks like {measured[0]:.0f} Hz by its time stamps")
    elif evident and not stated and evident != rate:
        claims.append(f"looks like {evident:g} Hz")
    if not claims:
        return float(rate), []
    if hints.rate:
        why = ", as you asked"
    else:
        source = "as its header says" if stated else "as is usual for its kind"
        why = f", {source}; if that is wrong, give the true rate with --rate"
    return float(rate), [f"{name} {' and '.join(claims)}, but is read at {rate:g} Hz{why}."]
