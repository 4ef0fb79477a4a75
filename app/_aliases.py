"""Released names that have moved: old place, new place. `acquisition.aliasing` serves them."""

ALIASES: dict[str, str] = {
    # Training and comparing
    # Playing
    # Calibrating
    # Devices and sources
    # Files and the library
}
