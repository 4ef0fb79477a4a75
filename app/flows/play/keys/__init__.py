"""Turning commands into key presses for other programs."""
