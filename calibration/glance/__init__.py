"""The glance calibration: finding the lights that a player answers, and looking at each."""
