"""What is shown during and after a calibration. None of it knows the goals or the screen."""
