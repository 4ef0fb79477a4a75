"""Calibration protocols, and the runner that turns them into cues and labels."""
