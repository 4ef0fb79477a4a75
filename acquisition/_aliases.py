"""Released names that have moved: old place, new place. `acquisition.aliasing` serves them."""

ALIASES: dict[str, str] = {
    # Files
    # Devices and sources
    # Simulation
}
