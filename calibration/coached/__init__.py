"""Calibrating by playing: cued trials in which the ball already answers."""
