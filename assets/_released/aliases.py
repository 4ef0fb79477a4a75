"""Released names that have moved: old place, new place. `aliasing` serves them."""

ALIASES: dict[str, str] = {
    "assets.cautions:FLASHING": "assets._released.names:FLASHING",
    "assets.palette:CLASS_COLOURS": "assets._released.names:CLASS_COLOURS",
    "assets.palette:CLASS_TITLES": "assets._released.names:CLASS_TITLES",
}
