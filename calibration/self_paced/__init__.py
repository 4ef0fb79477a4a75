"""The calibration in which the player moves whenever they like."""
