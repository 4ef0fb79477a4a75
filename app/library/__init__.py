"""What muball keeps between sessions: players, their recordings and models, and settings."""
