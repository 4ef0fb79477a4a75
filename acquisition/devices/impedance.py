"""What an electrode's impedance, its resistance to a small alternating current, says of it."""

from acquisition.quality import Contact

GOOD_WITH_GEL_KOHM = 20.0
# The limits at which OpenBCI's own program turns a dry electrode yellow, and then red.
GOOD_DRY_KOHM, USABLE_KOHM = 750.0, 2500.0


def judge_impedance(kilohms: float) -> tuple[Contact, str]:
    """Return the nearest verdict of the signal check, and a few words on it."""
    if kilohms <= GOOD_WITH_GEL_KOHM:
        return Contact.GOOD, "very good"
    if kilohms <= GOOD_DRY_KOHM:
        return Contact.GOOD, "good if dry; with gel, add more"
    if kilohms <= USABLE_KOHM:
        return Contact.NOISY, "high: part the hair and press it down"
    return Contact.RAILED, "not touching the skin"
