"""Released names that have moved: old place, new place. `acquisition.aliasing` serves them."""

ALIASES: dict[str, str] = {
    # Estimators and augmenters
    # Decoding and scoring
    # Training
}
