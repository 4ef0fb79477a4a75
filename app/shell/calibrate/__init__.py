"""Step 3: record examples to learn from."""
