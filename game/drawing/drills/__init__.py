"""How the five drills look: small scenes in the worlds of Roll."""
