"""What only the promise keeps alive. Nothing but `aliases` leads to the rest of it."""
