"""The calibration in which the player opens and closes their eyes at a chime."""
