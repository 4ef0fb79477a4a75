"""What happens in each game, in fixed time steps, with no drawing."""
