"""The calibration in which pictures flash by, and the player counts the rare ones."""
