"""Step 1: choose where the signal comes from."""
