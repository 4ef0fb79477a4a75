"""Step 4: turn recordings into a model, and say how good it is."""
