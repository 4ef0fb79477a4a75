"""A game under way: who steers it, what it tells other programs, and what is kept of it."""
