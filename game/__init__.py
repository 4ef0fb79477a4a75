"""The ball games: pure rules, pygame drawing, and the thread that runs both."""
