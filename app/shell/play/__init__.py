"""Step 5: move the ball."""
