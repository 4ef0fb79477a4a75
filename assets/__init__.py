"""The look that the window and the games share. Everything here was made for muball."""
