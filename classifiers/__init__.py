"""From signal to decision: features, estimators, the live decoder, training and model files."""
