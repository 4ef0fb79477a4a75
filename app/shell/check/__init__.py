"""Step 2: look at the live signal."""
