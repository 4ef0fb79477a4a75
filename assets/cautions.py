"""What is said before anything flashes."""


def caution_about(things: str) -> str:
    """The warning of seizures, for "pictures" or "lights"."""
    return (
        f"Flashing {things} can cause seizures in people with photosensitive epilepsy. Do not go "
        "on if you or a close relative has ever had one, and stop if you feel unwell. Esc stops at "
        "once."
    )
