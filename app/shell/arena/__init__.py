"""What surrounds a game or a calibration that fills the window."""
