"""What is said before anything flashes."""

FLASHING = (
    "Flashing pictures can cause seizures in people with photosensitive epilepsy. Do not go on if "
    "you or a close relative has ever had one, and stop if you feel unwell. Esc stops at once."
)
